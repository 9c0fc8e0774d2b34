package io.fleetrisk.risk.fleet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.alerts.Subject;
import io.fleetrisk.risk.evidence.Study;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the worklist: the alerts of one vessel and hazard, the silent vessels together, or a hazard that is rising.
 *
 * @param vesselId absent on the row of the silent vessels
 * @param priority for a rising hazard, its severity
 * @param state absent for a rising hazard
 * @param since for a rising hazard, the time of what moves it; absent if that is only the fleet's experience
 * @param count how many alerts it stands for
 * @param alertIds the first {@value #MOST_IDS} of them
 * @param unseen the first {@value #MOST_IDS} that nobody has seen, as an acknowledgement names them
 * @param causes the newest of each origin, failures first and at most {@value #MOST_CAUSES}, so that one which came and went is
 *     not lost among others
 * @param condition of a rising hazard
 */
public record WorklistItem(
        Type type,
        @Nullable String vesselId,
        @Nullable String assessment,
        @Nullable String hazard,
        Level priority,
        Alert.@Nullable State state,
        boolean seen,
        @Nullable Instant since,
        String reason,
        @Nullable String action,
        int count,
        List<String> alertIds,
        List<Step> unseen,
        List<Cause> causes,
        @Nullable Double condition) {
    private static final List<Level> LEVELS = List.of(Level.values());
    static final int MOST_IDS = 1_000;
    static final int MOST_CAUSES = 10;

    /** Alerts first, by priority, hazard before data, unseen before seen, and the older. Then what is rising, by severity and condition. */
    public static final Comparator<WorklistItem> ORDER = Comparator.comparingInt(WorklistItem::urgency)
            .reversed()
            .thenComparingDouble(item -> -requireNonNullElse(item.condition, 0.0))
            .thenComparing(item -> item.type == Type.RISING ? Instant.MIN : requireNonNull(item.since))
            .thenComparing(item -> requireNonNullElse(item.vesselId, ""))
            .thenComparing(item -> requireNonNullElse(item.assessment, ""))
            .thenComparing(item -> requireNonNullElse(item.hazard, ""));

    /** What a row is about. */
    public enum Type {
        HAZARD,
        DATA,
        RISING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The newest step of an alert. */
    public record Step(String id, int step) {}

    /** The part of the order that does not break ties, as a number above 0. The greater comes first. */
    public int urgency() {
        int grade = (type == Type.RISING ? 0 : LEVELS.size()) + LEVELS.indexOf(priority);
        return 1 + 4 * grade + (type == Type.HAZARD ? 2 : 0) + (seen ? 0 : 1);
    }

    /** For any item but that of the silent vessels. */
    public Subject subject() {
        return new Subject(requireNonNull(vesselId), assessment, hazard);
    }

    /** The alerts of one subject. The one that is open speaks for them, or else the gravest and newest. */
    static WorklistItem of(List<Alert> alerts) {
        Alert lead = Collections.max(
                alerts,
                Comparator.comparing(Alert::stillOpen)
                        .thenComparing(Alert::priority)
                        .thenComparing(Alert::since)
                        .thenComparing(Alert::id));
        return new WorklistItem(
                lead.type() == Alert.Type.HAZARD ? Type.HAZARD : Type.DATA,
                lead.vesselId(),
                lead.assessment(),
                lead.hazard(),
                alerts.stream().map(Alert::priority).reduce(Level.LOW, Level::max),
                lead.state(),
                alerts.stream().allMatch(Alert::seen),
                alerts.stream().map(Alert::since).min(Comparator.naturalOrder()).orElseThrow(),
                lead.reason(),
                lead.action(),
                alerts.size(),
                first(alerts.stream().map(Alert::id), id -> id),
                first(
                        alerts.stream().filter(alert -> !alert.seen()).map(alert -> new Step(alert.id(), alert.step())),
                        Step::id),
                distinct(alerts.stream().flatMap(alert -> alert.causes().stream())),
                null);
    }

    /** Rows of silent vessels as one. */
    static WorklistItem silence(List<WorklistItem> rows) {
        int count = rows.stream().mapToInt(WorklistItem::count).sum();
        boolean seen = rows.stream().allMatch(WorklistItem::seen);
        return new WorklistItem(
                Type.DATA,
                null,
                null,
                null,
                rows.stream().map(WorklistItem::priority).reduce(Level.LOW, Level::max),
                seen ? Alert.State.ACKNOWLEDGED : Alert.State.OPEN,
                seen,
                rows.stream()
                        .map(row -> requireNonNull(row.since))
                        .min(Comparator.naturalOrder())
                        .orElseThrow(),
                count + " vessels are silent",
                null,
                count,
                first(rows.stream().flatMap(row -> row.alertIds.stream()), id -> id),
                first(rows.stream().flatMap(row -> row.unseen.stream()), Step::id),
                List.of(),
                null);
    }

    private static <T> List<T> first(Stream<T> all, Function<T, String> id) {
        FirstItems<T> first = new FirstItems<>(Comparator.comparing(id), MOST_IDS);
        all.forEach(first::offer);
        return first.items();
    }

    private static List<Cause> distinct(Stream<Cause> causes) {
        Comparator<Cause> age = Comparator.comparing((Cause cause) -> requireNonNullElse(cause.until(), Instant.MAX))
                .thenComparing(Cause::since);
        return causes
                .collect(Collectors.toMap(Cause::origin, cause -> cause, BinaryOperator.maxBy(age)))
                .values()
                .stream()
                .sorted(Comparator.comparing((Cause cause) -> cause.kind() != Cause.Kind.FAILURE)
                        .thenComparing(age.reversed())
                        .thenComparing(cause -> cause.origin().toString()))
                .limit(MOST_CAUSES)
                .toList();
    }

    /** A rising hazard. */
    static WorklistItem rising(
            String vesselId, Study study, String id, double condition, @Nullable Instant since, String reason) {
        Hazard hazard = study.hazard(id);
        return new WorklistItem(
                Type.RISING,
                vesselId,
                study.assessment().id(),
                id,
                study.severity(id),
                null,
                true,
                since,
                reason,
                hazard == null ? null : hazard.notes().action(),
                0,
                List.of(),
                List.of(),
                List.of(),
                condition);
    }

    /** Only what decides its place. */
    WorklistItem outline() {
        return new WorklistItem(
                type,
                vesselId,
                assessment,
                hazard,
                priority,
                state,
                seen,
                since,
                "",
                null,
                count,
                List.of(),
                List.of(),
                List.of(),
                condition);
    }
}

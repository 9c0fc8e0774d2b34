package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Level;
import io.fleetrisk.model.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An alert while it is being changed. It keeps the members that follow from others in line with them. */
final class AlertDraft {
    private final Alert before;
    private final Instant now;
    private final List<Alert.Entry> history;
    final List<Cause> causes;
    final Set<Alert.Ground> grounds = EnumSet.noneOf(Alert.Ground.class);
    Level level;
    Level priority;
    String reason;

    @Nullable
    String action;

    boolean seen;
    private int step;
    private Instant steppedAt;
    private @Nullable Instant clearedAt;
    private boolean shelved;
    private @Nullable Instant unshelvedAt;
    private @Nullable Instant failedAt;

    AlertDraft(Alert before, Instant now) {
        this.before = before;
        this.now = now;
        history = new ArrayList<>(before.history());
        causes = new ArrayList<>(before.causes());
        grounds.addAll(before.grounds());
        level = before.level();
        priority = before.priority();
        reason = before.reason();
        action = before.action();
        seen = before.seen();
        step = before.step();
        steppedAt = before.steppedAt();
        clearedAt = before.clearedAt();
        shelved = before.shelved();
        unshelvedAt = before.unshelvedAt();
        failedAt = before.failedAt();
    }

    /** One that has had no step yet. */
    static AlertDraft blank(String id, Subject subject, Instant since, Instant now) {
        Alert.Type type = subject.hazard() == null ? Alert.Type.DATA : Alert.Type.HAZARD;
        return new AlertDraft(
                new Alert(
                        id,
                        type,
                        subject.vesselId(),
                        subject.assessment(),
                        subject.hazard(),
                        Level.LOW,
                        Alert.State.OPEN,
                        List.of(),
                        "",
                        now,
                        now,
                        List.of(),
                        Level.LOW,
                        List.of(),
                        since,
                        0,
                        now,
                        false,
                        null,
                        null,
                        false,
                        null,
                        null),
                now);
    }

    /** Makes a step, which nobody has seen. */
    void step() {
        step++;
        steppedAt = now;
        seen = false;
        if (causes.stream()
                .anyMatch(cause -> cause.kind() == Cause.Kind.FAILURE
                        && cause.stands()
                        && !before.causes().contains(cause))) {
            failed();
        }
        note(step == 1 ? Alert.Action.RAISED : Alert.Action.ESCALATED, reason);
    }

    void failed() {
        failedAt = now;
    }

    void shelve(boolean covered) {
        unshelvedAt = shelved && !covered ? now : unshelvedAt;
        shelved = covered;
    }

    void clear(String why) {
        clearedAt = now;
        note(Alert.Action.CLEARED, why);
    }

    void note(Alert.Action what, String words) {
        add(new Alert.Entry(now, what, level, null, words, step));
    }

    void add(Alert.Entry entry) {
        history.add(entry);
        if (history.size() > Limits.ALERT_HISTORY) {
            history.remove(1);
        }
    }

    /** The changed alert, or nothing if it is as it was. */
    Optional<Alert> changed() {
        causes.sort(Comparator.comparing(Cause::since));
        long ended = causes.stream().filter(cause -> !cause.stands()).count();
        for (int place = 1; ended > Limits.ENDED_CAUSES && place < causes.size(); ) {
            if (causes.get(place).stands()) {
                place++;
            } else {
                causes.remove(place);
                ended--;
            }
        }
        return build(before.updatedAt()).equals(before) ? Optional.empty() : Optional.of(build(now));
    }

    private Alert build(Instant updatedAt) {
        Alert.State open = seen ? Alert.State.ACKNOWLEDGED : Alert.State.OPEN;
        return new Alert(
                before.id(),
                before.type(),
                before.vesselId(),
                before.assessment(),
                before.hazard(),
                level,
                clearedAt == null ? open : Alert.State.CLEARED,
                List.copyOf(grounds),
                reason,
                before.raisedAt(),
                updatedAt,
                List.copyOf(history),
                priority,
                List.copyOf(causes),
                since(),
                step,
                steppedAt,
                seen,
                clearedAt,
                action,
                shelved,
                unshelvedAt,
                failedAt);
    }

    /** It follows the first cause, unless the index had raised the alert before any. */
    private Instant since() {
        if (causes.isEmpty()) {
            return before.since();
        }
        Instant first = causes.get(0).since();
        boolean byCause = before.step() == 0
                || (!before.causes().isEmpty() && before.causes().get(0).since().equals(before.since()));
        return byCause || first.isBefore(before.since()) ? first : before.since();
    }
}

package io.fleetrisk.risk.fleet;

import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Subject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What matters now, over all vessels and assessments, in {@link WorklistItem#ORDER}.
 *
 * @param total how many items there are, of which {@code items} may be only the first
 */
public record Worklist(int total, List<WorklistItem> items) {
    /** How many items the topic holds. */
    public static final int PUBLISHED = 100;
    /** More silent vessels than this are one item: they have most likely lost one link. */
    private static final int MOST_SILENT = 5;

    /**
     * The list of some of the vessels, with the silent ones apart, since only the whole fleet's number says how they are shown.
     *
     * @param silent one item for each, or one for all if they are many
     */
    public record Part(Worklist others, List<WorklistItem> silent) {
        /**
         * Makes it.
         *
         * @param alerts any; those that are done with are passed over
         * @param rising the hazards that are rising, with or without an alert
         * @param limit how many items are wanted
         */
        public static Part of(
                Stream<Alert> alerts,
                Stream<WorklistItem> rising,
                Predicate<WorklistItem> wanted,
                Instant now,
                int limit) {
            Map<Subject, List<Alert>> bySubject =
                    alerts.filter(alert -> alert.isListed(now)).collect(Collectors.groupingBy(Subject::of));
            FirstItems<WorklistItem> others = new FirstItems<>(WorklistItem.ORDER, limit);
            List<WorklistItem> silent = new ArrayList<>();
            for (List<Alert> group : bySubject.values()) {
                WorklistItem item = WorklistItem.of(group);
                if (!wanted.test(item)) {
                    continue;
                }
                if (group.get(0).grounds().equals(List.of(Alert.Ground.SILENT))) {
                    silent.add(item);
                } else {
                    others.offer(item);
                }
            }
            rising.filter(item -> !bySubject.containsKey(item.subject()) && wanted.test(item))
                    .forEach(others::offer);
            return new Part(new Worklist(others.offered(), others.items()), gather(silent));
        }
    }

    /** The first wanted items of these alerts and rising hazards. Each silent vessel is asked for by itself. */
    public static Worklist of(
            Stream<Alert> alerts, Stream<WorklistItem> rising, Predicate<WorklistItem> wanted, Instant now, int limit) {
        return merge(List.of(Part.of(alerts, rising, wanted, now, limit)), limit);
    }

    /** The list of a whole fleet from those of its parts, which share no vessel. */
    public static Worklist merge(Collection<Part> parts, int limit) {
        FirstItems<WorklistItem> all = new FirstItems<>(WorklistItem.ORDER, limit);
        gather(parts.stream().flatMap(part -> part.silent().stream()).toList()).forEach(all::offer);
        int unlisted = 0;
        for (Part part : parts) {
            part.others().items().forEach(all::offer);
            unlisted += part.others().total() - part.others().items().size();
        }
        return new Worklist(all.offered() + unlisted, all.items());
    }

    static List<WorklistItem> gather(List<WorklistItem> silent) {
        return silent.stream().mapToInt(WorklistItem::count).sum() > MOST_SILENT
                ? List.of(WorklistItem.silence(silent))
                : silent.stream().sorted(WorklistItem.ORDER).toList();
    }
}

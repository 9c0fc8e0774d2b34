package io.fleetrisk.server.metrics;

import static io.fleetrisk.server.metrics.RiskMetrics.count;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistIndex;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.server.metrics.Gauges.Name;
import io.fleetrisk.server.views.FleetViews;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;

/** The gauges of the alerts and the worklist. */
final class AlertMetrics {
    static final int POSITIONS = 20;

    private record Grade(Alert.Type type, Level level) {}

    private AlertMetrics() {}

    static void report(Gauges gauges, FleetViews views, Instant now) {
        List<Alert> all = views.alerts().all();
        Map<Grade, List<Alert>> byLevel = new HashMap<>();
        Map<Grade, List<Alert>> byPriority = new HashMap<>();
        for (Alert alert : all) {
            if (alert.isListed(now)) {
                byLevel.computeIfAbsent(new Grade(alert.type(), alert.level()), grade -> new ArrayList<>())
                        .add(alert);
                byPriority
                        .computeIfAbsent(new Grade(alert.type(), alert.priority()), grade -> new ArrayList<>())
                        .add(alert);
            }
        }
        for (Alert.Type type : Alert.Type.values()) {
            for (Level level : Level.values()) {
                Grade grade = new Grade(type, level);
                for (Alert.State state : List.of(Alert.State.OPEN, Alert.State.ACKNOWLEDGED)) {
                    double open = count(byLevel.getOrDefault(grade, List.of()), alert -> alert.state() == state);
                    gauges.set(Name.OPEN_ALERTS, open, type, level, state);
                }
                List<Alert> these = byPriority.getOrDefault(grade, List.of());
                long waited = these.stream()
                        .filter(alert -> !alert.seen())
                        .mapToLong(alert ->
                                Duration.between(alert.waitingSince(), now).toSeconds())
                        .reduce(0, Math::max);
                gauges.set(Name.UNSEEN_ALERTS, count(these, alert -> !alert.seen()), type, level);
                gauges.set(Name.SEEN_ALERTS, count(these, Alert::seen), type, level);
                gauges.set(Name.OLDEST_UNSEEN_ALERT_SECONDS, (double) waited, type, level);
            }
        }
        gauges.set(Name.SHELVES, views.shelves().all().size());
        gauges.set(Name.SHELVED_ALERTS, count(all, alert -> alert.shelved() && alert.isCurrent(now)));
        worklist(gauges, views.worklist(), now);
    }

    private static void worklist(Gauges gauges, WorklistIndex worklist, Instant now) {
        ToIntBiFunction<WorklistItem.Type, Level> counts = worklist.counts(now);
        for (WorklistItem.Type type : WorklistItem.Type.values()) {
            for (Level priority : Level.values()) {
                gauges.set(Name.WORKLIST_ITEMS, counts.applyAsInt(type, priority), type, priority);
            }
        }
        List<WorklistItem> items = Worklist.merge(List.of(worklist.first(vessel -> true, POSITIONS, now)), POSITIONS)
                .items();
        for (int place = 0; place < items.size(); place++) {
            WorklistItem item = items.get(place);
            gauges.set(
                    Name.WORKLIST_POSITION,
                    place + 1,
                    item.type(),
                    requireNonNullElse(item.vesselId(), ""),
                    requireNonNullElse(item.assessment(), ""),
                    requireNonNullElse(item.hazard(), ""),
                    item.priority(),
                    item.seen());
        }
    }
}

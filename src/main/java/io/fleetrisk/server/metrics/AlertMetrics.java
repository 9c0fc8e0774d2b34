package io.fleetrisk.server.metrics;

import static io.fleetrisk.server.metrics.RiskMetrics.count;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.server.metrics.Gauges.Name;
import io.fleetrisk.server.views.FleetViews;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The gauges of the alerts and the worklist. */
final class AlertMetrics {
    static final int POSITIONS = 20;

    private AlertMetrics() {}

    static void report(Gauges gauges, FleetViews views, Instant now) {
        List<Alert> listed = views.alerts().all().stream()
                .filter(alert -> alert.isListed(now))
                .toList();
        for (Alert.Type type : Alert.Type.values()) {
            for (Level level : Level.values()) {
                for (Alert.State state : List.of(Alert.State.OPEN, Alert.State.ACKNOWLEDGED)) {
                    double open = count(
                            listed, alert -> alert.type() == type && alert.level() == level && alert.state() == state);
                    gauges.set(Name.OPEN_ALERTS, open, type, level, state);
                }
                List<Alert> these = listed.stream()
                        .filter(alert -> alert.type() == type && alert.priority() == level)
                        .toList();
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
        gauges.set(Name.SHELVED_ALERTS, count(views.alerts().all(), alert -> alert.shelved() && alert.isCurrent(now)));
        worklist(
                gauges,
                views.worklist(subject -> true, item -> true, Integer.MAX_VALUE).items());
    }

    private static void worklist(Gauges gauges, List<WorklistItem> items) {
        for (WorklistItem.Type type : WorklistItem.Type.values()) {
            for (Level priority : Level.values()) {
                gauges.set(
                        Name.WORKLIST_ITEMS,
                        count(items, item -> item.type() == type && item.priority() == priority),
                        type,
                        priority);
            }
        }
        for (int place = 0; place < Math.min(items.size(), POSITIONS); place++) {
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

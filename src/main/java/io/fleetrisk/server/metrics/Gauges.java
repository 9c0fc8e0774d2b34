package io.fleetrisk.server.metrics;

import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** The values of one scrape. */
final class Gauges {
    /** Every gauge of the fleet. Each instance reports the same values, so queries take the maximum and never the sum. */
    enum Name {
        VESSELS("Vessels by the level of their highest hazard.", "assessment", "level"),
        HAZARD_VESSELS("Vessels that have this hazard at this level.", "assessment", "hazard", "level"),
        HAZARD_MAX_RISK_INDEX("The greatest risk index of this hazard on any vessel.", "assessment", "hazard"),
        PRIORITY_RISK_INDEX("The risk index of each of the top priorities.", "assessment", "vessel", "hazard"),
        VESSEL_RISK_INDEX("A vessel's greatest risk index, for the highest vessels only.", "vessel"),
        VESSELS_OMITTED("Vessels that the cap on series leaves out of fleetrisk_vessel_risk_index."),
        VESSELS_BY_DATA_STATUS("Vessels by how far their data can be trusted.", "status"),
        SIGNALS("The signals of all vessels by status.", "assessment", "status"),
        OPEN_ALERTS("Alerts that have not cleared, and are not shelved.", "type", "level", "state"),
        UNSEEN_ALERTS("Alerts that still need a look, whether or not they have cleared.", "type", "priority"),
        SEEN_ALERTS("Alerts that have been acknowledged and have not cleared.", "type", "priority"),
        OLDEST_UNSEEN_ALERT_SECONDS("How long the longest unseen step has waited.", "type", "priority"),
        SHELVES("Shelves in force."),
        SHELVED_ALERTS("Alerts that a shelf keeps off the worklist."),
        WORKLIST_ITEMS("Items on the worklist.", "type", "priority"),
        WORKLIST_POSITION(
                "The place of each of the worklist's first items.",
                "type",
                "vessel",
                "assessment",
                "hazard",
                "priority",
                "seen"),
        WINDOW_VESSELS_REPORTING("Vessels with an event in the current window.", "assessment", "hazard", "size"),
        WINDOW_VESSELS_DEGRADED(
                "Vessels with a peak of 0.5 or more in the current window.", "assessment", "hazard", "size"),
        WINDOW_MEAN_PEAK("The mean of the vessels' peaks in the current window.", "assessment", "hazard", "size"),
        WINDOW_MAX_PEAK("The greatest peak in the current window.", "assessment", "hazard", "size"),
        WINDOW_ALARMS("Distinct alarms in the current window.", "assessment", "hazard", "size"),
        WINDOW_FAILURES("Distinct failures in the current window.", "assessment", "hazard", "size");

        private final String help;
        private final String labels;

        Name(String help, String... labels) {
            this.help = help;
            this.labels = String.join(" ", labels);
        }

        String metric() {
            return "fleetrisk_" + name().toLowerCase(Locale.ROOT);
        }
    }

    private final Map<Name, GaugeSnapshot.Builder> builders = new EnumMap<>(Name.class);

    /** The label values are in the order in which the gauge names them. */
    void set(Name name, double value, Object... labelValues) {
        String[] names = name.labels.isEmpty() ? new String[0] : name.labels.split(" ", -1);
        String[] values = Arrays.stream(labelValues).map(Object::toString).toArray(String[]::new);
        builders.computeIfAbsent(
                        name, key -> GaugeSnapshot.builder().name(key.metric()).help(key.help))
                .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                        .labels(Labels.of(names, values))
                        .value(value)
                        .build());
    }

    MetricSnapshots snapshots() {
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        builders.values().forEach(builder -> all.metricSnapshot(builder.build()));
        return all.build();
    }
}

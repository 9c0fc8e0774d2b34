package io.fleetrisk.server.metrics;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.server.metrics.Gauges.Name;
import io.fleetrisk.server.views.FleetViews;
import io.fleetrisk.server.views.RankingSummary;
import io.fleetrisk.server.views.Readiness;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Reads the gauges from the views at each scrape. While the views are loading it reports zeros, not half a fleet. */
public final class RiskMetrics implements MultiCollector {
    static final int MOST_VESSEL_SERIES = 1_000;
    static final int PRIORITIES = 10;

    /** A vessel, with its greatest index or else 0. */
    private record Ranked(String id, List<RankingSummary> rankings, double index, DataStatus dataStatus) {
        static Ranked of(Vessel vessel, List<RankingSummary> rankings) {
            return new Ranked(
                    vessel.id(),
                    rankings,
                    RankingSummary.greatestIndex(rankings).orElse(0.0),
                    RankingSummary.dataStatus(rankings));
        }
    }

    private final FleetViews views;
    private final Readiness readiness;

    public RiskMetrics(FleetViews views, Readiness readiness) {
        this.views = views;
        this.readiness = readiness;
    }

    @Override
    public MetricSnapshots collect() {
        Readiness.Status status = readiness.status();
        FleetViews source = status.loaded() ? views : views.empty();
        List<Ranked> vessels = source.model().vessels().stream()
                .map(vessel -> Ranked.of(vessel, source.summaries(vessel)))
                .toList();
        Gauges gauges = new Gauges();
        for (Assessment assessment : source.model().assessments()) {
            List<RankingSummary> rankings = vessels.stream()
                    .flatMap(vessel -> vessel.rankings().stream())
                    .filter(ranking -> ranking.assessment().equals(assessment.id()))
                    .toList();
            assessment(gauges, assessment.id(), rankings);
            for (int position = 0; position < assessment.hazards().size(); position++) {
                hazard(gauges, assessment, position, rankings);
            }
            priorities(gauges, source, assessment);
            windows(gauges, source, assessment, status.time());
        }
        for (DataStatus data : DataStatus.values()) {
            double count = count(vessels, vessel -> status.loaded() && vessel.dataStatus() == data);
            gauges.set(Name.VESSELS_BY_DATA_STATUS, count, data);
        }
        vessels(gauges, vessels);
        AlertMetrics.report(gauges, source, status.time());
        return gauges.snapshots();
    }

    private static void assessment(Gauges gauges, String id, List<RankingSummary> rankings) {
        List<Level> levels = rankings.stream()
                .map(RankingSummary::highest)
                .filter(Objects::nonNull)
                .map(RankingSummary.Headline::level)
                .toList();
        for (Level level : Level.values()) {
            gauges.set(Name.VESSELS, count(levels, level::equals), id, level);
        }
        gauges.set(Name.VESSELS, rankings.size() - levels.size(), id, "unrated");
        for (DataStatus status : DataStatus.values()) {
            int signals = rankings.stream()
                    .mapToInt(ranking -> ranking.signals().count(status))
                    .sum();
            gauges.set(Name.SIGNALS, signals, id, status);
        }
    }

    private static void hazard(Gauges gauges, Assessment assessment, int position, List<RankingSummary> rankings) {
        Map<Level, Integer> counts = new EnumMap<>(Level.class);
        double greatest = 0;
        for (RankingSummary ranking : rankings) {
            double index = ranking.indices().at(position);
            if (!Double.isNaN(index)) {
                counts.merge(assessment.levels().of(index), 1, Integer::sum);
                greatest = Math.max(greatest, index);
            }
        }
        String hazard = assessment.hazards().get(position).id();
        gauges.set(Name.HAZARD_MAX_RISK_INDEX, greatest, assessment.id(), hazard);
        for (Level level : Level.values()) {
            gauges.set(Name.HAZARD_VESSELS, counts.getOrDefault(level, 0), assessment.id(), hazard, level);
        }
    }

    private static void priorities(Gauges gauges, FleetViews source, Assessment assessment) {
        FleetPriorities fleet = source.priorities(assessment.id());
        if (fleet != null) {
            fleet.priorities().stream()
                    .limit(PRIORITIES)
                    .forEach(top -> gauges.set(
                            Name.PRIORITY_RISK_INDEX, top.riskIndex(), assessment.id(), top.vesselId(), top.hazard()));
        }
    }

    private static void windows(Gauges gauges, FleetViews source, Assessment assessment, Instant now) {
        for (Hazard hazard : assessment.hazards()) {
            if (hazard.signals().isEmpty()) {
                continue;
            }
            for (WindowSize size : WindowSize.values()) {
                FleetWindow window = Objects.requireNonNullElse(
                        source.windows().at(assessment.id(), hazard.id(), size, now),
                        new FleetWindow(assessment.id(), hazard.id(), size, now, 0, 0, 0, 0, 0, 0));
                Object[] labels = {assessment.id(), hazard.id(), size};
                gauges.set(Name.WINDOW_VESSELS_REPORTING, window.vesselsReporting(), labels);
                gauges.set(Name.WINDOW_VESSELS_DEGRADED, window.vesselsDegraded(), labels);
                gauges.set(Name.WINDOW_MEAN_PEAK, window.meanPeak(), labels);
                gauges.set(Name.WINDOW_MAX_PEAK, window.maxPeak(), labels);
                gauges.set(Name.WINDOW_ALARMS, (double) window.alarms(), labels);
                gauges.set(Name.WINDOW_FAILURES, (double) window.failures(), labels);
            }
        }
    }

    private static void vessels(Gauges gauges, List<Ranked> vessels) {
        vessels.stream()
                .sorted(Comparator.comparingDouble(Ranked::index).reversed())
                .limit(MOST_VESSEL_SERIES)
                .forEach(vessel -> gauges.set(Name.VESSEL_RISK_INDEX, vessel.index(), vessel.id()));
        gauges.set(Name.VESSELS_OMITTED, Math.max(0, vessels.size() - MOST_VESSEL_SERIES));
    }

    static <T> double count(List<T> items, Predicate<T> test) {
        return (double) items.stream().filter(test).count();
    }
}

package io.fleetrisk.analysis.backtest;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.alerts.Subject;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The plots of a backtest. Their size does not grow with the log, and a larger fleet gets coarser ones. */
public final class Plots {
    public static final Plots NONE = new Plots(Map.of(), 0);

    private static final int MOST_BUCKETS = 400;
    private static final int LEAST_BUCKETS = 40;
    private static final int ALL_BUCKETS = 160_000;

    private final Map<String, Span> spans;
    private final int buckets;
    private final Map<SignalLink, Plot> plots = new HashMap<>();
    private final Map<Subject, List<Plot>> bySubject = new HashMap<>();

    private Plots(Map<String, Span> spans, int buckets) {
        this.spans = spans;
        this.buckets = buckets;
    }

    /**
     * Plots for as many vessels as fit.
     *
     * @param spans of each vessel's log, those that are most wanted first
     */
    public static Plots of(FleetModel model, Map<String, Span> spans) {
        Map<String, Span> drawn = new HashMap<>();
        int count = 0;
        for (Map.Entry<String, Span> vessel : spans.entrySet()) {
            int listings = requireNonNull(model.vessel(vessel.getKey())).assessments().stream()
                    .flatMap(id -> model.requireAssessment(id).hazards().stream())
                    .mapToInt(hazard -> hazard.signals().size())
                    .sum();
            if (count > 0 && (count + listings) * LEAST_BUCKETS > ALL_BUCKETS) {
                break;
            }
            count += listings;
            drawn.put(vessel.getKey(), vessel.getValue());
        }
        return new Plots(drawn, Math.max(LEAST_BUCKETS, Math.min(MOST_BUCKETS, ALL_BUCKETS / Math.max(1, count))));
    }

    void record(SignalState signal, Observation event) {
        Span span = spans.get(event.vessel().id());
        if (span != null && span.contains(event.time())) {
            signal.links().forEach(link -> plot(link, span).record(link, event, true));
            signal.dependents().stream()
                    .filter(plots::containsKey)
                    .forEach(link -> plot(link, span).record(link, event, false));
        }
    }

    private Plot plot(SignalLink link, Span span) {
        return plots.computeIfAbsent(link, key -> {
            Plot plot = new Plot(link.listing(), span, buckets);
            bySubject
                    .computeIfAbsent(Subject.of(link.risk(), link.hazard().id()), subject -> new ArrayList<>())
                    .add(plot);
            return plot;
        });
    }

    public boolean draws(String vesselId) {
        return spans.containsKey(vesselId);
    }

    /** One for each of the hazard's signals that reported. */
    public List<Plot> on(Subject subject) {
        return bySubject.getOrDefault(subject, List.of());
    }
}

package io.fleetrisk.topology;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Gate;
import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One vessel's gates and learned limits, worked out from all its readings at once. It holds for a ship whose context is in range, from
 * one source, not stale, and sent ahead of the rest of its row, with at most one reading of a signal in a slot that has context.
 */
final class BruteContext {
    private static final int SLOTS = 15;
    private static final Instant PRESENT = Instant.MAX;

    private final Map<String, NavigableMap<Instant, Double>> readings = new HashMap<>();
    private final Map<Gate, NavigableMap<Instant, Optional<Instant>>> spells = new HashMap<>();
    private final Map<String, LearnedCurve> learned;

    BruteContext(List<ConditionEvent> events, Map<String, LearnedCurve> learned) {
        this.learned = learned;
        events.stream()
                .filter(event -> event.kind() == ConditionKind.READING)
                .forEach(event -> of(event.signal()).put(event.time(), event.value()));
    }

    private NavigableMap<Instant, Double> of(String signal) {
        return readings.computeIfAbsent(signal, id -> new TreeMap<>());
    }

    /** From each reading of a gate, when its running spell began; nothing if it is idle. */
    private NavigableMap<Instant, Optional<Instant>> spells(Gate gate) {
        NavigableMap<Instant, Optional<Instant>> starts = new TreeMap<>();
        Optional<Instant> start = Optional.empty();
        for (Map.Entry<Instant, Double> reading : of(gate.signal()).entrySet()) {
            start = gate.holds(reading.getValue()) ? Optional.of(start.orElse(reading.getKey())) : Optional.empty();
            starts.put(reading.getKey(), start);
        }
        return starts;
    }

    boolean countsNow(Signal listing, Instant time) {
        return counts(listing, PRESENT, time);
    }

    boolean counted(Signal listing, Instant time) {
        return counts(listing, time, time);
    }

    private boolean counts(Signal listing, Instant asOf, Instant time) {
        return listing.gates().stream().allMatch(gate -> {
            Map.Entry<Instant, Optional<Instant>> spell =
                    spells.computeIfAbsent(gate, this::spells).floorEntry(asOf);
            return spell == null
                    || spell.getValue()
                            .filter(start -> !time.isBefore(start.plus(gate.after())))
                            .isPresent();
        });
    }

    double learnedNow(Signal listing) {
        return learned(listing, PRESENT);
    }

    /** The learned degree that a reading completed, or 0. */
    double learnedBy(Signal listing, Instant time) {
        return learned.containsKey(listing.id())
                        && listing.learn() != null
                        && hasContext(listing, time)
                        && counted(listing, time)
                ? learned(listing, time)
                : 0;
    }

    private boolean hasContext(Signal listing, Instant time) {
        return listing.learn().against().stream()
                .allMatch(context -> of(context).containsKey(time));
    }

    private double learned(Signal listing, Instant asOf) {
        LearnedCurve curve = learned.get(listing.id());
        if (curve == null || listing.learn() == null) {
            return 0;
        }
        List<Double> residuals = new ArrayList<>();
        for (Map.Entry<Instant, Double> reading :
                of(listing.id()).headMap(asOf, true).descendingMap().entrySet()) {
            Instant time = reading.getKey();
            if (residuals.size() == SLOTS || !counts(listing, asOf, time)) {
                break;
            } else if (hasContext(listing, time)) {
                residuals.add(reading.getValue()
                        - curve.expected(
                                i -> of(listing.learn().against().get(i)).get(time)));
            }
        }
        DoubleSummaryStatistics usable = residuals.stream()
                .filter(residual -> !residual.isNaN())
                .mapToDouble(residual -> Math.max(-3, Math.min(3, residual / curve.limit())))
                .summaryStatistics();
        double z = switch (listing.learn().side()) {
            case HIGH -> usable.getAverage();
            case LOW -> -usable.getAverage();
            case BOTH -> Math.abs(usable.getAverage());
        };
        return residuals.size() < SLOTS || usable.getCount() < 8
                ? 0
                : Math.round(100 * Math.max(0, Math.min(1, 2 * z - 1))) / 100.0;
    }
}

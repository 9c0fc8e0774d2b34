package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a signal's gates, slots and frozen checks remember beyond its sensors' newest events, in a form that can be stored. It holds
 * values and not verdicts, so a changed model judges them anew.
 *
 * @param repairedAt see {@link SignalState#repairedAt}
 */
public record SignalMemory(long repairedAt, List<Series> series) {
    /** What a series is kept for. */
    public enum Use {
        GATE,
        FROZEN,
        ALARMS,
        SLOTS
    }

    /**
     * One series of values.
     *
     * @param of the source, for {@code FROZEN} and {@code ALARMS}; the signal in that column, for {@code SLOTS}
     */
    public record Series(Use use, String of, @Nullable String unit, List<Trace.Entry> entries) {}

    /** Whether a signal has one. */
    public static boolean isKept(SignalState state) {
        Signal signal = state.signal();
        return state.isGate()
                || signal.learn() != null
                || signal.frozenAfter() != null
                || Stream.of(state.sensorArray())
                        .map(Sensor::alarms)
                        .anyMatch(alarms -> alarms != null && alarms.size() > 0)
                || state.repairedAt() != Sensor.NEVER;
    }

    public static SignalMemory of(SignalState state, VesselEvidence vessel) {
        List<Series> all = new ArrayList<>();
        String unit = state.signal().unit();
        if (state.isGate()) {
            all.add(new Series(Use.GATE, "", unit, state.gateTrace().entries()));
        }
        for (Sensor sensor : state.sensorArray()) {
            Optional.ofNullable(sensor.equalRuns())
                    .ifPresent(runs -> all.add(new Series(Use.FROZEN, sensor.source(), unit, runs.entries())));
            Optional.ofNullable(sensor.alarms())
                    .ifPresent(alarms -> all.add(new Series(Use.ALARMS, sensor.source(), null, alarms.entries())));
        }
        List<String> columns = columns(state.signal());
        for (int column = 0; column < columns.size(); column++) {
            String id = columns.get(column);
            all.add(new Series(
                    Use.SLOTS,
                    id,
                    vessel.state(id).signal().unit(),
                    requireNonNull(state.slots()).entries(column)));
        }
        return new SignalMemory(
                state.repairedAt(),
                all.stream().filter(one -> !one.entries().isEmpty()).toList());
    }

    private static List<String> columns(Signal signal) {
        return signal.learn() == null
                ? List.of()
                : Stream.concat(Stream.of(signal.id()), signal.learn().against().stream())
                        .toList();
    }

    /** Gives a signal that has had no events what today's model still has a use for. */
    public void restore(SignalState state, VesselEvidence vessel) {
        state.repairedAt(repairedAt);
        Signal signal = state.signal();
        for (Series one : series) {
            int column = columns(signal).indexOf(one.of());
            if (one.use() == Use.SLOTS && column >= 0) {
                fitted(one, vessel.state(one.of()).signal())
                        .forEach(entry -> requireNonNull(state.slots()).put(column, entry.time(), entry.high()));
            } else if (one.use() == Use.GATE && state.isGate()) {
                state.gateTrace().restore(fitted(one, signal));
            } else if (one.use() == Use.FROZEN
                    && signal.frozenAfter() != null
                    && !fitted(one, signal).isEmpty()) {
                requireNonNull(state.sensor(one.of()).equalRuns()).restore(fitted(one, signal));
            } else if (one.use() == Use.ALARMS && !signal.gates().isEmpty()) {
                requireNonNull(state.sensor(one.of()).alarms()).restore(one.entries());
            }
        }
    }

    /** The entries in the signal's present unit, less those that it would not take. A gate keeps those too: they say when it was faulty. */
    private static List<Trace.Entry> fitted(Series series, Signal signal) {
        List<Trace.Entry> fitted = new ArrayList<>();
        for (Trace.Entry entry : series.entries()) {
            OptionalDouble low = Units.restate(entry.low(), series.unit(), signal.unit());
            OptionalDouble high = Units.restate(entry.high(), series.unit(), signal.unit());
            if (low.isPresent()
                    && high.isPresent()
                    && (series.use() == Use.GATE
                            || (signal.isValid(low.getAsDouble()) && signal.isValid(high.getAsDouble())))) {
                fitted.add(new Trace.Entry(entry.time(), low.getAsDouble(), high.getAsDouble(), entry.until()));
            }
        }
        return fitted;
    }
}

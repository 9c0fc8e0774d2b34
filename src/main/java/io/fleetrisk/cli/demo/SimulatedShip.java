package io.fleetrisk.cli.demo;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Gate;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.model.Vessel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The values of one made-up ship. Its engine runs at sea and everything else that a gate watches runs in port. A signal reads a
 * little on the good side of normal unless it has been given wear, and past its alarm while it is idle.
 */
public final class SimulatedShip {
    private static final MathContext DIGITS = new MathContext(4);
    private static final double LOAD_PERIOD_MILLIS = Duration.ofHours(7).toMillis();

    private final Vessel vessel;
    private final List<Signal> signals;
    private final Map<String, Gate> gates = new HashMap<>();
    private final Map<String, Double> wear = new HashMap<>();
    private final Map<String, Double> drift = new HashMap<>();
    private final SplittableRandom random;
    private boolean inPort;
    private Instant movedAt = Instant.EPOCH;

    SimulatedShip(Vessel vessel, SignalCatalogue catalogue, SplittableRandom random) {
        this.vessel = vessel;
        this.random = random;
        catalogue.signals().forEach(signal -> signal.gates().forEach(gate -> gates.put(gate.signal(), gate)));
        signals = catalogue.signals().stream()
                .sorted(Comparator.comparing(signal -> !isContext(signal)))
                .toList();
        inPort = gates.keySet().stream().anyMatch(id -> !isOfEngine(id));
    }

    public Vessel vessel() {
        return vessel;
    }

    /** Those that say what the ship is doing come first. */
    public List<Signal> signals() {
        return signals;
    }

    boolean isContext(Signal signal) {
        return signal.context() || gates.containsKey(signal.id());
    }

    private static boolean isOfEngine(String signal) {
        return signal.contains("engine");
    }

    public boolean isInPort() {
        return inPort;
    }

    /** Enters or leaves port. */
    public void move(Instant now) {
        inPort = !inPort;
        movedAt = now;
    }

    /** Sets a signal's degree, from 0 (healthy) to 1 (at its alarm). */
    public void wear(String signal, double degree) {
        wear.put(signal, degree);
    }

    double wear(String signal) {
        return wear.getOrDefault(signal, 0.0);
    }

    /** Adds to what a learned signal reads, in its own unit. */
    public void drift(String signal, double amount) {
        drift.put(signal, amount);
    }

    ConditionEvent read(Signal signal, Instant time) {
        boolean idle = signal.gates().stream()
                .anyMatch(gate ->
                        !holds(gate) || time.isBefore(movedAt.plus(gate.after().dividedBy(2))));
        double degree = idle ? 1.5 : wear(signal.id());
        if (!signal.takesReadings()) {
            return ConditionEvent.discrete(
                    vessel.id(),
                    time,
                    signal.id(),
                    degree >= 1 ? ConditionKind.ALARM : degree > 0 ? ConditionKind.WARNING : ConditionKind.CLEARED);
        }
        double value = new BigDecimal(value(signal, idle, degree, time), DIGITS).doubleValue();
        Signal.Range valid = signal.valid();
        return ConditionEvent.reading(
                vessel.id(),
                time,
                signal.id(),
                valid == null ? value : Math.max(valid.low(), Math.min(valid.high(), value)));
    }

    private boolean holds(Gate gate) {
        return isOfEngine(gate.signal()) != inPort;
    }

    private double value(Signal signal, boolean idle, double degree, Instant time) {
        Gate gate = gates.get(signal.id());
        if (gate != null) {
            return holds(gate) ? inside(gate) : outside(gate);
        }
        if (signal.limits().isEmpty() && signal.learn() == null) {
            return 100 * load(time);
        }
        Signal.Limit limit = signal.limits().isEmpty()
                ? new Signal.Limit(100, 120)
                : signal.limits().get(0);
        if (signal.learn() != null && (idle || degree == 0)) {
            return between(limit, idle ? -6 : -2.5 + 2 * load(time) + random.nextDouble(-0.05, 0.05))
                    + drift.getOrDefault(signal.id(), 0.0);
        }
        if (degree > 0) {
            return between(limit, degree);
        }
        double healthy = between(limit, -0.1 * random.nextDouble());
        return signal.degree(healthy) == 0 && healthy * limit.normal() > 0 ? healthy : limit.normal();
    }

    /** From 0 to 1. */
    private double load(Instant time) {
        return inPort ? 0 : 0.55 + 0.3 * Math.sin(2 * Math.PI * time.toEpochMilli() / LOAD_PERIOD_MILLIS);
    }

    private static double inside(Gate gate) {
        Double above = gate.above();
        Double below = gate.below();
        if (above == null) {
            return requireNonNull(below) - 1;
        }
        return below != null ? (above + below) / 2 : above < 1 ? 1 : 4 * above;
    }

    private static double outside(Gate gate) {
        return gate.above() == null ? requireNonNull(gate.below()) + 1 : Math.min(0, gate.above());
    }

    private static double between(Signal.Limit limit, double degree) {
        return limit.normal() + degree * (limit.alarm() - limit.normal());
    }
}

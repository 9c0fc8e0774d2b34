package io.fleetrisk.model;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A measurement or alarm point that bears on a hazard, or that only says what the ship is doing.
 *
 * @param limits none if it takes only discrete events, two if it has limits on both sides
 * @param samples how many of the newest readings the median is taken over
 * @param valid the readings that a working sensor can give
 * @param staleAfter as given; see {@link #freshFor()}
 * @param aliases other names under which ships send it
 * @param context whether it is listed as context, and so takes readings without having limits
 * @param gates all that must hold for it to count: its own, its hazard's and its assessment's
 * @param frozenAfter how long its readings may all be equal
 */
public record Signal(
        String id,
        @Nullable String unit,
        List<Limit> limits,
        int samples,
        @Nullable Range valid,
        @Nullable Duration staleAfter,
        List<String> aliases,
        boolean context,
        List<Gate> gates,
        @Nullable Duration frozenAfter,
        @Nullable Learning learn) {
    public static final Duration DEFAULT_STALE_AFTER = Duration.ofHours(6);
    /** How far past its range a saturated transmitter reads, as a share of the span. */
    private static final double SATURATION = 0.03 + 1e-12;

    /** The readings at which the degree is 0 and 1. The alarm may lie on either side. */
    public record Limit(double normal, double alarm) {
        public Limit {
            if (!Double.isFinite(alarm - normal) || normal == alarm) {
                throw new InvalidInputException(
                        "normal and alarm must be two different finite numbers, not " + normal + " and " + alarm);
            }
        }
    }

    /** A closed interval. */
    public record Range(double low, double high) {
        public Range {
            if (!(low < high)) {
                throw new InvalidInputException(
                        "valid must be [low, high] with low below high, not [" + low + ", " + high + "]");
            }
        }

        public boolean contains(double value) {
            return value >= low && value <= high;
        }
    }

    public Signal {
        Names.requireSignalId(id);
        Names.requireLength("unit", unit, Limits.TEXT_LENGTH);
        limits = List.copyOf(limits);
        aliases = List.copyOf(aliases);
        gates = List.copyOf(gates);
        aliases.forEach(alias -> Names.requireLength("alias", alias, Limits.SIGNAL_ID_LENGTH));
        if (samples < 1 || samples > Limits.SAMPLES) {
            throw new InvalidInputException(
                    "samples of signal " + id + " must be from 1 to " + Limits.SAMPLES + ", not " + samples);
        }
        for (Limit limit : limits) {
            if (valid != null && !valid.contains(limit.alarm())) {
                throw new InvalidInputException("the alarm limit " + limit.alarm() + " of signal " + id
                        + " is outside its valid range, so no reading could reach it");
            }
        }
        if (frozenAfter != null && limits.isEmpty() && learn == null && !context) {
            throw new InvalidInputException("signal " + id + " takes no readings, so 'frozenAfter' cannot apply");
        }
    }

    /** A hazard's signal that always counts, and has only the limits that are given. */
    public Signal(
            String id,
            @Nullable String unit,
            List<Limit> limits,
            int samples,
            @Nullable Range valid,
            @Nullable Duration staleAfter,
            List<String> aliases) {
        this(id, unit, limits, samples, valid, staleAfter, aliases, false, List.of(), null, null);
    }

    /** What {@link Assessment#version()} digests. A key that is not given adds nothing, so that older models keep their versions. */
    String content() {
        return "Signal[id=" + id + ", unit=" + unit + ", limits=" + limits + ", samples=" + samples + ", valid=" + valid
                + ", staleAfter=" + staleAfter + ", aliases=" + aliases + (gates.isEmpty() ? "" : ", gates=" + gates)
                + (frozenAfter == null ? "" : ", frozenAfter=" + frozenAfter)
                + (learn == null ? "" : ", learn=" + learn) + "]";
    }

    public static Signal of(String id, String unit, double normal, double alarm) {
        return new Signal(id, unit, List.of(new Limit(normal, alarm)), 1, null, null, List.of());
    }

    /** (value − normal)/(alarm − normal) clamped to [0, 1], and the worst of that over the limits. */
    public double degree(double value) {
        double worst = 0;
        for (int i = 0; i < limits.size(); i++) {
            Limit limit = limits.get(i);
            worst = Math.max(worst, (value - limit.normal()) / (limit.alarm() - limit.normal()));
        }
        return Math.min(worst, 1);
    }

    public boolean takesReadings() {
        return !limits.isEmpty() || context || learn != null;
    }

    /** Whether a working sensor can give it. One that is just past the range on the side of an alarm is saturated, not broken. */
    public boolean isValid(double value) {
        if (valid == null || valid.contains(value)) {
            return true;
        }
        boolean low = value < valid.low();
        return (low ? valid.low() - value : value - valid.high()) <= SATURATION * (valid.high() - valid.low())
                && limits.stream().anyMatch(limit -> low == (limit.alarm() < limit.normal()));
    }

    /** How much older than another of its events one may be, and still speak of the same time. In milliseconds. */
    public long staleMillis() {
        return (staleAfter == null ? DEFAULT_STALE_AFTER : staleAfter).toMillis();
    }

    /** How long its data stays live. A contact reports only changes, so it has no such time unless one is given. */
    public @Nullable Duration freshFor() {
        return staleAfter == null && takesReadings() ? DEFAULT_STALE_AFTER : staleAfter;
    }

    /** Two listings of one signal as one: both limits, all aliases, more samples, and the stricter of the rest. */
    public Signal merge(Signal other) {
        if (unit != null && other.unit != null && !Units.same(unit, other.unit)) {
            throw new InvalidInputException("signal " + id + " is listed in both " + Names.quote(unit) + " and "
                    + Names.quote(other.unit) + "; use one unit");
        }
        if (learn != null && other.learn != null && !learn.equals(other.learn)) {
            throw new InvalidInputException(
                    "signal " + id + " is listed with two different 'learn'; a vessel learns each signal once");
        }
        Range both = valid == null ? other.valid : valid;
        if (valid != null && other.valid != null) {
            both = new Range(Math.max(valid.low(), other.valid.low()), Math.min(valid.high(), other.valid.high()));
        }
        return new Signal(
                id,
                unit == null ? other.unit : unit,
                Stream.concat(limits.stream(), other.limits.stream()).distinct().toList(),
                Math.max(samples, other.samples),
                both,
                shorter(staleAfter, other.staleAfter),
                Stream.concat(aliases.stream(), other.aliases.stream())
                        .distinct()
                        .toList(),
                context || other.context,
                Stream.concat(gates.stream(), other.gates.stream()).distinct().toList(),
                shorter(frozenAfter, other.frozenAfter),
                learn == null ? other.learn : learn);
    }

    private static @Nullable Duration shorter(@Nullable Duration one, @Nullable Duration other) {
        return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
    }
}

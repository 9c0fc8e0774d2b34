package io.fleetrisk.model;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A measurement or alarm point that bears on a hazard.
 *
 * @param limits none if it takes only discrete events, two if it has limits on both sides
 * @param samples how many of the newest readings the median is taken over
 * @param valid the readings that a working sensor can give
 * @param staleAfter as given; see {@link #freshFor()}
 * @param aliases other names under which ships send it
 */
public record Signal(
        String id,
        @Nullable String unit,
        List<Limit> limits,
        int samples,
        @Nullable Range valid,
        @Nullable Duration staleAfter,
        List<String> aliases) {
    public static final Duration DEFAULT_STALE_AFTER = Duration.ofHours(6);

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
        return !limits.isEmpty();
    }

    public boolean isValid(double value) {
        return valid == null || valid.contains(value);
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
                staleAfter == null || (other.staleAfter != null && other.staleAfter.compareTo(staleAfter) < 0)
                        ? other.staleAfter
                        : staleAfter,
                Stream.concat(aliases.stream(), other.aliases.stream())
                        .distinct()
                        .toList());
    }
}

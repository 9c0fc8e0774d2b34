package io.fleetrisk.risk;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one source of one signal has reported. Each part keeps the newest by event time and breaks ties by content, so the
 * same events give the same state in any order and any number of times.
 */
public final class Sensor {
    /** The readings that share a time. The worst of them is the least or the greatest, whatever the limits become. */
    public record Sample(long time, double low, double high) {
        private Sample with(double value) {
            return new Sample(time, Math.min(low, value), Math.max(high, value));
        }

        private double worst(Signal listing) {
            return low != high && listing.degree(low) > listing.degree(high) ? low : high;
        }
    }

    /** A discrete event. */
    public record Discrete(long time, ConditionKind kind) {
        private boolean supersedes(@Nullable Discrete other) {
            return other == null
                    || time > other.time
                    || (time == other.time && Degrees.of(kind) > Degrees.of(other.kind));
        }
    }

    /** An event that may set the signal's degree, which is in hundredths. */
    record Witness(int degree, long time, ConditionKind kind, double value, String source) {
        static @Nullable Witness worse(@Nullable Witness one, @Nullable Witness other) {
            if (one == null || other == null) {
                return one == null ? other : one;
            }
            return other.degree > one.degree || (other.degree == one.degree && other.time > one.time) ? other : one;
        }
    }

    static final long NEVER = Long.MIN_VALUE;

    private final String source;
    /** Valid readings, newest first. */
    private final List<Sample> samples = new ArrayList<>(1);

    private @Nullable Sample fault;
    private @Nullable Discrete alarm;
    private @Nullable Discrete failure;

    Sensor(String source) {
        this.source = source;
    }

    public String source() {
        return source;
    }

    /** The readings that must be stored to rebuild this state. */
    public List<Sample> readings() {
        return fault == null
                ? Collections.unmodifiableList(samples)
                : Stream.concat(samples.stream(), Stream.of(fault)).toList();
    }

    /** The discrete events that must be stored to rebuild this state. */
    public List<Discrete> events() {
        if (alarm == null) {
            return failure == null ? List.of() : List.of(failure);
        }
        return failure == null ? List.of(alarm) : List.of(alarm, failure);
    }

    /** Returns whether the state changed. */
    boolean add(Observation event, Signal signal) {
        return switch (event.kind()) {
            case READING ->
                event.isValid()
                        ? addSample(event.time(), event.value(), signal.samples())
                        : addFault(event.time(), event.value());
            case WARNING, ALARM, CLEARED -> {
                Discrete next = new Discrete(event.time(), event.kind());
                boolean newer = next.supersedes(alarm);
                alarm = newer ? next : alarm;
                yield newer;
            }
            case FAILURE, REPAIRED -> {
                Discrete next = new Discrete(event.time(), event.kind());
                boolean newer = next.supersedes(failure);
                failure = newer ? next : failure;
                yield newer;
            }
        };
    }

    private boolean addSample(long time, double value, int kept) {
        int place = 0;
        while (place < samples.size() && samples.get(place).time() > time) {
            place++;
        }
        if (place < samples.size() && samples.get(place).time() == time) {
            Sample merged = samples.get(place).with(value);
            return !merged.equals(samples.set(place, merged));
        }
        if (place >= kept) {
            return false;
        }
        if (samples.size() == kept) {
            samples.remove(kept - 1);
        }
        samples.add(place, new Sample(time, value, value));
        return true;
    }

    private boolean addFault(long time, double value) {
        Sample before = fault;
        if (before != null && before.time() > time) {
            return false;
        }
        fault = before != null && before.time() == time ? before.with(value) : new Sample(time, value, value);
        return !fault.equals(before);
    }

    /** The worst of the median reading, the alarm state and the failure state. */
    @Nullable
    Witness witness(Signal listing) {
        return Witness.worse(Witness.worse(median(listing), witness(alarm)), witness(failure));
    }

    private @Nullable Witness witness(@Nullable Discrete event) {
        return event == null ? null : new Witness(Degrees.of(event.kind()), event.time(), event.kind(), 0, source);
    }

    private @Nullable Witness median(Signal listing) {
        int count = listing.takesReadings() ? Math.min(samples.size(), listing.samples()) : 0;
        if (count == 0) {
            return null;
        }
        int[] degrees = new int[count];
        for (int i = 0; i < count; i++) {
            degrees[i] = Degrees.round(listing.degree(samples.get(i).worst(listing)));
        }
        int[] rising = degrees.clone();
        Arrays.sort(rising);
        int median = rising[count / 2]; // Of two middle ones, the worse.
        int newest = 0;
        while (degrees[newest] != median) {
            newest++;
        }
        Sample sample = samples.get(newest);
        return new Witness(median, sample.time(), ConditionKind.READING, sample.worst(listing), source);
    }

    /** The time of the newest reading, valid or not. */
    long newestReading() {
        return Math.max(samples.isEmpty() ? NEVER : samples.get(0).time(), fault == null ? NEVER : fault.time());
    }

    long newestDiscrete() {
        return Math.max(alarm == null ? NEVER : alarm.time(), failure == null ? NEVER : failure.time());
    }

    boolean isFaulty() {
        return fault != null && fault.time() == newestReading();
    }
}

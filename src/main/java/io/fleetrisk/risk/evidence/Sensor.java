package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Signal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one source of one signal has reported. Each part keeps the newest by event time and breaks ties by content, so the
 * same events give the same state in any order and any number of times.
 */
public final class Sensor {
    /** The least and the greatest of the readings that share a time. */
    public record Sample(long time, double low, double high) {}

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

    public static final long NEVER = Long.MIN_VALUE;

    private final String source;
    /** Those of the median, and the one before them, which shows when an alarm had not yet begun. */
    private final Readings valid;
    /** The newest reading outside the valid range. */
    private @Nullable Readings fault;

    private @Nullable Discrete alarm;
    private @Nullable Discrete failure;

    private boolean unsaved;

    Sensor(String source, int samples) {
        this.source = source;
        valid = new Readings(samples + 1);
    }

    /** Marks it as newer than its stored form, and returns whether it was not so marked. */
    public boolean markUnsaved() {
        boolean was = unsaved;
        unsaved = true;
        return !was;
    }

    public void markSaved() {
        unsaved = false;
    }

    public String source() {
        return source;
    }

    /** The readings that must be stored to rebuild this state. */
    public List<Sample> readings() {
        List<Sample> samples = new ArrayList<>();
        for (Readings kept : fault == null ? List.of(valid) : List.of(valid, fault)) {
            for (int place = 0; place < kept.size(); place++) {
                samples.add(new Sample(kept.time(place), kept.low(place), kept.high(place)));
            }
        }
        return samples;
    }

    /** The discrete events that must be stored to rebuild this state. */
    public List<Discrete> events() {
        if (alarm == null) {
            return failure == null ? List.of() : List.of(failure);
        }
        return failure == null ? List.of(alarm) : List.of(alarm, failure);
    }

    /** Returns whether the state changed. */
    boolean add(Observation event) {
        return switch (event.kind()) {
            case READING -> (event.isValid() ? valid : faults()).add(event.time(), event.value());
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

    private Readings faults() {
        if (fault == null) {
            fault = new Readings(1);
        }
        return fault;
    }

    /** The worst of the median reading, the alarm state and the failure state. */
    @Nullable
    Witness witness(Signal listing) {
        return Witness.worse(Witness.worse(median(listing), witness(alarm)), witness(failure));
    }

    /** Adds the parts that have reported. */
    void parts(Signal listing, List<SensorPart> parts) {
        Witness median = median(listing);
        if (median != null) {
            parts.add(new SensorPart(this, ConditionKind.READING, median.degree(), valid.time(0), median.value()));
        }
        for (Discrete event : events()) {
            parts.add(
                    new SensorPart(this, SensorPart.kindFor(event.kind()), Degrees.of(event.kind()), event.time(), 0));
        }
    }

    /** The time of the newest valid event of the part that events of this kind speak for, or {@link #NEVER}. */
    public long newest(ConditionKind kind) {
        if (kind == ConditionKind.READING) {
            return valid.size() == 0 ? NEVER : valid.time(0);
        }
        Discrete event = SensorPart.kindFor(kind) == ConditionKind.ALARM ? alarm : failure;
        return event == null ? NEVER : event.time();
    }

    /** The time of the last reading before one of the newest that was not at an alarm limit, or {@link #NEVER} if none is kept. */
    public long outOfAlarmBefore(long time, Signal listing) {
        for (int place = 0; place < valid.size(); place++) {
            if (valid.time(place) < time && Degrees.round(listing.degree(valid.worst(place, listing))) < Degrees.FULL) {
                return valid.time(place);
            }
        }
        return NEVER;
    }

    private @Nullable Witness witness(@Nullable Discrete event) {
        return event == null ? null : new Witness(Degrees.of(event.kind()), event.time(), event.kind(), 0, source);
    }

    /** Of two middle readings the worse, and of equal ones the newest. */
    private @Nullable Witness median(Signal listing) {
        int count = listing.takesReadings() ? Math.min(valid.size(), listing.samples()) : 0;
        int[] degrees = new int[count];
        for (int place = 0; place < count; place++) {
            degrees[place] = Degrees.round(listing.degree(valid.worst(place, listing)));
        }
        for (int place = 0; place < count; place++) {
            if (isMedian(degrees[place], degrees)) {
                return new Witness(
                        degrees[place], valid.time(place), ConditionKind.READING, valid.worst(place, listing), source);
            }
        }
        return null;
    }

    private static boolean isMedian(int degree, int[] degrees) {
        int below = 0;
        int notAbove = 0;
        for (int other : degrees) {
            below += other < degree ? 1 : 0;
            notAbove += other <= degree ? 1 : 0;
        }
        return below <= degrees.length / 2 && degrees.length / 2 < notAbove;
    }

    /** The time of the newest reading, valid or not. */
    public long newestReading() {
        return Math.max(newest(ConditionKind.READING), fault == null ? NEVER : fault.time(0));
    }

    long newestDiscrete() {
        return Math.max(alarm == null ? NEVER : alarm.time(), failure == null ? NEVER : failure.time());
    }

    boolean isFaulty() {
        return fault != null && fault.time(0) == newestReading();
    }
}

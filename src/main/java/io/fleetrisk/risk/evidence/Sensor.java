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

    public static final long NEVER = Long.MIN_VALUE;

    private final String source;
    /** Those of the median, and the one before them, which shows when an alarm had not yet begun. */
    private final Readings valid;
    /** The newest reading outside the valid range. */
    private @Nullable Readings fault;

    private @Nullable Discrete alarm;
    private @Nullable Discrete failure;

    /** The readings' runs of equal values, if a listing has {@code frozenAfter}. */
    private final @Nullable Trace equalRuns;
    /** The degrees of the alarm state, if a listing is gated. */
    private final @Nullable Trace alarms;

    private boolean unsaved;

    Sensor(String source, Signal signal, Trace.Likeness sameAlarm) {
        this.source = source;
        valid = new Readings(signal.samples() + 1);
        equalRuns = signal.frozenAfter() == null ? null : new Trace(Sensor::equalsTheOneBefore);
        alarms = signal.gates().isEmpty() ? null : new Trace(sameAlarm);
    }

    private static boolean equalsTheOneBefore(Trace trace, int place) {
        return trace.low(place) == trace.high(place + 1)
                && trace.high(place) == trace.low(place + 1)
                && trace.low(place) == trace.high(place);
    }

    @Nullable
    Trace equalRuns() {
        return equalRuns;
    }

    @Nullable
    Trace alarms() {
        return alarms;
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
            case READING -> {
                if (!event.isValid()) {
                    yield faults().add(event.time(), event.value());
                }
                boolean traced = equalRuns != null && equalRuns.add(event.time(), event.value());
                yield valid.add(event.time(), event.value()) || traced;
            }
            case WARNING, ALARM, CLEARED -> {
                Discrete next = new Discrete(event.time(), event.kind());
                boolean newer = next.supersedes(alarm);
                alarm = newer ? next : alarm;
                yield (alarms != null && alarms.add(event.time(), Degrees.of(event.kind()))) || newer;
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

    /**
     * The median of the newest readings that count: those that the gates let through, and that are not too old beside the newest. Of
     * two middle readings it takes the worse, and of equal ones the newest. If none counts it is the newest, at degree 0.
     */
    @Nullable
    SensorPart median(Signal listing, Gates gates) {
        if (valid.size() == 0 || !listing.takesReadings()) {
            return null;
        }
        long newest = valid.time(0);
        int[] degrees = new int[Math.min(valid.size(), listing.samples())];
        int count = 0;
        while (count < degrees.length
                && newest - valid.time(count) <= listing.staleMillis()
                && gates.counts(Gates.NOW, valid.time(count))) {
            degrees[count] = Degrees.round(listing.degree(valid.worst(count, listing)));
            count++;
        }
        for (int place = 0; place < count; place++) {
            if (isMedian(degrees[place], degrees, count)) {
                return new SensorPart(
                        this,
                        SensorPart.Kind.READING,
                        degrees[place],
                        valid.time(place),
                        ConditionKind.READING,
                        valid.worst(place, listing),
                        newest);
            }
        }
        return new SensorPart(
                this,
                SensorPart.Kind.READING,
                0,
                newest,
                ConditionKind.READING,
                valid.worst(0, listing),
                Math.max(newest, gates.presentSince(newest)));
    }

    /** The alarm state. While the signal does not count, only what was raised while it ran stands. */
    @Nullable
    SensorPart alarm(Gates gates, long newestOfSignal) {
        if (alarm == null) {
            return null;
        }
        int degree = Degrees.of(alarm.kind());
        long turned = alarm.time();
        int whileRunning =
                degree == 0 || alarms == null || gates.isEmpty() ? degree : raisedWhileRunning(alarms, gates);
        if (whileRunning < degree) {
            turned = Math.max(turned, gates.presentSince(newestOfSignal));
            degree = gates.present(newestOfSignal) == Gates.Phase.COUNTS ? degree : whileRunning;
        }
        return new SensorPart(this, SensorPart.Kind.ALARM, degree, alarm.time(), alarm.kind(), 0, turned);
    }

    /** The greatest degree since the last all-clear that is dated while running. */
    private static int raisedWhileRunning(Trace alarms, Gates gates) {
        int greatest = 0;
        for (int place = 0; place < alarms.size() && alarms.high(place) > 0; place++) {
            if (isWhileRunning(alarms, alarms.time(place), gates)) {
                greatest = Math.max(greatest, (int) alarms.high(place));
            }
        }
        return greatest;
    }

    /** Whether a warning or an alarm that it has taken is dated while running. */
    boolean isWhileRunning(long time, Gates gates) {
        return alarms == null || isWhileRunning(alarms, time, gates);
    }

    /** Just after a start a new one is, but not the repeat of one from before. */
    private static boolean isWhileRunning(Trace alarms, long time, Gates gates) {
        Gates.Phase phase = gates.phase(time, time);
        if (phase != Gates.Phase.SETTLING) {
            return phase == Gates.Phase.COUNTS;
        }
        int place = alarms.floor(time);
        return place + 1 >= alarms.size() || alarms.high(place + 1) < alarms.high(place);
    }

    /** The failure state, after the signal's last repair that named no source. */
    @Nullable
    SensorPart failure(long repairedAt) {
        if (failure == null) {
            return null;
        }
        Discrete last = failure.kind() == ConditionKind.FAILURE && failure.time() < repairedAt
                ? new Discrete(repairedAt, ConditionKind.REPAIRED)
                : failure;
        return new SensorPart(
                this, SensorPart.Kind.FAILURE, Degrees.of(last.kind()), last.time(), last.kind(), 0, last.time());
    }

    /** Whether the readings of this running spell have all been equal for the listing's {@code frozenAfter}. */
    boolean isFrozen(Signal listing, Gates gates) {
        Trace runs = equalRuns;
        if (listing.frozenAfter() == null
                || runs == null
                || runs.size() == 0
                || !gates.counts(Gates.NOW, runs.time(0))) {
            return false;
        }
        long from = gates.presentSince(runs.time(0));
        int first = 0;
        while (first + 1 < runs.size() && runs.until(first + 1) >= from && equalsTheOneBefore(runs, first)) {
            first++;
        }
        return runs.time(0) - Math.max(from, runs.time(first))
                >= listing.frozenAfter().toMillis();
    }

    /** The time of the newest valid event of the part that events of this kind speak for, or {@link #NEVER}. */
    public long newest(ConditionKind kind) {
        if (kind == ConditionKind.READING) {
            return valid.size() == 0 ? NEVER : valid.time(0);
        }
        Discrete event = SensorPart.Kind.of(kind) == SensorPart.Kind.ALARM ? alarm : failure;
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

    private static boolean isMedian(int degree, int[] degrees, int count) {
        int below = 0;
        int notAbove = 0;
        for (int i = 0; i < count; i++) {
            below += degrees[i] < degree ? 1 : 0;
            notAbove += degrees[i] <= degree ? 1 : 0;
        }
        return below <= count / 2 && count / 2 < notAbove;
    }

    /** The time of the newest reading, valid or not. */
    public long newestReading() {
        return Math.max(newest(ConditionKind.READING), fault == null ? NEVER : fault.time(0));
    }

    long newestEvent() {
        return Math.max(
                newestReading(),
                Math.max(alarm == null ? NEVER : alarm.time(), failure == null ? NEVER : failure.time()));
    }

    boolean isRaised() {
        return alarm != null && alarm.kind() != ConditionKind.CLEARED;
    }

    public boolean isOutOfRange() {
        return fault != null && fault.time(0) == newestReading();
    }
}

package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.ConditionKind;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a signal says under one hazard, which can be in alarm by itself. The worst part sets the signal's degree.
 *
 * @param sensor absent for the learned part, which takes all sources together
 * @param degree in hundredths
 * @param time of the event that sets the degree, in epoch milliseconds; {@code event} is its kind and {@code value} its reading
 * @param turned the event time from which it has stood as it does, as far as the newest events and the gates show
 */
public record SensorPart(
        @Nullable Sensor sensor, Kind kind, int degree, long time, ConditionKind event, double value, long turned) {
    /** A sensor's median, its alarm state and its failure state, and the signal's deviation. */
    public enum Kind {
        READING,
        ALARM,
        FAILURE,
        LEARNED;

        /** The part that an event speaks for. */
        public static Kind of(ConditionKind event) {
            return switch (event) {
                case READING -> READING;
                case WARNING, ALARM, CLEARED -> ALARM;
                case FAILURE, REPAIRED -> FAILURE;
            };
        }
    }

    /** Empty for the default sensor and the learned part. */
    public String source() {
        return sensor == null ? "" : sensor.source();
    }

    /** Of two that are as bad, the newer, and then the first. */
    static @Nullable SensorPart worse(@Nullable SensorPart one, @Nullable SensorPart other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        return other.degree > one.degree || (other.degree == one.degree && other.time > one.time) ? other : one;
    }
}

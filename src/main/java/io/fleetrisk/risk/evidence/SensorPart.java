package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.ConditionKind;

/**
 * One of the three things that a sensor says, each of which can be in alarm by itself.
 *
 * @param kind {@code READING} for its median, {@code ALARM} for its alarm state and {@code FAILURE} for its failure state
 * @param degree in hundredths
 * @param time of the part's newest event, in epoch milliseconds
 * @param value the reading that sets the degree; 0 for the other parts
 */
public record SensorPart(Sensor sensor, ConditionKind kind, int degree, long time, double value) {
    /** The part that events of a kind speak for. */
    public static ConditionKind kindFor(ConditionKind event) {
        return switch (event) {
            case READING -> ConditionKind.READING;
            case WARNING, ALARM, CLEARED -> ConditionKind.ALARM;
            case FAILURE, REPAIRED -> ConditionKind.FAILURE;
        };
    }
}

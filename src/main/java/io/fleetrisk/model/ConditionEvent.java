package io.fleetrisk.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A reading or a discrete event from a vessel's equipment.
 *
 * @param vesselId an id, IMO number or MMSI
 * @param signal an id or alias
 * @param source which sensor, where a signal has several
 * @param unit absent for the signal's own
 */
public record ConditionEvent(
        String vesselId,
        Instant time,
        String signal,
        ConditionKind kind,
        @Nullable Double value,
        @Nullable String unit,
        @Nullable String source)
        implements Event {
    public static ConditionEvent reading(String vesselId, Instant time, String signal, double value) {
        return new ConditionEvent(vesselId, time, signal, ConditionKind.READING, value, null, null);
    }

    public static ConditionEvent discrete(String vesselId, Instant time, String signal, ConditionKind kind) {
        return new ConditionEvent(vesselId, time, signal, kind, null, null, null);
    }
}

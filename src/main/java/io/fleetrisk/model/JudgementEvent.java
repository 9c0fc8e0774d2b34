package io.fleetrisk.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An expert's revision of one cell for one vessel.
 *
 * @param value absent to restore the baseline
 * @param reason why, for the logbook
 */
public record JudgementEvent(
        String vesselId,
        Instant time,
        String assessment,
        Cell cell,
        @Nullable String value,
        @Nullable String reason) implements Event {
    public JudgementEvent(String vesselId, Instant time, String assessment, Cell cell, @Nullable String value) {
        this(vesselId, time, assessment, cell, value, null);
    }
}

package io.fleetrisk.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An expert's revision of one cell for one vessel.
 *
 * @param value absent to restore the baseline
 */
public record JudgementEvent(
        String vesselId,
        Instant time,
        String assessment,
        Cell cell,
        @Nullable String value) implements Event {}

package io.fleetrisk.risk;

import io.fleetrisk.model.ConditionKind;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What one signal says about a hazard. The source, kind, value and time are those of the event that sets the degree.
 *
 * @param degree from 0 (normal) to 1 (alarm), rounded to 0.01
 */
public record SignalEvidence(
        String signal,
        @Nullable String source,
        @Nullable ConditionKind kind,
        @Nullable Double value,
        @Nullable String unit,
        double degree,
        @Nullable Instant time,
        DataStatus status) {}

package io.fleetrisk.model;

import java.time.Instant;

/** Something sent to the monitor, as it was sent: well formed, but not yet checked against the model. */
public sealed interface Event permits ConditionEvent, JudgementEvent, Acknowledgement {
    Instant time();
}

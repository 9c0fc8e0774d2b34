package io.fleetrisk.model;

import java.util.Locale;

/** Why an input was rejected, in few enough kinds to count them. */
public enum RejectionCause {
    MALFORMED,
    UNKNOWN_VESSEL,
    UNKNOWN_ASSESSMENT,
    UNKNOWN_ALERT,
    BAD_JUDGEMENT,
    BAD_VALUE,
    OUT_OF_RANGE,
    BAD_UNIT,
    BAD_TIME,
    OVER_LIMIT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

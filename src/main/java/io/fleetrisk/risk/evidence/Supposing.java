package io.fleetrisk.risk.evidence;

/** What a hazard is scored under. */
public enum Supposing {
    NOTHING,
    /** Its condition is 1. */
    ALARM,
    NOTHING_LEARNED,
    /** Each learned signal is at its recent peak. */
    RECENT_PEAKS
}

package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.ConditionKind;

/** Degrees are held in whole hundredths, so that sums and comparisons do not depend on order. */
public final class Degrees {
    public static final int HALF = 50;
    public static final int FULL = 100;

    /** Keeps a true half, such as 0.285, from rounding down because binary cannot hold it. */
    private static final double NOISE = 1e-9;

    private Degrees() {}

    public static int round(double degree) {
        return (int) Math.round(degree * FULL + NOISE);
    }

    static int of(ConditionKind kind) {
        return switch (kind) {
            case ALARM, FAILURE -> FULL;
            case WARNING -> HALF;
            case CLEARED, REPAIRED -> 0;
            case READING -> throw new IllegalArgumentException("a reading's degree depends on its value");
        };
    }

    public static double fraction(long hundredths) {
        return hundredths / (double) FULL;
    }
}

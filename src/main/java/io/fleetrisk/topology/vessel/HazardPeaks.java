package io.fleetrisk.topology.vessel;

import io.fleetrisk.risk.fleet.WindowTotals;
import java.util.Arrays;

/** The greatest degree of each hazard of one vessel and assessment in one window, in hundredths. */
final class HazardPeaks {
    private final byte[] degrees;
    private long start = Long.MIN_VALUE;

    HazardPeaks(int hazards) {
        degrees = new byte[hazards];
    }

    /** False if the hazard at that position has already had as much in the window. Another window takes this one's place. */
    boolean raise(long windowStart, int hazard, int degree) {
        if (start != windowStart) {
            start = windowStart;
            Arrays.fill(degrees, (byte) WindowTotals.NO_PEAK);
        }
        if (degree <= degrees[hazard]) {
            return false;
        }
        degrees[hazard] = (byte) degree;
        return true;
    }
}

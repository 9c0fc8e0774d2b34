package io.fleetrisk.topology.vessel;

import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.WindowTotals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The greatest degree of each hazard of one vessel and assessment in one window, in hundredths. */
final class HazardPeaks {
    private final Study study;
    private final byte[] degrees;
    private long start = Long.MIN_VALUE;

    /** Those of hazards that the model has lost, and may get back. */
    private Map<String, Integer> unmodelled = Map.of();

    HazardPeaks(VesselRisk risk) {
        study = risk.study();
        degrees = new byte[study.assessment().hazards().size()];
    }

    boolean isOf(long windowStart) {
        return start == windowStart;
    }

    /** Turns to another window, of which these are known. */
    void turnTo(long windowStart, Map<String, Integer> known) {
        start = windowStart;
        Arrays.fill(degrees, (byte) WindowTotals.NO_PEAK);
        Map<String, Integer> others = new HashMap<>();
        known.forEach((hazard, degree) -> {
            if (study.hazard(hazard) == null) {
                others.put(hazard, degree);
            } else {
                raise(study.position(hazard), degree);
            }
        });
        unmodelled = Map.copyOf(others);
    }

    /** Gives the peak that the hazard at a position had before, or {@link WindowTotals#NO_PEAK}. */
    int raise(int hazard, int degree) {
        int before = degrees[hazard];
        degrees[hazard] = (byte) Math.max(before, degree);
        return before;
    }

    Map<String, Integer> byHazard() {
        Map<String, Integer> peaks = new HashMap<>(unmodelled);
        for (int position = 0; position < degrees.length; position++) {
            if (degrees[position] != WindowTotals.NO_PEAK) {
                peaks.put(study.assessment().hazards().get(position).id(), (int) degrees[position]);
            }
        }
        return peaks;
    }
}

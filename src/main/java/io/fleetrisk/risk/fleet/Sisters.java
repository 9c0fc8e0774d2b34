package io.fleetrisk.risk.fleet;

import io.fleetrisk.risk.evidence.Degrees;
import java.util.Map;

/**
 * The recent failures among the vessels of one class that use one assessment.
 *
 * @param vessels how many such vessels there are
 * @param failed how many of them had a failure, by the hazard's position in the assessment
 */
public record Sisters(int vessels, Map<Integer, Integer> failed) {
    public static final Sisters NONE = new Sisters(0, Map.of());

    /** Failure-free ships added to every class, so that one failure in a class of one does not read as certainty. */
    private static final int PRIOR = 5;

    /** k/(n + 5), rounded up to 0.01. */
    public double experience(int hazard) {
        int hundredths = -Math.floorDiv(-Degrees.FULL * failed.getOrDefault(hazard, 0), vessels + PRIOR);
        return Degrees.fraction(hundredths);
    }

    public String describe(int hazard) {
        return "fleet experience: " + failed.get(hazard) + " of " + vessels
                + " ships of this class had a failure in the last " + FleetExperience.MEMORY.toDays() + " days";
    }
}

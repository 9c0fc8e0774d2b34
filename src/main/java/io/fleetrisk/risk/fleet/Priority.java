package io.fleetrisk.risk.fleet;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.DataStatus;
import java.util.Comparator;

/** One hazard on one vessel, as a candidate for the fleet's attention. The data status is its ranking's. */
public record Priority(
        String vesselId, String hazard, String name, double riskIndex, Level level, DataStatus dataStatus) {
    /** Highest index first, and ties by id so that the list does not depend on arrival. */
    public static final Comparator<Priority> ORDER = Comparator.comparingDouble(Priority::riskIndex)
            .reversed()
            .thenComparing(Priority::vesselId)
            .thenComparing(Priority::hazard);
}

package io.fleetrisk.risk.fleet;

import io.fleetrisk.risk.DataStatus;
import java.time.Instant;
import java.util.List;

/**
 * The highest vessel-hazard pairs of one assessment.
 *
 * @param dataStatus over all the vessels that use the assessment
 */
public record FleetPriorities(
        String assessment,
        String modelVersion,
        Instant time,
        DataStatus dataStatus,
        List<Priority> priorities,
        LevelCounts vesselsByLevel) {
    public static final int SIZE = 50;

    /** The same content under another time. */
    public FleetPriorities at(Instant newTime) {
        return new FleetPriorities(assessment, modelVersion, newTime, dataStatus, priorities, vesselsByLevel);
    }
}

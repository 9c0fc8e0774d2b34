package io.fleetrisk.risk;

import java.time.Instant;
import java.util.List;

/**
 * One vessel's hazards under one assessment. With the assessment of that {@code modelVersion}, it holds all that is needed
 * to compute it again.
 *
 * @param hazards in rank order
 */
public record Ranking(
        String vesselId,
        String assessment,
        String method,
        String modelVersion,
        Instant time,
        DataStatus dataStatus,
        List<RankedHazard> hazards,
        List<UnratedHazard> unrated,
        List<String> warnings,
        List<Revision> revisions) {
    /** The key of its record in the rankings topic. */
    public String key() {
        return key(vesselId, assessment);
    }

    public static String key(String vesselId, String assessment) {
        return vesselId + "/" + assessment;
    }

    /** The same content under another vessel id or time. */
    public Ranking relabelled(String newVesselId, Instant newTime) {
        return new Ranking(
                newVesselId,
                assessment,
                method,
                modelVersion,
                newTime,
                dataStatus,
                hazards,
                unrated,
                warnings,
                revisions);
    }
}

package io.fleetrisk.risk;

import io.fleetrisk.model.Level;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of a ranking.
 *
 * @param riskIndex with the vessel's live judgements and the lift
 * @param baselineIndex from the model's files alone; absent if only live judgements rate the hazard
 * @param judgedIndex with the vessel's live judgements and no lift
 * @param condition the greatest degree of its signals
 * @param reasons why it stands apart from its baseline, in words
 * @param details figures that the method reports beside its score
 */
public record RankedHazard(
        String id,
        String name,
        int rank,
        double score,
        double riskIndex,
        @Nullable Double baselineIndex,
        double judgedIndex,
        Level level,
        double lift,
        double condition,
        double fleetExperience,
        List<SignalEvidence> evidence,
        List<String> reasons,
        Map<String, Double> details) {}

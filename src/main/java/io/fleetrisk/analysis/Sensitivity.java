package io.fleetrisk.analysis;

import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How firm a ranking is.
 *
 * @param trials how many sets of perturbed weights were tried
 * @param perturbation the greatest share by which a weight was raised or lowered
 * @param hazards in rank order
 * @param concordance absent where a note says why
 */
public record Sensitivity(
        long seed,
        int trials,
        double perturbation,
        List<HazardRanges> hazards,
        @Nullable Concordance concordance,
        List<String> notes) {

    /** The ranks that a hazard took, its own included. Rank 1 is the riskiest, so {@code from} is at most {@code to}. */
    public record Range(int from, int to) {
        Range span(Range other) {
            return new Range(Math.min(from, other.from), Math.max(to, other.to));
        }
    }

    /** A hazard's range of ranks under each kind of trial, and under all. */
    public record HazardRanges(
            String id,
            String name,
            int rank,
            Range expertLeftOut,
            Range hazardLeftOut,
            Range weightsPerturbed,
            Range overall) {}

    /** Ranks again without each expert, without each hazard, and under weights perturbed from {@code seed}. */
    public static Sensitivity of(Study study, Ranking ranking, long seed) {
        Trials trials = new Trials(new Basis(study, ranking), Standings.of(ranking));
        Map<String, Range> experts = trials.withoutEachExpert();
        Map<String, Range> hazards = trials.withoutEachHazard();
        Map<String, Range> weights = trials.withPerturbedWeights(seed);
        List<HazardRanges> ranges = new ArrayList<>();
        for (RankedHazard hazard : ranking.hazards()) {
            Range own = new Range(hazard.rank(), hazard.rank());
            Range byExpert = own.span(experts.getOrDefault(hazard.id(), own));
            Range byHazard = own.span(hazards.getOrDefault(hazard.id(), own));
            Range byWeight = own.span(weights.getOrDefault(hazard.id(), own));
            ranges.add(new HazardRanges(
                    hazard.id(),
                    hazard.name(),
                    hazard.rank(),
                    byExpert,
                    byHazard,
                    byWeight,
                    byExpert.span(byHazard).span(byWeight)));
        }
        Concordance concordance = trials.concordance().orElse(null);
        return new Sensitivity(seed, Trials.PERTURBED, Trials.PERTURBATION, ranges, concordance, trials.notes());
    }
}

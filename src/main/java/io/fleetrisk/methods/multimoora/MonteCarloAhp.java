package io.fleetrisk.methods.multimoora;

import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.methods.shared.Figures;
import io.fleetrisk.methods.shared.Saaty;
import io.fleetrisk.weights.ComparisonMatrix;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Fuzzy AHP by simulation: each ratio r is the triangle (r − 1, r, r + 1) on Saaty's scale, and is drawn from it. */
final class MonteCarloAhp {
    private static final int MOST_SAMPLES = 2_000;
    private static final int FEWEST_SAMPLES = 20;

    /** Large panels get fewer samples, to keep to about this many draws. */
    private static final long DRAWS = 10_000_000;

    private MonteCarloAhp() {}

    /** Each hazard's mean priority over the samples. */
    static SecondOpinion opinion(HazardComparisons comparisons, double[] expertWeights, long seed) {
        List<Comparisons<Double>> panel = comparisons.complete().stream()
                .filter(one -> expertWeights[one.expert()] > 0)
                .toList();
        if (panel.isEmpty()) {
            return opinion(Map.of(), "No expert has compared every pair of hazards, which this method needs.");
        }
        int size = comparisons.hazardIds().size();
        long draws = (long) panel.size() * size * (size - 1) / 2;
        int samples = (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, DRAWS / draws));
        double[] shares = Comparisons.shares(panel, expertWeights);
        SplittableRandom random = new SplittableRandom(seed);
        double[] means = new double[size];
        for (int sample = 0; sample < samples; sample++) {
            double[] priorities = ComparisonMatrix.of(size, (i, j) -> {
                        double log = 0;
                        for (int k = 0; k < shares.length; k++) {
                            log += shares[k] * Math.log(draw(panel.get(k).get(i, j), random));
                        }
                        return Math.exp(log);
                    })
                    .priorities();
            for (int i = 0; i < size; i++) {
                means[i] += priorities[i] / samples;
            }
        }
        return opinion(
                Figures.named(comparisons.hazardIds(), means),
                "The mean of " + samples + " samples of the pairwise comparisons. Ratings and evidence play no part.");
    }

    private static SecondOpinion opinion(Map<String, Double> scores, String note) {
        return new SecondOpinion("monte-carlo-ahp", "Monte Carlo fuzzy AHP", scores, List.of(note));
    }

    /** The scale is walked in steps, ... 1/3, 1/2, 1, 2, 3 ..., so that a ratio and its mirror are drawn alike. */
    private static double draw(double ratio, SplittableRandom random) {
        double steps = (ratio >= 1 ? ratio - 1 : 1 - 1 / ratio) + random.nextDouble() - random.nextDouble();
        double drawn = Math.min(Saaty.GREATEST, 1 + Math.abs(steps));
        return steps >= 0 ? drawn : 1 / drawn;
    }
}

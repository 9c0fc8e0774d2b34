package io.fleetrisk.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/**
 * How far the experts agree on the order of the hazards.
 *
 * @param kendallW from 0 (no agreement) to 1 (one order)
 * @param agreement {@code good} above 0.7, {@code poor} below 0.5, and {@code medium} between. These limits have no
 *     published source, so only the JSON carries the word
 * @param pValue the chance of so high a W among unrelated orders, by the chi-squared approximation
 * @param hazards how many hazards all those experts rated
 */
public record Concordance(double kendallW, String agreement, double pValue, int experts, int hazards) {

    /**
     * W = 12S / (m²(n³ − n) − mΣ(t³ − t)) for m experts and n hazards, S being the squared spread of the hazards' rank
     * sums and t the size of each tie. Nothing for fewer than two experts or hazards, or if every expert ties them all.
     */
    static Optional<Concordance> of(List<Standings> experts) {
        int m = experts.size();
        List<String> hazards = experts.stream()
                .limit(1)
                .flatMap(first -> first.hazards().stream())
                .filter(id ->
                        experts.stream().allMatch(expert -> expert.scores().containsKey(id)))
                .toList();
        int n = hazards.size();
        if (m < 2 || n < 2) {
            return Optional.empty();
        }
        double mean = (n + 1) / 2.0;
        double[] sums = new double[n];
        // An expert's squared spread of midranks is (n³ − n − Σ(t³ − t))/12, which gives the denominator.
        double spreads = 0;
        for (Standings expert : experts) {
            double[] ranks = expert.midranks(hazards);
            for (int i = 0; i < n; i++) {
                sums[i] += ranks[i] - mean;
                spreads += (ranks[i] - mean) * (ranks[i] - mean);
            }
        }
        if (spreads == 0) {
            return Optional.empty();
        }
        double w = Arrays.stream(sums).map(sum -> sum * sum).sum() / (m * spreads);
        double p = 1 - new ChiSquaredDistribution(n - 1).cumulativeProbability(w * m * (n - 1));
        return Optional.of(new Concordance(w, w > 0.7 ? "good" : w < 0.5 ? "poor" : "medium", p, m, n));
    }
}

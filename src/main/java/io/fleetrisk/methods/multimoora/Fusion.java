package io.fleetrisk.methods.multimoora;

import io.fleetrisk.weights.Weights;
import java.util.List;

/** The ways to make one score of the three subordinate methods (step 6). */
enum Fusion {
    /** What two of the three support, as in MULTIMOORA's dominance rule. */
    MEDIAN {
        @Override
        double[] scores(List<Closeness> three) {
            double[] scores = new double[three.get(0).rows()];
            for (int row = 0; row < scores.length; row++) {
                double first = three.get(0).of(row);
                double second = three.get(1).of(row);
                scores[row] = Math.max(
                        Math.min(first, second),
                        Math.min(Math.max(first, second), three.get(2).of(row)));
            }
            return scores;
        }
    },

    /** Eqs. 37 and 38: the similarities are summed first. */
    ENTROPY {
        @Override
        double[] scores(List<Closeness> three) {
            double[] weights = entropyWeights(three);
            double[] scores = new double[three.get(0).rows()];
            for (int row = 0; row < scores.length; row++) {
                double toRiskiest = 0;
                double toSafest = 0;
                for (int k = 0; k < weights.length; k++) {
                    toRiskiest += weights[k] * three.get(k).toRiskiest(row);
                    toSafest += weights[k] * three.get(k).toSafest(row);
                }
                scores[row] = toRiskiest / (toRiskiest + toSafest);
            }
            return scores;
        }
    };

    abstract double[] scores(List<Closeness> three);

    /** Eq. 35. */
    static double[] entropyWeights(List<Closeness> three) {
        return Weights.normalised(three.stream()
                .mapToDouble(closeness -> Math.max(0, 1 - closeness.entropy()))
                .toArray());
    }
}

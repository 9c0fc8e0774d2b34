package io.fleetrisk.weights;

import io.fleetrisk.fuzzy.Triangle;
import java.util.List;

/** Criterion weights from the optimisation model of Wang et al. (2022), eqs. 19 to 23. */
public final class SimilarityWeights {
    /** σ: how the panel's preferences count against the ratings themselves. */
    private static final double SUBJECTIVE_SHARE = 0.5;

    /** Keeps 1/Σs finite where every preference is 0. */
    private static final double LEAST_SIMILARITY = 1e-9;

    private SimilarityWeights() {}

    /**
     * wⱼ ∝ σ/Σᵢs(xᵢⱼ, Vᵢ) + (1 − σ)Σs(xᵢⱼ, xₖⱼ), the last sum over all pairs of alternatives.
     *
     * @param columns for each criterion, each alternative's normalised rating
     * @param preferences V, for each alternative
     */
    public static double[] of(List<List<Triangle>> columns, double[] preferences) {
        return Weights.normalised(columns.stream()
                .mapToDouble(column -> weight(column, preferences))
                .toArray());
    }

    private static double weight(List<Triangle> column, double[] preferences) {
        double toPreferences = 0;
        double toEachOther = 0;
        for (int i = 0; i < column.size(); i++) {
            toPreferences += similarity(column.get(i), Triangle.crisp(preferences[i]));
            for (int k = i + 1; k < column.size(); k++) {
                toEachOther += similarity(column.get(i), column.get(k));
            }
        }
        return SUBJECTIVE_SHARE / Math.max(toPreferences, LEAST_SIMILARITY) + (1 - SUBJECTIVE_SHARE) * toEachOther;
    }

    /** Eq. 23; two zeros are alike. */
    private static double similarity(Triangle one, Triangle other) {
        double larger = Math.max(dot(one, one), dot(other, other));
        return larger == 0 ? 1 : dot(one, other) / larger;
    }

    private static double dot(Triangle one, Triangle other) {
        return one.low() * other.low() + one.mode() * other.mode() + one.high() * other.high();
    }
}

package io.fleetrisk.methods.ahp;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.model.Expert;
import io.fleetrisk.weights.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One expert's intuitionistic preferences between the categories under one hazard: steps 2 to 4. */
final class PreferenceRelation {
    /** Definition 4: a relation is acceptable below this distance from its consistent form. */
    static final double ACCEPTABLE = 0.1;

    /** On μ − ν, where a step of Saaty's scale is 0.1: more than lies between "equally" and a ratio of 2. */
    private static final double CLEARLY_APART = 0.25;

    /** On μ − ν: further than two answers that favour the same category can be taken to agree. */
    private static final double FAR_APART = 0.5;

    private static final double ROUNDING = 1e-9;

    private static final IntuitionisticValue SAME = new IntuitionisticValue(0.5, 0.5);

    private final int size;
    private final IntuitionisticValue[][] given;
    private final IntuitionisticValue[][] consistent;

    PreferenceRelation(Comparisons<Preference> comparisons, Expert expert) {
        size = comparisons.size();
        given = new IntuitionisticValue[size][size];
        consistent = new IntuitionisticValue[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                given[i][j] = comparisons.get(i, j).from(expert);
            }
        }
        for (int i = 0; i < size; i++) {
            consistent[i][i] = SAME;
            for (int j = i + 1; j < size; j++) {
                consistent[i][j] = j == i + 1
                        ? given[i][j]
                        : new IntuitionisticValue(
                                through(i, j, IntuitionisticValue::mu), through(i, j, IntuitionisticValue::nu));
                consistent[j][i] = consistent[i][j].swapped();
            }
        }
    }

    /** Eq. 14: what the categories between i and j imply of the two. */
    private double through(int i, int j, ToDoubleFunction<IntuitionisticValue> part) {
        double product = 1;
        double complement = 1;
        for (int between = i + 1; between < j; between++) {
            double first = part.applyAsDouble(given[i][between]);
            double second = part.applyAsDouble(given[between][j]);
            product *= first * second;
            complement *= (1 - first) * (1 - second);
        }
        return product == 0 ? 0 : 1 / (1 + Math.pow(complement / product, 1.0 / (j - i - 1)));
    }

    IntuitionisticValue given(int earlier, int later) {
        return given[earlier][later];
    }

    IntuitionisticValue consistent(int earlier, int later) {
        return consistent[earlier][later];
    }

    /** |Δμ| + |Δν| + |Δπ| between a pair and its consistent form. */
    private double deviation(int i, int j) {
        double mu = consistent[i][j].mu() - given[i][j].mu();
        double nu = consistent[i][j].nu() - given[i][j].nu();
        return Math.abs(mu) + Math.abs(nu) + Math.abs(mu + nu);
    }

    /** Step 3. Each pair stands for its mirror too; two categories cannot disagree. */
    double inconsistency() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            for (int j = i + 2; j < size; j++) {
                sum += deviation(i, j);
            }
        }
        return size < 3 ? 0 : sum / ((size - 1) * (size - 2));
    }

    /** The pair that is furthest from its consistent form, in words. */
    String furthestPair(List<String> categories) {
        int left = 0;
        int right = 1;
        for (int i = 0; i < size; i++) {
            for (int j = i + 2; j < size; j++) {
                if (deviation(i, j) > deviation(left, right)) {
                    left = i;
                    right = j;
                }
            }
        }
        return categories.get(left) + " against " + categories.get(right);
    }

    /**
     * Whether the answer for the first category against the last contradicts what stands in for it. Eq. 14 replaces that
     * pair, and alone among the pairs it is no link in the chain of any other, so it has no effect at all.
     */
    boolean overrulesOuterPair() {
        double said = given[0][size - 1].score();
        double used = consistent[0][size - 1].score();
        boolean sameSide = said * used > ROUNDING;
        return Math.abs(said - used) > (sameSide ? FAR_APART : CLEARLY_APART) + ROUNDING;
    }

    /** Eq. 15, with ΣΣ(1 − ν) as its first denominator. Great hesitancy takes its ν below 0, where it is held. */
    List<IntuitionisticValue> priorities() {
        double[] support = rowSums(IntuitionisticValue::mu);
        double[] allowance = rowSums(value -> 1 - value.nu());
        double allSupport = Arrays.stream(support).sum();
        double allAllowance = Arrays.stream(allowance).sum();
        return IntStream.range(0, size)
                .mapToObj(i ->
                        new IntuitionisticValue(support[i] / allAllowance, Math.max(0, 1 - allowance[i] / allSupport)))
                .toList();
    }

    /** Step 5: the priorities' μ, normalised. */
    double[] probabilities() {
        return Weights.normalised(rowSums(IntuitionisticValue::mu));
    }

    private double[] rowSums(ToDoubleFunction<IntuitionisticValue> part) {
        double[] sums = new double[size];
        for (int i = 0; i < size; i++) {
            for (IntuitionisticValue value : consistent[i]) {
                sums[i] += part.applyAsDouble(value);
            }
        }
        return sums;
    }
}

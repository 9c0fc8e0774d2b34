package io.fleetrisk.weights;

import java.util.Arrays;
import java.util.List;

/** A reciprocal matrix of pairwise ratios, as in Saaty's analytic hierarchy process (AHP). It is immutable. */
public final class ComparisonMatrix {
    /** Saaty's limit on the consistency ratio. */
    public static final double ACCEPTABLE_RATIO = 0.1;

    /** Saaty's random indices for 3 to 15 items. */
    private static final double[] RANDOM_INDEX = {
        0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51, 1.48, 1.56, 1.57, 1.59
    };

    private static final double SETTLED = 1e-14;

    /** With ratios of at most 9, each step shrinks the error by 80/82 or better, so this many always suffice. */
    private static final int MOST_STEPS = 2_000;

    /** The ratio of one item to a later one. */
    @FunctionalInterface
    public interface Ratios {
        double of(int earlier, int later);
    }

    private final double[][] ratios;

    private ComparisonMatrix(double[][] ratios) {
        this.ratios = ratios;
    }

    public static ComparisonMatrix of(int size, Ratios upper) {
        double[][] ratios = new double[size][size];
        for (int i = 0; i < size; i++) {
            ratios[i][i] = 1;
            for (int j = i + 1; j < size; j++) {
                ratios[i][j] = upper.of(i, j);
                ratios[j][i] = 1 / ratios[i][j];
            }
        }
        return new ComparisonMatrix(ratios);
    }

    /** A group's matrix: the geometric mean of each cell, for weights that sum to 1. */
    public static ComparisonMatrix geometricMean(List<ComparisonMatrix> matrices, double[] weights) {
        return of(matrices.get(0).size(), (i, j) -> {
            double log = 0;
            for (int k = 0; k < weights.length; k++) {
                log += weights[k] * Math.log(matrices.get(k).ratio(i, j));
            }
            return Math.exp(log);
        });
    }

    public int size() {
        return ratios.length;
    }

    public double ratio(int row, int column) {
        return ratios[row][column];
    }

    /** The principal eigenvector, scaled to a sum of 1. The matrix is positive, so power iteration finds it (Perron). */
    public double[] priorities() {
        double[] vector = Weights.equal(size());
        double change = 1;
        for (int step = 0; step < MOST_STEPS && change > SETTLED; step++) {
            double[] next = Weights.normalised(times(vector));
            change = 0;
            for (int i = 0; i < next.length; i++) {
                change = Math.max(change, Math.abs(next[i] - vector[i]));
            }
            vector = next;
        }
        return vector;
    }

    private double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                product[i] += ratios[i][j] * vector[j];
            }
        }
        return product;
    }

    /** (λ − n)/(n − 1) over the random index, which beyond 15 items is Alonso and Lamata's fit. 0 below three items. */
    public double consistencyRatio() {
        int n = size();
        if (n < 3) {
            return 0;
        }
        double eigenvalue = Arrays.stream(times(priorities())).sum();
        double random = n - 3 < RANDOM_INDEX.length ? RANDOM_INDEX[n - 3] : (1.7699 * n - 4.3513) / (n - 1);
        return Math.max(0, (eigenvalue - n) / (n - 1) / random);
    }
}

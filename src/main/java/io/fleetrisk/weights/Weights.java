package io.fleetrisk.weights;

import java.util.Arrays;

/** Relative weights. */
public final class Weights {
    private Weights() {}

    public static double[] equal(int count) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1.0 / count);
        return weights;
    }

    /** The weights, none negative, scaled to a sum of 1. If all are 0 they are equal. */
    public static double[] normalised(double[] weights) {
        double largest = 0;
        for (double weight : weights) {
            largest = Math.max(largest, weight);
        }
        if (largest == 0) {
            return equal(weights.length);
        }
        // Dividing by the largest first keeps the sum finite.
        double sum = 0;
        for (double weight : weights) {
            sum += weight / largest;
        }
        double[] shares = new double[weights.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = weights[i] / largest / sum;
        }
        return shares;
    }
}

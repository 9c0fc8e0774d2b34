package io.fleetrisk.methods.fmea;

import java.util.Arrays;

/** Risk priority numbers from ratings on the scale of 1 to 10. */
final class PriorityNumbers {
    private PriorityNumbers() {}

    /** The plain product, which knows no weights. */
    static double classic(double[] ratings) {
        return Arrays.stream(ratings).reduce(1, (product, rating) -> product * rating);
    }

    /** The centroid of the weighted geometric mean of the triangles (n − 1, n, n + 1), which are cut to the scale. */
    static double fuzzy(double[] ratings, double[] weights) {
        return (mean(ratings, weights, -1) + mean(ratings, weights, 0) + mean(ratings, weights, 1)) / 3;
    }

    private static double mean(double[] ratings, double[] weights, int shift) {
        double mean = 1;
        for (int j = 0; j < ratings.length; j++) {
            mean *= Math.pow(Math.max(1, Math.min(FmeaRating.WORST, ratings[j] + shift)), weights[j]);
        }
        return mean;
    }
}

package io.fleetrisk.methods.topsis;

import io.fleetrisk.fuzzy.Triangle;

/** One column of the risk matrix: the panel's mean index for each rated hazard, and a weight; the weights average 1. */
final class Consequence {
    private final String id;
    private final Triangle weight;
    private final double[] means;

    Consequence(String id, Triangle weight, double[] means) {
        this.id = id;
        this.weight = weight;
        this.means = means;
    }

    String id() {
        return id;
    }

    double mean(int row) {
        return means[row];
    }

    /** Step 2: writes fuzzy probability + fuzzy consequence into {@code cells}, three numbers for each row. */
    void fill(double[] probabilities, double[] cells) {
        for (int row = 0; row < means.length; row++) {
            double probability = probabilities[row];
            double consequence = means[row];
            cells[3 * row] = lowerBound(probability) + lowerBound(consequence);
            cells[3 * row + 1] = probability + consequence;
            cells[3 * row + 2] = probability + consequence + 2;
        }
    }

    private static double lowerBound(double index) {
        return index > 1 ? index - 1 : 0;
    }

    /** Eq. 6, in place. Adds each weighted cell's centre of gravity (eq. 15) to {@code gravity}. */
    void weigh(double[] cells, double[] gravity) {
        for (int row = 0; row < means.length; row++) {
            cells[3 * row] *= weight.low();
            cells[3 * row + 1] *= weight.mode();
            cells[3 * row + 2] *= weight.high();
            gravity[row] += (cells[3 * row] + cells[3 * row + 1] + cells[3 * row + 2]) * (1.0 / 3);
        }
    }

    /** Eq. 5's divisor: the column's greatest upper bound, before weighting. */
    double ceiling(double[] probabilities) {
        double ceiling = 0;
        for (int row = 0; row < means.length; row++) {
            ceiling = Math.max(ceiling, probabilities[row] + means[row] + 2);
        }
        return ceiling;
    }
}

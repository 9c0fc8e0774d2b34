package io.fleetrisk.methods.multimoora;

import io.fleetrisk.fuzzy.IntuitionisticValue;

/** How alike each hazard is to the riskiest and the safest under one subordinate method (section 3.5). */
final class Closeness {
    /** Intervals that all lie within this are one point but for rounding. */
    private static final double POINT = 1e-12;

    private final double[] mu;
    private final double[] nu;
    private final double[] toRiskiest;
    private final double[] toSafest;

    /** Takes {@code parts} numbers for each hazard, whose least and greatest make its interval. */
    Closeness(double[] components, int parts) {
        int rows = components.length / parts;
        mu = new double[rows];
        nu = new double[rows];
        toRiskiest = new double[rows];
        toSafest = new double[rows];
        convert(components, parts);
        IntuitionisticValue riskiest = new IntuitionisticValue(greatest(mu, 0, rows), least(nu, 0, rows));
        IntuitionisticValue safest = new IntuitionisticValue(least(mu, 0, rows), greatest(nu, 0, rows));
        for (int row = 0; row < rows; row++) {
            toRiskiest[row] = riskiest.similarity(value(row)); // eq. 39
            toSafest[row] = safest.similarity(value(row));
        }
    }

    /** Eq. 33, after a shift that puts the lowest bound at 0. One point says nothing: it leaves μ = ν = 0. */
    private void convert(double[] components, int parts) {
        double lowest = least(components, 0, components.length);
        double range = greatest(components, 0, components.length) - lowest;
        for (int row = 0; range > POINT && row < mu.length; row++) {
            mu[row] = (least(components, row * parts, (row + 1) * parts) - lowest) / range;
            nu[row] = 1 - (greatest(components, row * parts, (row + 1) * parts) - lowest) / range;
        }
    }

    private static double least(double[] values, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            least = values[i] < least ? values[i] : least;
        }
        return least;
    }

    private static double greatest(double[] values, int from, int to) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        return greatest;
    }

    int rows() {
        return mu.length;
    }

    IntuitionisticValue value(int row) {
        return new IntuitionisticValue(mu[row], nu[row]);
    }

    double toRiskiest(int row) {
        return toRiskiest[row];
    }

    double toSafest(int row) {
        return toSafest[row];
    }

    /** Eq. 38, turned so that the riskiest is highest. */
    double of(int row) {
        return toRiskiest[row] / (toRiskiest[row] + toSafest[row]);
    }

    /** Eq. 34, as the mean over the hazards. */
    double entropy() {
        double sum = 0;
        for (int row = 0; row < rows(); row++) {
            sum += value(row).entropy();
        }
        return sum / Math.max(1, rows());
    }
}

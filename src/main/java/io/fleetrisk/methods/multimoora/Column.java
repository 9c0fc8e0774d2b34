package io.fleetrisk.methods.multimoora;

import io.fleetrisk.fuzzy.Triangle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One criterion's aggregated ratings, six numbers for each rated hazard. It is immutable. */
final class Column {
    static final int PARTS = 6;

    private final double[] ratings;
    private final double[] normalised;
    private final boolean lowers;

    Column(double[] ratings, boolean lowers) {
        this.ratings = ratings;
        this.lowers = lowers;
        this.normalised = new double[ratings.length];
        normalise(0);
        normalise(3);
    }

    /** Eqs. 5 and 6, for the triangle that starts at the given part. */
    private void normalise(int first) {
        double squares = 0;
        for (int upper = first + 2; upper < ratings.length; upper += PARTS) {
            squares += ratings[upper] * ratings[upper];
        }
        double factor = squares == 0 ? 0 : 1 / Math.sqrt(squares);
        for (int i = first; i < ratings.length; i += PARTS) {
            normalised[i] = ratings[i] * factor;
            normalised[i + 1] = ratings[i + 1] * factor;
            normalised[i + 2] = ratings[i + 2] * factor;
        }
    }

    /** Step 4: x + t(1 − x) on every part. */
    Column lifted(double[] lifts) {
        double[] lifted = new double[ratings.length];
        for (int row = 0; row < lifts.length; row++) {
            for (int i = row * PARTS; i < (row + 1) * PARTS; i++) {
                lifted[i] = ratings[i] + lifts[row] * (1 - ratings[i]);
            }
        }
        return new Column(lifted, lowers);
    }

    int rows() {
        return ratings.length / PARTS;
    }

    /** 1 if a higher rating raises the risk, and −1 if it lowers it. */
    int sign() {
        return lowers ? -1 : 1;
    }

    double normalised(int row, int part) {
        return normalised[row * PARTS + part];
    }

    double[] ratingOf(int row) {
        return Arrays.copyOfRange(ratings, row * PARTS, (row + 1) * PARTS);
    }

    double[] normalisedOf(int row) {
        return Arrays.copyOfRange(normalised, row * PARTS, (row + 1) * PARTS);
    }

    List<Triangle> normalisedMemberships() {
        return IntStream.range(0, rows())
                .mapToObj(row -> new Triangle(normalised(row, 0), normalised(row, 1), normalised(row, 2)))
                .toList();
    }

    /** The centroid of the membership triangle before it is normalised. */
    double centroid(int row) {
        return (ratings[row * PARTS] + ratings[row * PARTS + 1] + ratings[row * PARTS + 2]) / 3;
    }

    /** What the rating adds to the risk index, before weighting. */
    double risk(int row) {
        return lowers ? 1 - centroid(row) : centroid(row);
    }

    /** Eq. 27: the riskiest value of each part. */
    double[] referencePoint() {
        double[] point = Arrays.copyOf(normalised, PARTS);
        for (int start = PARTS; start < normalised.length; start += PARTS) {
            for (int part = 0; part < PARTS; part++) {
                double value = normalised[start + part];
                if (lowers ? value < point[part] : value > point[part]) {
                    point[part] = value;
                }
            }
        }
        return point;
    }

    /** Eq. 29, for the membership (0) or the non-membership (1) triangle. */
    double distance(int row, int triangle, double[] point) {
        return Triangle.distance(normalised, row * PARTS + 3 * triangle, point, 3 * triangle);
    }
}

package io.fleetrisk.methods.multimoora;

import java.util.Arrays;
import java.util.List;

/** MULTIMOORA's three subordinate methods (step 5) and the risk index, summed over the columns added so far. */
final class Subordinates {
    /** The lowest term has a zero, which has no logarithm. */
    static final double FLOOR = 1e-3;

    private static final int PARTS = Column.PARTS;

    private final double[] ratio;
    private final double[] negatedDistance;
    private final double[] logUtility;
    private final double[] riskIndex;

    Subordinates(int rows) {
        this(new double[rows * PARTS], new double[rows * 2], new double[rows * PARTS], new double[rows]);
    }

    private Subordinates(double[] ratio, double[] negatedDistance, double[] logUtility, double[] riskIndex) {
        this.ratio = ratio;
        this.negatedDistance = negatedDistance;
        this.logUtility = logUtility;
        this.riskIndex = riskIndex;
    }

    /** These sums with one more column. */
    Subordinates with(Column column, double weight) {
        Subordinates sums =
                new Subordinates(ratio.clone(), negatedDistance.clone(), logUtility.clone(), riskIndex.clone());
        double signed = weight * column.sign();
        double[] point = column.referencePoint();
        for (int row = 0; row < riskIndex.length; row++) {
            for (int part = 0; part < PARTS; part++) {
                double value = column.normalised(row, part);
                sums.ratio[row * PARTS + part] += signed * value; // eq. 25
                sums.logUtility[row * PARTS + part] += signed * Math.log(value > FLOOR ? value : FLOOR); // eq. 32
            }
            for (int triangle = 0; triangle < 2; triangle++) {
                double negated = -weight * column.distance(row, triangle, point); // eq. 28
                sums.negatedDistance[row * 2 + triangle] = Math.min(negatedDistance[row * 2 + triangle], negated);
            }
            sums.riskIndex[row] += weight * column.risk(row);
        }
        return sums;
    }

    /** The ratio system, the reference point and the multiplicative form, each higher for more risk. */
    List<Closeness> closeness() {
        return List.of(
                new Closeness(ratio, PARTS), new Closeness(negatedDistance, 2), new Closeness(logUtility, PARTS));
    }

    double[] ratio(int row) {
        return Arrays.copyOfRange(ratio, row * PARTS, (row + 1) * PARTS);
    }

    double[] distances(int row) {
        return new double[] {Math.abs(negatedDistance[row * 2]), Math.abs(negatedDistance[row * 2 + 1])};
    }

    double[] utility(int row) {
        return Arrays.stream(logUtility, row * PARTS, (row + 1) * PARTS)
                .map(Math::exp)
                .toArray();
    }

    double riskIndex(int row) {
        return riskIndex[row];
    }
}

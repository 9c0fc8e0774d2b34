package io.fleetrisk.methods.multimoora;

import io.fleetrisk.methods.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** MULTIMOORA on the ratings' centroids (eqs. 7 to 12, weighted), with the dominance rule. */
final class CrispMultimoora {
    private CrispMultimoora() {}

    /** For each hazard, how many it dominates less how many dominate it, so that a circle of dominance is a tie. */
    static double[] scores(List<Column> columns, double[] weights) {
        int rows = columns.get(0).rows();
        double[] ratio = new double[rows];
        double[] negatedDistance = new double[rows];
        double[] logUtility = new double[rows];
        for (int j = 0; j < weights.length; j++) {
            int sign = columns.get(j).sign();
            double[] values = normalised(columns.get(j));
            double riskiest =
                    Arrays.stream(values).map(value -> sign * value).max().orElse(0);
            for (int row = 0; row < rows; row++) {
                ratio[row] += sign * weights[j] * values[row];
                negatedDistance[row] = Math.min(negatedDistance[row], weights[j] * (sign * values[row] - riskiest));
                logUtility[row] += sign * weights[j] * Math.log(Math.max(values[row], Subordinates.FLOOR));
            }
        }
        List<int[]> ranks = List.of(Ranks.of(ratio), Ranks.of(negatedDistance), Ranks.of(logUtility));
        double[] scores = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int other = 0; other < rows; other++) {
                scores[row] += dominance(ranks, row, other);
            }
        }
        return scores;
    }

    private static double[] normalised(Column column) {
        double[] centroids =
                IntStream.range(0, column.rows()).mapToDouble(column::centroid).toArray();
        double norm = Math.sqrt(Arrays.stream(centroids).map(x -> x * x).sum());
        return Arrays.stream(centroids).map(x -> norm == 0 ? 0 : x / norm).toArray();
    }

    /** 1 if more of the three methods rank the one above the other than below it, −1 if fewer, else 0. */
    private static int dominance(List<int[]> ranks, int one, int other) {
        int balance = 0;
        for (int[] rank : ranks) {
            balance += Integer.signum(rank[other] - rank[one]);
        }
        return Integer.signum(balance);
    }
}

package io.fleetrisk.analysis.learning;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.evidence.Deviation;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/**
 * What a healthy history says of one signal.
 *
 * @param effectiveSlots e: how many independent slots the history is worth
 */
public record CurveFit(LearnedCurve curve, int slots, double effectiveSlots) {
    static final int LEAST_SLOTS = 50;
    private static final double ENOUGH_EFFECTIVE = 40;
    private static final double PENALTY = 0.001;
    private static final int SPAN = Deviation.SLOTS;
    private static final int KNOTS = LearnedCurve.KNOTS;

    /** Whether the history is so short, or drifts so much, that the limit will be passed too often. */
    public boolean isDoubtful() {
        return effectiveSlots < ENOUGH_EFFECTIVE;
    }

    /**
     * Fits the complete slots, in time order.
     *
     * @param columns the signal's readings, and then those of each context
     * @return nothing if the fit leaves no residual to take a limit from
     */
    static Optional<CurveFit> of(Signal signal, List<Signal> against, double[][] columns) {
        double[] y = columns[0];
        List<LearnedCurve.Context> ranges = IntStream.range(0, against.size())
                .mapToObj(i -> {
                    DoubleSummaryStatistics seen = Arrays.stream(columns[1 + i]).summaryStatistics();
                    return new LearnedCurve.Context(
                            against.get(i).id(), against.get(i).unit(), seen.getMin(), seen.getMax(), 0);
                })
                .toList();
        double[] beta = ranges.isEmpty()
                ? new double[] {Arrays.stream(y).average().orElseThrow()}
                : leastSquares(ranges, columns);
        List<LearnedCurve.Context> contexts = IntStream.range(0, ranges.size())
                .mapToObj(i -> {
                    LearnedCurve.Context range = ranges.get(i);
                    return new LearnedCurve.Context(
                            range.signal(), range.unit(), range.low(), range.high(), i == 0 ? 0 : beta[KNOTS + i - 1]);
                })
                .toList();
        Duration step = requireNonNull(signal.learn()).step();
        LearnedCurve shape = new LearnedCurve(
                signal.unit(),
                step,
                contexts,
                Arrays.stream(beta).limit(KNOTS).boxed().toList(),
                1);
        double[] r = new double[y.length];
        Arrays.setAll(r, slot -> y[slot] - shape.expected(context -> columns[1 + context][slot]));

        double squares = Arrays.stream(r).map(one -> one * one).sum();
        double[] m = IntStream.rangeClosed(0, r.length - SPAN)
                .mapToDouble(from -> Arrays.stream(r, from, from + SPAN).sum() / SPAN)
                .toArray();
        double s = Math.sqrt(Math.max(
                Arrays.stream(m).map(one -> one * one).average().orElseThrow(),
                squares / (r.length - beta.length) / SPAN));
        double rho = Math.max(
                0,
                IntStream.range(1, r.length).mapToDouble(i -> r[i] * r[i - 1]).sum() / squares);
        double e = Math.max(1, r.length * (1 - rho) / (1 + rho));
        double limit = Math.max(
                5 * s * Math.min(1 + ENOUGH_EFFECTIVE / e, 2),
                1.5 * Arrays.stream(m).map(Math::abs).max().orElseThrow());
        return limit > 0 && Double.isFinite(limit)
                ? Optional.of(new CurveFit(
                        new LearnedCurve(signal.unit(), step, contexts, shape.curve(), limit), r.length, e))
                : Optional.empty();
    }

    /** The curve's values and then the slopes. The penalty carries the curve over loads that the history lacks. */
    private static double[] leastSquares(List<LearnedCurve.Context> ranges, double[][] columns) {
        int p = KNOTS + ranges.size() - 1;
        double[][] normal = new double[p][p];
        double[] right = new double[p];
        double[] x = new double[p];
        for (int slot = 0; slot < columns[0].length; slot++) {
            double position = ranges.get(0).scale(columns[1][slot]) * (KNOTS - 1);
            for (int j = 0; j < p; j++) {
                x[j] = j < KNOTS
                        ? Math.max(0, 1 - Math.abs(position - j))
                        : ranges.get(j - KNOTS + 1).scale(columns[j - KNOTS + 2][slot]);
            }
            for (int j = 0; j < p; j++) {
                right[j] += x[j] * columns[0][slot];
                for (int k = 0; k < p && x[j] != 0; k++) {
                    normal[j][k] += x[j] * x[k];
                }
            }
        }
        for (int j = 1; j < p; j++) {
            normal[j][j] += PENALTY;
            if (j < KNOTS) {
                normal[j - 1][j - 1] += PENALTY;
                normal[j][j - 1] -= PENALTY;
                normal[j - 1][j] -= PENALTY;
            }
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(normal))
                .getSolver()
                .solve(new ArrayRealVector(right))
                .toArray();
    }
}

package io.fleetrisk.methods.er;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Finds the lift, up to a given one, under which a hazard scores highest. */
final class WorstLift {
    /** The score is smooth in the lift and turns rarely, so a coarse scan brackets every peak. */
    private static final int INTERVALS = 16;

    /** Each keeps two thirds of a bracket, which leaves the height of a peak exact but for rounding. */
    private static final int NARROWINGS = 32;

    private WorstLift() {}

    /** The given lift itself, unless a smaller one scores higher. */
    static double upTo(double lift, DoubleUnaryOperator score) {
        double width = lift / INTERVALS;
        double[] scan = IntStream.rangeClosed(0, INTERVALS)
                .mapToDouble(i -> score.applyAsDouble(i * width))
                .toArray();
        double worst = scan[0] > scan[INTERVALS] ? 0 : lift;
        for (int i = 0; i <= INTERVALS; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(INTERVALS, i + 1);
            if (scan[i] >= scan[before] && scan[i] >= scan[after]) {
                double peak = peak(before * width, after * width, score);
                worst = score.applyAsDouble(peak) > score.applyAsDouble(worst) ? peak : worst;
            }
        }
        return worst;
    }

    private static double peak(double from, double to, DoubleUnaryOperator score) {
        double low = from;
        double high = to;
        for (int i = 0; i < NARROWINGS; i++) {
            double third = (high - low) / 3;
            if (score.applyAsDouble(low + third) < score.applyAsDouble(high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return (low + high) / 2;
    }
}

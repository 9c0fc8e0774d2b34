package io.fleetrisk.model;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What one signal of one vessel reads when it is healthy.
 *
 * @param against in the order of the model's {@code against}
 * @param curve the expected value at even steps of the first context's range; with no context, the mean alone
 * @param limit L: the mean residual at which the degree is 1
 */
public record LearnedCurve(
        @Nullable String unit, Duration step, List<Context> against, List<Double> curve, double limit) {
    public static final int KNOTS = 9;
    /** How far outside its healthy range a context may be, as a share of that range. */
    private static final double MARGIN = 0.1;

    /**
     * A context signal with its healthy range.
     *
     * @param slope what the whole range adds to the expected value; 0 for the first, which has the curve
     */
    public record Context(String signal, @Nullable String unit, double low, double high, double slope) {
        public Context {
            signal = signal.intern();
            unit = unit == null ? null : unit.intern();
            if (!(low <= high)) {
                throw new InvalidInputException(
                        "the range of " + signal + " must be [low, high], not [" + low + ", " + high + "]");
            }
        }

        /** u. A context that never varied says nothing at its one value, and nothing is known at any other. */
        public double scale(double value) {
            if (low == high) {
                return value == low ? 0 : Double.POSITIVE_INFINITY;
            }
            return (value - low) / (high - low);
        }
    }

    /** A fleet has a curve for each learned signal of each vessel, and boxed numbers would be most of their room. */
    private static final class Knots extends AbstractList<Double> {
        private final double[] values;

        Knots(double[] values) {
            this.values = values;
        }

        @Override
        public Double get(int index) {
            return values[index];
        }

        @Override
        public int size() {
            return values.length;
        }
    }

    public LearnedCurve {
        against = List.copyOf(against);
        curve = new Knots(curve.stream().mapToDouble(Double::doubleValue).toArray());
        unit = unit == null ? null : unit.intern();
        int wanted = against.isEmpty() ? 1 : KNOTS;
        if (curve.size() != wanted) {
            throw new InvalidInputException("'curve' must have " + wanted + " values, not " + curve.size());
        }
        if (!(limit > 0)) {
            throw new InvalidInputException("'limit' must be above 0, not " + limit);
        }
    }

    /** The expected value at the contexts' readings, or NaN if one of them is too far from what was learned. */
    public double expected(IntToDoubleFunction context) {
        double expected = against.isEmpty() ? curve.get(0) : 0;
        for (int i = 0; i < against.size(); i++) {
            double u = against.get(i).scale(context.applyAsDouble(i));
            if (!(u >= -MARGIN && u <= 1 + MARGIN)) {
                return Double.NaN;
            }
            expected += i == 0 ? onCurve(u) : against.get(i).slope() * u;
        }
        return expected;
    }

    private double onCurve(double u) {
        double position = Math.max(0, Math.min(1, u)) * (KNOTS - 1);
        int left = Math.min((int) position, KNOTS - 2);
        return curve.get(left) + (position - left) * (curve.get(left + 1) - curve.get(left));
    }

    /** Throws {@link InvalidInputException} if it was learned under another unit, step or context than the model now has. */
    public void requireFits(Signal signal, SignalCatalogue signals) {
        Learning learning = requireNonNull(signal.learn());
        requireUnit(signal, unit);
        List<String> learned = against.stream().map(Context::signal).toList();
        if (!learned.equals(learning.against())) {
            throw new InvalidInputException(
                    signal.id() + " was learned against " + learned + ", but the model has " + learning.against());
        }
        against.forEach(context -> requireUnit(requireNonNull(signals.find(context.signal())), context.unit()));
        if (!step.equals(learning.step())) {
            throw new InvalidInputException(signal.id() + " was learned in steps of " + Durations.format(step)
                    + ", but the model has " + Durations.format(learning.step()));
        }
    }

    private static void requireUnit(Signal signal, @Nullable String learned) {
        String unit = signal.unit();
        if ((unit == null || learned == null) ? !Objects.equals(unit, learned) : !Units.same(unit, learned)) {
            throw new InvalidInputException(
                    signal.id() + " was learned in " + name(learned) + ", but the model has " + name(unit));
        }
    }

    private static String name(@Nullable String unit) {
        return unit == null ? "no unit" : "the unit " + Names.quote(unit);
    }
}

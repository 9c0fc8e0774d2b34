package io.fleetrisk.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrapezoidTest {
    private static final int STEPS = 20_000;

    private static double membership(Trapezoid shape, double x) {
        if (x < shape.low() || x > shape.high()) {
            return 0;
        }
        if (x < shape.coreLow()) {
            return (x - shape.low()) / (shape.coreLow() - shape.low());
        }
        return x > shape.coreHigh() ? (shape.high() - x) / (shape.high() - shape.coreHigh()) : 1;
    }

    /** Whole-number corners make many vertical edges, and lie on the grid. */
    @Test
    void sharedAreasAndMatchesAgreeWithAFineGrid() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Trapezoid one = Trapezoid.of(random.ints(random.nextInt(1, 5), 0, 11)
                    .sorted()
                    .asDoubleStream()
                    .toArray());
            Trapezoid other =
                    Trapezoid.of(random.ints(4, 0, 11).sorted().asDoubleStream().toArray());
            double[] lesser = IntStream.rangeClosed(0, STEPS)
                    .mapToDouble(step -> 10.0 * step / STEPS)
                    .map(x -> Math.min(membership(one, x), membership(other, x)))
                    .toArray();
            assertThat(one.sharedArea(other))
                    .as("%s, %s", one, other)
                    .isCloseTo(Arrays.stream(lesser).sum() * 10 / STEPS, within(1e-3));
            assertThat(one.match(other))
                    .as("%s, %s", one, other)
                    .isCloseTo(Arrays.stream(lesser).max().orElseThrow(), within(1e-3));
        }
    }
}

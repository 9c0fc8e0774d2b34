package io.fleetrisk.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonMatrixTest {
    static ComparisonMatrix random(int size, Random random) {
        return ComparisonMatrix.of(size, (i, j) -> Math.pow(random.nextInt(1, 10), random.nextBoolean() ? 1 : -1));
    }

    @Test
    void aConsistentMatrixGivesBackItsWeights() {
        double[] weights = {0.5, 0.3, 0.12, 0.08};
        ComparisonMatrix matrix = ComparisonMatrix.of(4, (i, j) -> weights[i] / weights[j]);
        assertThat(matrix.priorities()).containsExactly(weights, within(1e-12));
        assertThat(matrix.consistencyRatio()).isCloseTo(0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"3, 0.58", "7, 1.32", "12, 1.48", "20, 1.634037"})
    void theConsistencyRatioAgreesWithAFullEigendecomposition(int size, double randomIndex) {
        ComparisonMatrix matrix = random(size, new Random(size));
        double[][] cells = IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToDouble(j -> matrix.ratio(i, j))
                        .toArray())
                .toArray(double[][]::new);
        double eigenvalue = Arrays.stream(
                        new EigenDecompositionNonSymmetric(MatrixUtils.createRealMatrix(cells)).getEigenvalues())
                .mapToDouble(Complex::getReal)
                .max()
                .orElseThrow();
        assertThat(matrix.consistencyRatio()).isCloseTo((eigenvalue - size) / (size - 1) / randomIndex, within(1e-6));
    }
}

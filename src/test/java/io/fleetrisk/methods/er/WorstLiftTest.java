package io.fleetrisk.methods.er;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorstLiftTest {
    @ParameterizedTest
    @CsvSource({"0.01, 1, 0.01", "0.37, 1, 0.37", "0.99, 1, 0.99", "0.37, 0.2, 0.2", "-1, 0.5, 0"})
    void findsAPeakAnywhereUpToTheLift(double peak, double lift, double expected) {
        assertThat(WorstLift.upTo(lift, t -> -(t - peak) * (t - peak))).isCloseTo(expected, within(1e-6));
    }

    @Test
    void aScoreThatOnlyRisesKeepsItsLiftExactly() {
        assertThat(WorstLift.upTo(0.3, t -> t)).isEqualTo(0.3);
    }
}

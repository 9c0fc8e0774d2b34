package io.fleetrisk.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsensusTest {
    /** With both α at 0.75 each round halves the gap g = ln 9, and the index is (1 + cosh g)/2. */
    @Test
    void twoExpertsMeetHalfwayAndWeighTheSame() {
        Consensus consensus = Consensus.of(
                List.of(ComparisonMatrix.of(2, (i, j) -> 3), ComparisonMatrix.of(2, (i, j) -> 1.0 / 3)),
                Consensus.Rule.PAPER);
        assertThat(consensus.rounds()).isEqualTo(4);
        assertThat(consensus.finalIndex(0, 1)).isCloseTo((1 + Math.cosh(Math.log(9) / 16)) / 2, within(1e-12));
        assertThat(consensus.weights()).containsExactly(0.5, 0.5);
    }

    @Test
    void aPanelThatRunsOutOfRoundsStillGetsPositiveWeights() {
        Random random = new Random(1);
        Consensus consensus = Consensus.of(
                Stream.generate(() -> ComparisonMatrixTest.random(6, random))
                        .limit(5)
                        .toList(),
                Consensus.Rule.PAPER,
                2);
        assertThat(consensus.reached()).isFalse();
        assertThat(consensus.rounds()).isEqualTo(2);
        assertThat(Arrays.stream(consensus.weights())).allMatch(weight -> weight > 0);
    }
}

package io.fleetrisk.formats.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.evidence.Observation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SortedObservationsTest {
    @Test
    void whatDoesNotFitInMemoryComesBackInOrderAndTiesKeepTheirs() {
        Random random = new Random(1);
        Vessel vessel = Vessel.of("ship", "study");
        List<Observation> events = IntStream.range(0, 1_000)
                .mapToObj(i -> new Observation(
                        vessel,
                        null,
                        "s" + i % 3,
                        i % 2 == 0 ? ConditionKind.READING : ConditionKind.REPAIRED,
                        i,
                        1_800_000_000_000L + random.nextInt(50)))
                .toList();
        List<Observation> sorted = new ArrayList<>();
        try (SortedObservations log = new SortedObservations(64)) {
            events.forEach(log::add);
            log.forEach(sorted::add);
        }

        assertThat(sorted)
                .isEqualTo(events.stream()
                        .sorted(Comparator.comparingLong(Observation::time))
                        .toList());
    }
}

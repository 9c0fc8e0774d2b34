package io.fleetrisk.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.Ranking;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class OrderAndRepeatsTest {
    private static final FleetModel MODEL = Fleets.write(Path.of("target", "order-and-repeats"), 7);

    @Property(tries = 10, seed = "2", shrinking = ShrinkingMode.OFF)
    void anyOrderWithRepeatsEndsInTheBruteForceResult(@ForAll long seed) {
        Random random = new Random(seed);
        List<Event> events = Fleets.events(MODEL, random, random.nextInt(20, 250), DrivenFleet.START);

        Outputs inOrder = run(events, random);
        Outputs scrambled = run(Fleets.scrambled(events, random), random);

        new BruteForce(MODEL, events, DrivenFleet.START).verify(scrambled);
        assertThat(scrambled.rejections()).isEmpty();
        assertThat(scrambled.windows()).isEqualTo(inOrder.windows());
        assertThat(timeless(scrambled)).isEqualTo(timeless(inOrder));
    }

    private static Outputs run(List<Event> events, Random random) {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            for (Event event : events) {
                fleet.send(event);
                if (random.nextInt(40) == 0) {
                    fleet.settle();
                }
            }
            fleet.after(Duration.ofSeconds(10));
            return fleet.settle();
        }
    }

    private static Set<Ranking> timeless(Outputs outputs) {
        return outputs.rankings().values().stream()
                .map(ranking -> ranking.relabelled(ranking.vesselId(), Instant.EPOCH))
                .collect(Collectors.toSet());
    }
}

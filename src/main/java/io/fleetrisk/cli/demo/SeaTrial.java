package io.fleetrisk.cli.demo;

import io.fleetrisk.analysis.learning.Learner;
import io.fleetrisk.formats.model.LearnedFiles;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.risk.Admission;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;

/** A made-up healthy day at sea, from which the demo's ships learn their load curves. */
public final class SeaTrial {
    private static final Duration LENGTH = Duration.ofHours(14);
    private static final Duration STEP = Duration.ofMinutes(2);

    private SeaTrial() {}

    /** Writes the learned files into a model's folder. */
    public static void learn(Path config, long seed, Instant now) throws IOException {
        Admission admission = Admission.of(ModelFiles.readUnlearned(config, note -> {}));
        Learner learner = new Learner(admission);
        Simulator fleet = new Simulator(admission.model(), seed, InstantSource.fixed(now), event -> {
            learner.accept(admission.admit((ConditionEvent) event, now));
            return CompletableFuture.completedFuture(null);
        });
        for (SimulatedShip ship : fleet.ships()) {
            if (ship.signals().stream().anyMatch(signal -> signal.learn() != null)) {
                if (ship.isInPort()) {
                    ship.move(Instant.EPOCH);
                }
                for (Instant time = now.minus(LENGTH); time.isBefore(now); time = time.plus(STEP)) {
                    fleet.readRow(ship, time);
                }
            }
        }
        LearnedFiles.update(config, learner.finish());
    }
}

package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.topology.Fleets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar, copied away from the checkout and used as a new user would. */
class JarIT {
    private static final String RANKING = "/api/v1/vessels/9074729/rankings/lng-transfer";

    @TempDir
    Path elsewhere;

    private Path jar;

    @BeforeEach
    void copy() throws IOException {
        jar = Files.copy(JarProcess.JAR, elsewhere.resolve("fleetrisk.jar"));
    }

    private JarProcess start(Object... args) {
        return JarProcess.start(jar, elsewhere, List.of("-Xmx512m", "-XX:TieredStopAtLevel=1"), args);
    }

    @Test
    void theDemoTellsItsStory() {
        try (JarProcess demo = start("demo", "--http-port", 0, "--kafka-port", 0)) {
            demo.awaitOutput("ahead of the clock")
                    .awaitOutput("3 of 5 vessels degraded")
                    .awaitOutput("raised on box-1: medium priority");

            assertThat(demo.stop()).isZero();
            assertThat(demo.output())
                    .contains(
                            "index 0.273 -> 0.",
                            "-> 0.473 (medium); cargo-filter/differential-pressure reads 0.8 bar",
                            "raised on 9074729: medium priority, unseen",
                            "cleared on 9074729",
                            "live judgements move its index from 0.159 to 0.259",
                            "S17 Clogged filter: rank 1 -> 5, index 0.473 -> 0.273",
                            "fleet experience: 3 of 5 ships",
                            "reported late on 9074729: critical priority",
                            "Fictional Lapwing enters port",
                            "degC is expected")
                    .doesNotContain("\tat ", "raised on box-2", "raised on lng-5");
        }
    }

    @Test
    void initThenRunKeepsItsStateThroughAStopAndDiesOnAFatalStreamError() {
        assertThat(start("init", "model").awaitExit()).isZero();
        Object[] run = {"run", "--config", "model", "--http-port", 0, "--kafka-port", 0};
        try (JarProcess first = start(run)) {
            String reading = new String(
                    EventJson.write(ConditionEvent.reading("9074729", Instant.now(), Fleets.FILTER, 0.8)), UTF_8);
            assertThat(Web.post(first.url() + "/api/v1/conditions", reading, LiveMonitor.PATIENCE)
                            .statusCode())
                    .isEqualTo(202);
            await().atMost(LiveMonitor.PATIENCE)
                    .until(() -> Web.json(first.url() + RANKING)
                            .at("/hazards/0/id")
                            .asText()
                            .equals("S17"));
            assertThat(first.stop()).as(first.output()).isZero();
        }
        try (JarProcess second = start(run)) {
            assertThat(Web.json(second.url() + RANKING)
                            .at("/hazards/0/evidence/0/value")
                            .asDouble())
                    .isEqualTo(0.8);

            try (Publisher publisher = new Publisher(
                    new Cluster(second.bootstrapServers(), Map.of(), Topics.DEFAULT), LiveMonitor.PATIENCE)) {
                publisher
                        .send("fleetrisk.internal.shares", "damaged", new byte[] {0})
                        .join();
            }
            assertThat(second.awaitExit()).isEqualTo(1);
            assertThat(second.output()).contains("fleetrisk: the stream has stopped");
        }
    }
}

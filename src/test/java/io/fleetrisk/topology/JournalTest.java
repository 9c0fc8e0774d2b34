package io.fleetrisk.topology;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.Ranking;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    /** The stores are taken as a crash would leave them: before, while and after sensors are saved and pages dropped. */
    @Test
    void aTaskThatStartsAfterAnyCommitHasEveryReadingAndTheJournalStaysShort(@TempDir Path config) {
        FleetModel model = MainEngine.write(config, "90s");
        Random random = new Random(1);
        try (DrivenFleet fleet = new DrivenFleet(model)) {
            int row = 0;
            for (int start = 0; start < 8; start++) {
                for (int end = row + random.nextInt(80, 160); row < end; row++) {
                    Instant time = DrivenFleet.START.minusSeconds(10L * (2_000 - row));
                    double load = random.nextInt(20, 100);
                    fleet.send(MainEngine.row(
                            time,
                            MainEngine.SPEED,
                            row % 300 < 5 ? 0 : 80,
                            MainEngine.LOAD,
                            load,
                            MainEngine.EXHAUST,
                            MainEngine.expected(load) + random.nextInt(5, 20),
                            row < 3 ? MainEngine.BEARING : MainEngine.OIL,
                            row < 3 ? 70 : random.nextDouble(2.2, 4)));
                }
                Ranking running = fleet.after(Duration.ofSeconds(6)).rankings().get("v0/engine");
                ObjectNode stores = Json.MAPPER.createObjectNode();
                List.of("sensors", "judgements", "contacts", "publications", "failures", "alerts", "fleet")
                        .forEach(stores::putObject);
                fleet.state().forEach((entry, value) -> {
                    String[] storeAndKey = entry.split(": ", 2);
                    if (!storeAndKey[0].equals("publications")) {
                        stores.withObjectProperty(storeAndKey[0])
                                .put(storeAndKey[1], HexFormat.of().formatHex(value));
                    }
                });

                assertThat(new ReopenedTasks(model, stores, fleet.now())
                                .outputs()
                                .rankings()
                                .get("v0/engine")
                                .hazards())
                        .as("after %d rows", row)
                        .isEqualTo(running.hazards());
                assertThat(stores.get("journal").size()).isLessThan(25);
            }
            assertThat(fleet.state()).doesNotContainKey("journal: 0");
        }
    }
}

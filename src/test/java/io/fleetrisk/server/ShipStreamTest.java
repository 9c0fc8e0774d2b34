package io.fleetrisk.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.cli.Run;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.alerts.Alert;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a ship's own systems post, on the whole monitor. */
class ShipStreamTest {
    private static final Path FILES = Path.of("src/test/resources/faults/ship-data");

    @Test
    void overHttpAShipsOwnValuesCountAndTheNotesComeBack(@TempDir Path dir) throws IOException {
        Path config = dir.resolve("config");
        PathUtils.copyDirectory(FILES.resolve("model"), config);
        String token = Run.of("token", "create", "ship", "alfa", "--config", config)
                .out()
                .strip();
        try (LiveMonitor monitor = LiveMonitor.start(config, dir.resolve("data"), "--partitions", "1")) {
            Client ship = new Client(URI.create(monitor.url()).getPort()).bearing(token);
            String ais = Files.readString(FILES.resolve("sk-ais.ndjson"));
            List<String> alarm = Files.readAllLines(FILES.resolve("sk-cleared-by-server.ndjson"));

            JsonNode receipt = ship.post(
                            "/api/v1/conditions",
                            ais + ais.replace("257999999", "257000002").replace("ais.AI", "n2k"))
                    .json();
            assertThat(List.of(
                            receipt.get("accepted").asInt(),
                            receipt.get("unused").asInt()))
                    .containsExactly(4, 2);
            assertThat(receipt.at("/notes/0").asText()).contains("skipped 2", "other vessels");
            assertThat(ship.post("/api/v1/conditions", Files.readString(FILES.resolve("iso.xml")))
                            .json()
                            .at("/notes/0")
                            .asText())
                    .contains("no channel list");
            ship.post("/api/v1/conditions", alarm.get(0));
            monitor.eventually(outputs ->
                    assertThat(outputs.hazard("alfa/er", "trip").condition()).isEqualTo(1));
            ship.post("/api/v1/conditions", alarm.get(1));

            monitor.eventually(outputs -> {
                assertThat(outputs.alerts().values())
                        .filteredOn(Alert::stillOpen)
                        .extracting(Alert::hazard)
                        .contains("exhaust", "lube")
                        .doesNotContain("trip");
                assertThat(outputs.rankings().get("bravo/er").dataStatus()).isEqualTo(DataStatus.NEVER);
                assertThat(outputs.rejections()).isEmpty();
            });
        }
    }
}

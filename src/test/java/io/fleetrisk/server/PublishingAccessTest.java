package io.fleetrisk.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.cli.Run;
import io.fleetrisk.formats.model.Starter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whom a token may speak for, on the whole monitor with tokens from the command. */
class PublishingAccessTest {
    @TempDir
    private static Path dir;

    @AutoClose
    private static LiveMonitor monitor;

    private static Client ship;
    private static Client expert;
    private static Client operator;

    @BeforeAll
    static void start() {
        Path config = dir.resolve("config");
        Starter.writeTo(config);
        Run shipToken = Run.of("token", "create", "ship", "9074729", "--config", config);
        Run expertToken = Run.of("token", "create", "expert", "E1", "--config", config);
        Run operatorToken = Run.of("token", "create", "operator", "Night watch", "--config", config);
        monitor = LiveMonitor.start(config, dir.resolve("data"));
        Client client = new Client(URI.create(monitor.url()).getPort());
        ship = client.bearing(shipToken.out().strip());
        operator = client.bearing(operatorToken.out().strip());
        expert = client.bearing(expertToken.out().strip());
    }

    private static String reading(String vessel, Instant time, double value) {
        return """
                {"vesselId":"%s","time":"%s","signal":"%s","value":%s}
                """.formatted(vessel, time, Outputs.FILTER, value);
    }

    private static String restoring(String expertId) {
        return """
                {"vesselId":"lng-2","time":"%s","assessment":"engine-room-fire","expert":"%s",
                 "hazard":"B11","criterion":"S","value":null}
                """.formatted(Instant.now(), expertId);
    }

    @Test
    void aShipPublishesOnlyForItselfAndARefusedBatchWritesNothing() {
        Instant now = Instant.now();
        String mixed = reading("9074729", now, 0.8) + reading("lng-2", now, 0.8);

        assertThat(ship.post("/api/v1/conditions", mixed).status()).isEqualTo(403);
        assertThat(ship.post("/api/v1/conditions", reading("nobody", now, 0.8)).status())
                .isEqualTo(403);
        assertThat(ship.post("/api/v1/conditions", restoring("E1")).status()).isEqualTo(403);
        assertThat(ship.post("/api/v1/conditions", reading("IMO9074729", now.minusSeconds(1), 0.5))
                        .status())
                .isEqualTo(202);

        JsonNode ranking = await().atMost(Client.PATIENCE)
                .until(
                        () -> ship.get("/api/v1/vessels/9074729/rankings/lng-transfer")
                                .json(),
                        json -> json.get("dataStatus").asText().equals("live"));
        assertThat(ranking.findValuesAsText("value")).contains("0.5").doesNotContain("0.8");
    }

    @Test
    void anOperatorReportsFailuresAndRepairsInTheirOwnNameAndNoReadings() {
        String report = reading("lng-2", Instant.now(), 0)
                .replace("\"value\":0.0", "\"note\":\"by telephone\",\"kind\":\"REPAIRED\"");
        for (String refused : List.of(
                reading("lng-2", Instant.now(), 0.1),
                report.replace("REPAIRED", "ALARM"),
                report.replace("note", "by"),
                restoring("E1"))) {
            assertThat(operator.post("/api/v1/conditions", report.replace("telephone", "mistake") + refused)
                            .status())
                    .as(refused)
                    .isEqualTo(403);
        }

        assertThat(operator.post("/api/v1/conditions?timeZone=UTC", report).status())
                .isEqualTo(202);

        await().atMost(Client.PATIENCE)
                .untilAsserted(() -> assertThat(
                                operator.get("/api/v1/logbook?vessel=lng-2").text())
                        .contains(
                                "\"by\":\"Night watch\",\"text\":\"REPAIRED of " + Outputs.FILTER + ": by telephone\"")
                        .doesNotContain("mistake"));
    }

    @Test
    void anExpertPublishesOnlyAsThatExpert() {
        assertThat(expert.post("/api/v1/judgements", restoring("E2")).status()).isEqualTo(403);
        assertThat(expert.post("/api/v1/judgements", reading("lng-2", Instant.now(), 0.8))
                        .status())
                .isEqualTo(403);
        assertThat(expert.post("/api/v1/judgements", restoring("E1")).status()).isEqualTo(202);
    }
}

package io.fleetrisk.server.notification;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.topology.EngineRoom;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two monitors, a real Alertmanager and a webhook. */
class NotificationTest {
    private static final String SHIP = "<b>{{ .Tern }}</b> & Co";

    @TempDir
    Path dir;

    private static ConditionEvent event(String vessel, String signal, ConditionKind kind) {
        return ConditionEvent.discrete(vessel, Instant.now(), signal, kind);
    }

    private static void awaitMessages(LocalAlertmanager alertmanager, String... messages) {
        await().atMost(LiveMonitor.PATIENCE)
                .untilAsserted(() -> assertThat(alertmanager.messages()).containsExactly(messages));
    }

    private static void acknowledge(LiveMonitor monitor, String vessel) {
        await().atMost(LiveMonitor.PATIENCE)
                .until(() -> monitor.json("/api/v1/alerts?vessel=" + vessel).has("alerts")
                        && !monitor.json("/api/v1/alerts?vessel=" + vessel)
                                .get("alerts")
                                .isEmpty());
        String id = monitor.json("/api/v1/alerts?vessel=" + vessel)
                .at("/alerts/0/id")
                .asText();
        assertThat(monitor.post("/api/v1/alerts/" + id + "/acknowledge", "{}").statusCode())
                .isEqualTo(202);
        await().atMost(LiveMonitor.PATIENCE)
                .until(() -> monitor.json("/api/v1/alerts/" + id).get("seen").asBoolean());
    }

    @Test
    void aFailureReachesAPersonOnceUnlessItIsSeenOrShelvedAlsoAcrossAnOutage() throws IOException {
        Path config = dir.resolve("config");
        EngineRoom.write(config, 3);
        Files.writeString(
                config.resolve("vessels.csv"),
                Files.readString(config.resolve("vessels.csv")).replace("Vessel 0", SHIP));
        try (LocalAlertmanager alertmanager = new LocalAlertmanager(dir.resolve("alertmanager"));
                ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            alertmanager.start();
            String urls = "http://watch:secret@127.0.0.1:" + mute.getLocalPort() + "," + alertmanager.url();
            try (LiveMonitor one = LiveMonitor.start(
                            config,
                            dir.resolve("one"),
                            "--alertmanager-url",
                            urls,
                            "--console-url",
                            "https://risk.example.com/");
                    LiveMonitor two = LiveMonitor.start(
                            config,
                            dir.resolve("two"),
                            "--alertmanager-url",
                            alertmanager.url(),
                            "--console-url",
                            "https://risk.example.com",
                            "--topic-prefix",
                            one.cluster().topics().prefix())) {
                String shelf = EventJson.parse(two.post(
                                        "/api/v1/shelves",
                                        "{\"vesselId\":\"v1\",\"reason\":\"dry dock\",\"until\":\""
                                                + Instant.now().plusSeconds(3_600) + "\"}")
                                .body()
                                .getBytes(UTF_8))
                        .get("id")
                        .asText();
                await().atMost(LiveMonitor.PATIENCE)
                        .until(() -> one.get("/api/v1/shelves").body().contains(shelf));
                one.send(event("v1", EngineRoom.TRIP, ALARM), event("v0", EngineRoom.TRIP, FAILURE));

                awaitMessages(alertmanager, "firing v0 engine 1");
                JsonNode told = alertmanager.received.get(0);
                assertThat(told.get("labels").propertyStream().map(Map.Entry::getKey))
                        .containsExactlyInAnyOrder(
                                "alertname", "vessel", "assessment", "hazard", "priority", "alert", "step");
                assertThat(Stream.of(
                                        "/labels/alertname",
                                        "/labels/priority",
                                        "/annotations/ship",
                                        "/annotations/action",
                                        "/generatorURL")
                                .map(place -> told.at(place).asText()))
                        .containsExactly(
                                "FleetriskAlertUnseen",
                                "critical",
                                SHIP,
                                EngineRoom.ACTION,
                                "https://risk.example.com/#/vessel/v0/machinery/engine");
                assertThat(told.at("/annotations/reason").asText()).contains("engine/trip reports FAILURE");

                acknowledge(two, "v0");
                awaitMessages(alertmanager, "firing v0 engine 1", "resolved v0 engine 1");
                one.send(event("v0", EngineRoom.OIL, FAILURE));
                awaitMessages(alertmanager, "firing v0 engine 1", "resolved v0 engine 1", "firing v0 engine 2");
                acknowledge(one, "v0");
                awaitMessages(
                        alertmanager,
                        "firing v0 engine 1",
                        "resolved v0 engine 1",
                        "firing v0 engine 2",
                        "resolved v0 engine 2");

                alertmanager.received.clear();
                assertThat(Web.delete(one.url() + "/api/v1/shelves/" + shelf).statusCode())
                        .isEqualTo(202);
                awaitMessages(alertmanager, "firing v1 engine 1");

                alertmanager.kill();
                alertmanager.received.clear();
                one.send(event("v2", EngineRoom.BILGE, ALARM), event("v2", EngineRoom.TRIP, ALARM));
                await().atMost(LiveMonitor.PATIENCE)
                        .until(() -> one.json("/api/v1/alerts?vessel=v2")
                                                .get("alerts")
                                                .size()
                                        == 2
                                && one.get("/health/ready").body().contains("cannot be reached"));
                acknowledge(one, "v2");
                acknowledge(two, "v1");
                await().atMost(LiveMonitor.PATIENCE)
                        .until(() -> two.get("/metrics").body().contains("fleetrisk_trouble{kind=\"notification\"} 1")
                                && one.get("/health/ready").body().contains("does not answer within 10 s"));
                assertThat(one.get("/health/ready").body())
                        .contains("\"ready\":true")
                        .doesNotContain("secret");
                alertmanager.start();
                awaitMessages(alertmanager, "firing v2 bilge 1");
                await().atMost(LiveMonitor.PATIENCE)
                        .until(() -> two.json("/health/ready").get("troubles").isEmpty());

                one.close();
                two.close();
                one.send(new Acknowledgement(
                        alertmanager.received.get(0).at("/labels/alert").asText(), Instant.now(), "watch", ""));
                two.restart();
                awaitMessages(alertmanager, "firing v2 bilge 1", "resolved v2 bilge 1");
            }
        }
    }
}

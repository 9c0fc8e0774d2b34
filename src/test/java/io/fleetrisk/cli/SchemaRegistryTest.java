package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.stream.registry.Framing;
import io.fleetrisk.topology.EngineRoom;
import io.fleetrisk.topology.Outputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The monitor on a real broker, with a stand-in for the registry that the test can take away. */
class SchemaRegistryTest {
    private static final String THEIRS = """
            {"type":"record","name":"Theirs","fields":[{"name":"signal","type":"string"},{"name":"shift","type":"string"},
            {"name":"vesselId","type":"string"},{"name":"time","type":"string"},{"name":"kind","type":"string"}]}""";

    @TempDir
    Path dir;

    private final List<String> subjects = new CopyOnWriteArrayList<>();
    private HttpServer registry;
    private volatile int outage;

    @BeforeEach
    void start() throws IOException {
        EngineRoom.write(dir.resolve("config"), 4);
        Files.writeString(dir.resolve("account"), "monitor:s3cret\r\n");
        registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        registry.createContext("/", this::answer);
        registry.start();
    }

    @AfterEach
    void stop() {
        registry.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        int status = !("Basic " + Base64.getEncoder().encodeToString("monitor:s3cret".getBytes(UTF_8)))
                        .equals(exchange.getRequestHeaders().getFirst("Authorization"))
                ? 401
                : outage;
        Object body = Map.of("error_code", status);
        if (status == 0 && path.startsWith("/subjects/")) {
            subjects.add(path);
            body = Map.of("id", 100 + subjects.indexOf(path));
        } else if (status == 0 && path.matches("/schemas/ids/[12]")) {
            body = Map.of("schema", THEIRS);
        } else if (status == 0) {
            status = 404;
            body = Map.of("error_code", 40403);
        }
        exchange.sendResponseHeaders(status == 0 ? 200 : status, 0);
        exchange.getResponseBody().write(Json.bytes(body));
        exchange.close();
    }

    private String url() {
        return "http://127.0.0.1:" + registry.getAddress().getPort();
    }

    private static void sendAlarm(LiveMonitor monitor, int id, String vessel) {
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        record.writeBytes(Framing.header(id));
        for (String field :
                List.of(EngineRoom.TRIP, "night", vessel, Instant.now().toString(), "ALARM")) {
            record.write(2 * field.length());
            record.writeBytes(field.getBytes(UTF_8));
        }
        try (Publisher publisher = new Publisher(monitor.cluster(), LiveMonitor.PATIENCE)) {
            publisher
                    .send(monitor.cluster().topics().conditions().name(), "one partition", record.toByteArray())
                    .join();
        }
    }

    private static Outputs awaitAlerts(LiveMonitor monitor, String... vessels) {
        return monitor.eventually(outputs -> assertThat(outputs.alerts().values())
                .extracting(Alert::vesselId)
                .containsExactlyInAnyOrder(vessels));
    }

    @Test
    void aFramedRecordIsRejectedUntilThereIsARegistryAndWaitsWhileThatIsDown() {
        String prefix = TestBroker.newPrefix();
        try (LiveMonitor without =
                LiveMonitor.start(dir.resolve("config"), dir.resolve("data"), "--topic-prefix", prefix)) {
            sendAlarm(without, 1, "v0");
            without.eventually(outputs -> assertThat(outputs.rejections())
                    .singleElement()
                    .extracting(Rejection::reason)
                    .asString()
                    .contains("Schema Registry's framing", "schemaRegistryUrl"));
            assertThat(without.get("/metrics")
                            .body()
                            .lines()
                            .filter(line -> line.startsWith("kafka_"))
                            .toList())
                    .hasSize(17)
                    .as("with no failure, retry or lag only those are zero")
                    .filteredOn(line -> line.endsWith(" 0.0"))
                    .allMatch(line -> line.matches(".*(retries|errors|failed|lag|ratio).*"));
        }
        try (LiveMonitor monitor = LiveMonitor.start(
                dir.resolve("config"),
                dir.resolve("data"),
                "--topic-prefix",
                prefix,
                "--schema-registry-url",
                url(),
                "--schema-registry-auth-file",
                dir.resolve("account").toString(),
                "--output-format",
                "registry")) {
            assertThat(Run.of(Stream.concat(
                                            Stream.of(
                                                    "replay",
                                                    "--schema-registry-url",
                                                    url(),
                                                    "--schema-registry-auth-file",
                                                    dir.resolve("account")),
                                            monitor.connectionFlags().stream())
                                    .toArray())
                            .out())
                    .startsWith("1 resubmitted");
            awaitAlerts(monitor, "v0");
            assertThat(subjects).hasSize(9).contains("/subjects/" + prefix + ".alerts.v2-value/versions");
            List<Integer> ids = new ArrayList<>();
            try (TopicFollower follower =
                    TopicFollower.of(monitor.cluster(), Map.of(prefix + ".alerts.v2", TopicFollower.ALL))) {
                follower.readToEnd(record -> ids.add(Framing.id(record.value())));
            }
            assertThat(ids).containsOnly(100 + subjects.indexOf("/subjects/" + prefix + ".alerts.v2-value/versions"));

            sendAlarm(monitor, 1, "v0");
            sendAlarm(monitor, 9, "v0");
            monitor.eventually(outputs -> assertThat(outputs.rejections())
                    .last()
                    .extracting(Rejection::reason)
                    .asString()
                    .contains("schema id 9 is unknown"));

            outage = 404;
            sendAlarm(monitor, 2, "v1");
            sendAlarm(monitor, 2, "v2");
            monitor.send(ConditionEvent.discrete("v3", Instant.now(), EngineRoom.TRIP, ConditionKind.ALARM));
            awaitAlerts(monitor, "v0", "v3");
            outage = 503;
            monitor.restart();
            await().atMost(LiveMonitor.PATIENCE)
                    .untilAsserted(() -> assertThat(monitor.get("/health/ready").body())
                            .contains("\"ready\":true", "\"kind\":\"registry\"", "answers 503")
                            .doesNotContain("s3cret"));

            outage = 0;
            assertThat(awaitAlerts(monitor, "v0", "v1", "v2", "v3").rejections())
                    .hasSize(2);
            assertThat(monitor.json("/health/ready").get("troubles")).isEmpty();
        }
    }
}

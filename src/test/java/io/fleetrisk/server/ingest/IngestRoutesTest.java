package io.fleetrisk.server.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.events.Reading;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.server.ApiServer;
import io.fleetrisk.server.WatchSettings;
import io.fleetrisk.server.access.Role;
import io.fleetrisk.server.access.TokenFile;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The routes on a real broker with no stream behind them, so that the topics hold only what the routes wrote. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class IngestRoutesTest {
    private static final Path FILES = Path.of("src/test/resources/ship-data");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String GOOD = reading("tern", "oil-pressure", 3);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Map<String, Integer> seen = new HashMap<>();
    private Cluster cluster;
    private ApiServer server;
    private int port;
    private String ship;
    private String expert;

    /** An answer, and what its request added to the topics. */
    private record Effect(int status, JsonNode body, List<ConditionEvent> sent, List<Rejection> kept) {
        void assertRefusedWhole(int expected, String detail) {
            assertThat(status).isEqualTo(expected);
            assertThat(body.path("detail").asText()).contains(detail);
            assertThat(sent).isEmpty();
            assertThat(kept).isEmpty();
        }
    }

    @BeforeAll
    void start(@TempDir Path dir) throws IOException {
        Path tokens = dir.resolve("tokens.csv");
        ship = TokenFile.issue(tokens, Role.SHIP, "tern");
        expert = TokenFile.issue(tokens, Role.EXPERT, "chief");
        cluster = TestBroker.newCluster();
        ApiServer.Port bound = ApiServer.bind("127.0.0.1", 0, tokens, 0);
        port = bound.number();
        server = ApiServer.start(
                bound,
                Admission.of(ModelFiles.read(FILES.resolve("config"))),
                cluster,
                registry,
                Clock.systemUTC(),
                () -> true,
                ReadOptions.DEFAULT,
                new WatchSettings(dir.resolve("archive"), Timing.DEFAULT.retention(), List.of(), ""));
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @Test
    void everyValueIsSentCountedAsMissingOrKeptWithItsBytes() {
        String badUnit = GOOD.replace("}", ", \"unit\":\"rpm\"}");
        double counted =
                registry.counter("fleetrisk.rejections", "reason", "bad-unit").count();

        Effect effect = post(String.join(
                "\n",
                reading("IMO9074729", "Oil", 3),
                "garbage",
                reading("tern", "draught", 7),
                badUnit,
                reading("tern", "Oil", 3500)));

        assertThat(effect.status()).isEqualTo(202);
        assertThat(counts(effect)).containsExactly(2, 1, 0);
        assertThat(effect.body().findValuesAsText("index")).containsExactly("1", "3", "4");
        assertThat(effect.sent())
                .extracting("vesselId", "signal", "value")
                .containsExactly(
                        tuple("tern", "Oil", 3.0), tuple("tern", "draught", 7.0), tuple("tern", "Oil", 3500.0));
        assertThat(effect.kept())
                .extracting(Rejection::cause, Rejection::vesselId, kept -> new String(kept.bytes(), UTF_8))
                .containsExactly(
                        tuple(RejectionCause.MALFORMED, null, "garbage"),
                        tuple(RejectionCause.BAD_UNIT, "tern", badUnit));
        assertThat(registry.counter("fleetrisk.rejections", "reason", "bad-unit")
                        .count())
                .isEqualTo(counted + 1);
    }

    @Test
    void theStandardsAreTakenInGzipWhateverTheHeadersSay() throws IOException {
        String all = file("channels.json") + file("time-series.json") + file("deltas.ndjson");

        Effect effect = post(request("conditions", ship, Reading.gzip(all.getBytes(UTF_8)))
                .header("Content-Type", "application/x-www-form-urlencoded"));

        assertThat(counts(effect)).containsExactly(10, 2, 2);
        assertThat(effect.sent()).hasSize(9).extracting("vesselId").containsOnly("tern");
    }

    @Test
    void theQueryAndTheTokenSayWhatTheBodyDoesNot() {
        byte[] body = "{\"time\":\"2024-03-01T10:00:00\",\"signal\":\"Oil\",\"value\":3}".getBytes(UTF_8);

        assertThat(post(request("conditions?timeZone=+02:00", ship, body)).sent())
                .extracting("vesselId", "time")
                .containsExactly(tuple("tern", Instant.parse("2024-03-01T08:00:00Z")));
        post(request("conditions?timeZone=Mars", ship, body)).assertRefusedWhole(400, "unknown time zone");
    }

    @Test
    void aBodyWithNothingAcceptableIsA422ThatStillListsTheReasons() {
        Effect effect = post("[".repeat(50_000));

        assertThat(effect.status()).isEqualTo(422);
        assertThat(effect.body().at("/rejected/0/reason").asText()).contains("nested more than 32 deep");
        assertThat(effect.kept()).hasSize(1);
    }

    @Test
    void eachRouteTakesOnlyItsOwnKindOfEvent() throws IOException {
        byte[] judgement = file("events.ndjson").lines().toList().get(3).getBytes(UTF_8);

        assertThat(counts(post(request("judgements", expert, judgement)))).containsExactly(1, 0, 0);
        assertThat(all(cluster.topics().judgements())).extracting("value").containsExactly("4");
        post(request("conditions", ship, judgement)).assertRefusedWhole(403, "may not");
    }

    @Test
    void oneEventForAnotherShipOrExpertRefusesTheWholeRequest() throws IOException {
        String other = file("events.ndjson").lines().toList().get(3).replace("chief", "superintendent");

        post(GOOD + "\ngarbage\n" + reading("skua", "Oil", 3)).assertRefusedWhole(403, "skua");
        post(request("judgements", expert, other.getBytes(UTF_8))).assertRefusedWhole(403, "superintendent");
    }

    @Test
    void aRequestPastALimitIsRefusedWhole() {
        byte[] large = (GOOD + " ".repeat(Body.MOST_BYTES)).getBytes(UTF_8);

        post(request("conditions", ship, Reading.gzip(large))).assertRefusedWhole(413, "16 MiB");
        post(request("conditions", ship, new byte[0])
                        .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large))))
                .assertRefusedWhole(413, "16 MiB");
        post(GOOD + "{}".repeat(IngestRoutes.MOST_VALUES)).assertRefusedWhole(413, "100000 values");
    }

    @Test
    void aLargeBodyIsRefusedAtOnceAndItsSenderIsNotCutOff() throws IOException {
        int length = 2 * Body.MOST_BYTES;
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(90_000);
            OutputStream out = socket.getOutputStream();
            out.write(("POST /api/v1/conditions HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer " + ship
                            + "\r\nContent-Length: " + length + "\r\n\r\n")
                    .getBytes(UTF_8));

            assertThat(socket.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 413");
            assertThatCode(() -> out.write(new byte[length])).doesNotThrowAnyException();
        }
    }

    @Test
    void aBodyThatCannotBeUsedSaysWhy() throws IOException {
        byte[] zipped = Reading.gzip((GOOD + "\n").repeat(500).getBytes(UTF_8));
        zipped[zipped.length - 6] ^= 1;

        post("").assertRefusedWhole(400, "empty");
        post(request("conditions", ship, zipped)).assertRefusedWhole(400, "gzip data is damaged");
        post(request("conditions", ship, zipped).header("Content-Encoding", "br"))
                .assertRefusedWhole(415, "gzip");
        post(file("channels.json")).assertRefusedWhole(422, "channel-lists folder");
    }

    private static String reading(String vessel, String signal, double value) {
        return "{\"vesselId\":\"%s\", \"time\":\"2024-03-01T10:00:00Z\", \"signal\":\"%s\", \"value\":%s}"
                .formatted(vessel, signal, value);
    }

    private static String file(String name) throws IOException {
        return Files.readString(FILES.resolve(name));
    }

    private static List<Integer> counts(Effect effect) {
        return List.of("accepted", "unused", "missing").stream()
                .map(name -> effect.body().path(name).asInt(-1))
                .toList();
    }

    private HttpRequest.Builder request(String route, String token, byte[] body) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1/" + route))
                .timeout(Duration.ofSeconds(90))
                .header("Authorization", "Bearer " + token)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    }

    private Effect post(String body) {
        return post(request("conditions", ship, body.getBytes(UTF_8)));
    }

    private Effect post(HttpRequest.Builder request) {
        HttpResponse<byte[]> answer = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        return new Effect(
                answer.statusCode(),
                EventJson.parse(answer.body()),
                fresh(cluster.topics().conditions()),
                fresh(cluster.topics().rejections()));
    }

    /** All of one vessel's records share a partition, so those written since the last look come last. */
    private <T> List<T> fresh(Topic<T> topic) {
        List<T> all = all(topic);
        int before = seen.getOrDefault(topic.name(), 0);
        seen.put(topic.name(), all.size());
        return all.subList(before, all.size());
    }

    private <T> List<T> all(Topic<T> topic) {
        List<T> values = new ArrayList<>();
        Cluster brisk = new Cluster(cluster.bootstrapServers(), Map.of("fetch.max.wait.ms", "5"), cluster.topics());
        try (TopicFollower follower = TopicFollower.of(brisk, Map.of(topic.name(), TopicFollower.ALL))) {
            while (!follower.caughtUp()) {
                follower.poll(Duration.ofMillis(20)).forEach(record -> values.add(topic.decode(record.value())));
            }
        }
        return values;
    }
}

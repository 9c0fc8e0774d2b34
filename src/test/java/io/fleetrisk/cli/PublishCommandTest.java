package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishCommandTest {
    private static PumpFleet fleet;

    @BeforeAll
    static void startMonitor(@TempDir Path dir) throws IOException {
        fleet = new PumpFleet(dir, "posted", "blind", "patchy");
    }

    @AfterAll
    static void stopMonitor() {
        fleet.close();
    }

    @Test
    void aTimeSeriesIsReadWithTheChannelListBesideIt() {
        Run run = fleet.run(
                "publish", PumpFleet.FILES.resolve("time-series.json"), PumpFleet.FILES.resolve("channels.json"));

        assertThat(run.status()).isZero();
        assertThat(run.out()).isEqualToIgnoringNewLines("7 accepted (1 unused), 1 missing, 0 rejected");
        expectOil("tern", 2);
    }

    @Test
    void overHttpEveryValueIsAccountedForAndRejectionsNameTheirLine() throws IOException {
        Path log = fleet.file("""
                time,Oil [kPa],draught
                2024-03-01T10:00:00Z,,7
                yesterday,1,1
                2024-03-01T10:00:01Z,275,7
                1999-03-01T10:00:01Z,275,
                """);

        Run run = Run.of("publish", log, "--vessel", "posted", "--url", fleet.monitor.url() + "/", "--strict");

        assertThat(run.out()).isEqualToIgnoringNewLines("3 accepted (2 unused), 2 missing, 2 rejected");
        assertThat(run.err()).contains(log + ":3: 'yesterday' is not a time", log + ":5: the time 1999");
        assertThat(run.status()).isEqualTo(2);
        expectOil("posted", 2.75);
        expectRejection("'yesterday' is not a time");
    }

    @Test
    void conditionsAndJudgementsInOneFileEachFindTheirRoute() throws IOException {
        Path events = fleet.file(
                Files.readString(PumpFleet.FILES.resolve("events.ndjson")).replace("tern", "skua"));

        assertThat(Run.of("publish", events, "--url", fleet.monitor.url()).out())
                .isEqualToIgnoringNewLines("4 accepted (1 unused), 0 missing, 0 rejected");
        assertThat(fleet.monitor
                        .post("/api/v1/judgements", Files.readString(events))
                        .body())
                .contains("\"accepted\":1", "belongs on /api/v1/conditions");
    }

    @Test
    void withNoModelTheMonitorDoesTheChecking() throws IOException {
        Path log = fleet.file("time,vessel,Oil\n2024-03-01T10:00:00Z,blind,2.5\n2024-03-01T10:00:00Z,ghost,2.5\n");

        Run run = fleet.runWithoutModel("publish", log);

        assertThat(run.out()).startsWith("2 accepted");
        assertThat(run.err()).contains("the monitor does the checking");
        expectOil("blind", 2.5);
        expectRejection("unknown vessel 'ghost'");
    }

    @Test
    void aLinkThatDropsBeforeAndAfterDeliveryLosesAndDoublesNothing() throws IOException {
        StringBuilder log = new StringBuilder("time,Oil\n");
        for (int second = 0; second < 5_500; second++) {
            log.append(Instant.parse("2024-03-01T10:00:00Z").plusSeconds(second))
                    .append(second < 5_499 ? ",3.5\n" : ",2.25\n");
        }
        Path file = fleet.file(log.toString());
        AtomicInteger requests = new AtomicInteger();

        Run run = through(
                exchange -> {
                    String body = new String(new GZIPInputStream(exchange.getRequestBody()).readAllBytes(), UTF_8);
                    int request = requests.incrementAndGet();
                    HttpResponse<String> answer = request == 1 ? null : fleet.monitor.post("/api/v1/conditions", body);
                    if (request > 2) {
                        exchange.sendResponseHeaders(answer.statusCode(), 0);
                        exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
                    }
                    exchange.close();
                },
                url -> Run.of("publish", file, "--vessel", "patchy", "--url", url, "--retry-for", "90s"));

        assertThat(run.out()).isEqualToIgnoringNewLines("5500 accepted (0 unused), 0 missing, 0 rejected");
        assertThat(run.err()).contains("retrying");
        expectOil("patchy", 2.25);
    }

    @Test
    void anAnswerThatIsNoReceiptIsNotTakenForOneAndARefusalIsNotRetried() throws IOException {
        Function<String, Run> publish =
                url -> Run.of("publish", PumpFleet.FILES.resolve("events.ndjson"), "--url", url, "--retry-for", "1ms");

        Run portal = through(exchange -> exchange.sendResponseHeaders(200, -1), publish);
        Run refused = through(exchange -> exchange.sendResponseHeaders(401, -1), publish);

        assertThat(portal.status()).isEqualTo(1);
        assertThat(portal.out()).isEmpty();
        assertThat(portal.err()).contains("not a monitor's answer", "safe to run the command again");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--token").doesNotContain("gave up");
    }

    @Test
    void aMissingFileStopsItBeforeAnythingIsSent() {
        Run run = fleet.run("publish", PumpFleet.FILES.resolve("events.ndjson"), "absent.csv");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).isEqualToIgnoringNewLines("fleetrisk: absent.csv: no such file");
    }

    private static Run through(HttpHandler link, Function<String, Run> command) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", link);
        server.start();
        try {
            return command.apply("http://127.0.0.1:" + server.getAddress().getPort());
        } finally {
            server.stop(0);
        }
    }

    private static void expectOil(String vessel, double bar) {
        fleet.awaitEvidence(
                vessel,
                "oil-pressure",
                evidence -> assertThat(evidence.path("value").asDouble()).isEqualTo(bar));
    }

    private static void expectRejection(String reason) {
        await().atMost(LiveMonitor.PATIENCE)
                .until(() -> fleet.reasons().stream().anyMatch(kept -> kept.contains(reason)));
    }
}

package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.topology.EngineRoom;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RateLimitTest {
    @TempDir
    Path config;

    @TempDir
    Path data;

    private String token(String vessel) {
        return Run.of("token", "create", "ship", vessel, "--config", config)
                .out()
                .strip();
    }

    @Test
    void aTokenPastItsRateIsToldWhenToComeBackAndOthersAreNotHeldUp() throws Exception {
        EngineRoom.write(config, 2);
        String greedy = token("v0");
        String modest = token("v1");
        Path log = Files.write(
                data.resolve("event.json"),
                EventJson.write(ConditionEvent.discrete("v0", Instant.now(), EngineRoom.TRIP, ConditionKind.ALARM)));
        HttpClient http = HttpClient.newHttpClient();
        try (LiveMonitor monitor = LiveMonitor.start(config, data, "--requests-per-second", "1", "--partitions", "1")) {
            Function<String, HttpResponse<String>> ask = token -> http.sendAsync(
                            HttpRequest.newBuilder(URI.create(monitor.url() + "/api/v1/alerts"))
                                    .header("Authorization", "Bearer " + token)
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .join();
            List<HttpResponse<String>> answers =
                    Stream.generate(() -> ask.apply(greedy)).limit(100).toList();

            assertThat(answers.subList(0, 10)).allMatch(answer -> answer.statusCode() == 200);
            assertThat(answers)
                    .filteredOn(answer -> answer.statusCode() != 200)
                    .isNotEmpty()
                    .allMatch(answer -> answer.statusCode() == 429
                            && answer.headers().firstValue("Retry-After").isPresent());
            assertThat(ask.apply(modest).statusCode()).isEqualTo(200);
            assertThat(Run.of("publish", log, "--url", monitor.url(), "--token", greedy)
                            .status())
                    .isZero();
            monitor.eventually(outputs -> assertThat(outputs.alerts()).hasSize(1));
        }
    }

    @Test
    void publishWaitsAsLongAsItIsAsked() throws IOException {
        List<Instant> calls = new CopyOnWriteArrayList<>();
        HttpServer busy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        busy.createContext("/", exchange -> {
            calls.add(Instant.now());
            exchange.getResponseHeaders().add("Retry-After", "2");
            exchange.sendResponseHeaders(calls.size() == 1 ? 429 : 403, -1);
            exchange.close();
        });
        busy.start();
        try {
            Run.of(
                    "publish",
                    Files.writeString(data.resolve("event.ndjson"), "{}"),
                    "--url",
                    "http://127.0.0.1:" + busy.getAddress().getPort());
        } finally {
            busy.stop(0);
        }

        assertThat(calls).hasSize(2);
        assertThat(calls.get(1)).isAfterOrEqualTo(calls.get(0).plusSeconds(2));
    }
}

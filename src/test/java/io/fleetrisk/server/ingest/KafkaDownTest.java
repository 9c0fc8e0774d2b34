package io.fleetrisk.server.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.server.ApiServer;
import io.fleetrisk.server.WatchSettings;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.EmbeddedBroker;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.stream.Topics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaDownTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String EVENT =
            "{\"vesselId\":\"tern\",\"time\":\"2024-03-01T10:00:00Z\",\"signal\":\"Oil\",\"value\":3}\n";

    @Test
    void onceTheBrokerIsGoneNothingIsPromised(@TempDir Path dir) {
        ApiServer.Port port = ApiServer.bind("127.0.0.1", 0, null, 0);
        ApiServer server;
        try (EmbeddedBroker broker = EmbeddedBroker.start(dir, 0, false)) {
            Cluster cluster = new Cluster(broker.bootstrapServers(), Map.of(), Topics.DEFAULT);
            TopicLayout.DEFAULT.create(cluster, Timing.DEFAULT);
            server = ApiServer.start(
                    port,
                    Admission.of(ModelFiles.read(Path.of("src/test/resources/ship-data/config"))),
                    cluster,
                    new PrometheusMeterRegistry(PrometheusConfig.DEFAULT),
                    Clock.systemUTC(),
                    () -> true,
                    ReadOptions.DEFAULT,
                    new WatchSettings(dir.resolve("archive"), Timing.DEFAULT.retention(), List.of(), ""));
            await().atMost(PATIENCE).until(() -> post(port, EVENT).statusCode() == 202);
        }

        try (server) {
            // Were each record to wait its turn, a thousand would outlast the request's timeout.
            HttpResponse<String> answer = post(port, (EVENT + "garbage\n").repeat(500));

            assertThat(answer.statusCode()).isEqualTo(503);
            assertThat(answer.headers().firstValue("Retry-After")).isPresent();
            assertThat(answer.body()).contains("safe to send again");
        }
    }

    private static HttpResponse<String> post(ApiServer.Port port, String body) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + port.number() + InputRoute.CONDITIONS.path()))
                .timeout(PATIENCE)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HttpClient.newHttpClient()
                .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join();
    }
}

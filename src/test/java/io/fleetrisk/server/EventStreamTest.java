package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.server.live.EventStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EventStreamTest {
    @AutoClose
    private final Stage stage = Stage.loaded(null);

    private final List<Socket> sockets = new ArrayList<>();

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private void subscribeAndNeverRead() throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), stage.client.port()));
        socket.getOutputStream().write("GET /api/v1/stream HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
    }

    private boolean metricIs(String line) {
        return stage.client.get("/metrics").text().contains("\n" + line + ".0\n");
    }

    @Test
    void eachKindOfChangeArrivesInTheFormOfItsRoute() throws IOException {
        try (Subscription stream = new Subscription(stage.client.with("Accept-Encoding", "gzip"), "")) {
            stage.put(Outputs.ranking(LNG, "alpha", 0.5));
            stage.put(Outputs.alert("bravo~1", Alert.State.CLEARED, NOW));
            stage.put(Outputs.window(WindowSize.DAY, NOW, 5));
            stage.views.putPriorities(LNG.id(), Outputs.priorities(2));
            stage.views.rejections().add(Outputs.rejection(null, NOW, "two\n\nlines"));

            assertThat(stream.awaitEvent("rejection", any -> true).get("text").asText())
                    .isEqualTo("two\n\nlines");
            assertThat(stream.changes())
                    .extracting(Subscription.Event::name)
                    .containsExactly("ranking", "vessel", "alert", "vessel", "window", "priorities", "rejection");
            assertThat(stream.changes().get(0).data())
                    .isEqualTo(stage.client
                            .get("/api/v1/vessels/alpha/rankings/lng-transfer")
                            .json());
        }
    }

    @Test
    void aSubscriberGetsOnlyTheKindsAndTheVesselThatItAsksFor() throws IOException {
        try (Subscription stream = new Subscription(stage.client, "?events=alert,window&vessel=alpha")) {
            stage.put(Outputs.ranking(LNG, "alpha", 0.5));
            stage.put(Outputs.alert("bravo~2", Alert.State.OPEN, NOW));
            stage.put(Outputs.alert("alpha~2", Alert.State.OPEN, NOW));

            stream.awaitEvent("alert", alert -> alert.get("id").asText().equals("alpha~2"));
            assertThat(stream.changes()).hasSize(1);
        }
    }

    @Test
    void subscribersAreToldWhenTheMonitorStopsProcessing() throws IOException {
        try (Subscription stream = new Subscription(stage.client, "")) {
            stage.processing = false;

            assertThat(stream.awaitEvent(
                                    "status", status -> !status.get("ready").asBoolean())
                            .get("processing")
                            .asBoolean())
                    .isFalse();
        }
    }

    @Test
    void aSubscriberThatNeverReadsIsDroppedAndHoldsNobodyUp() throws IOException {
        subscribeAndNeverRead();
        try (Subscription reader = new Subscription(stage.client, "?events=alert")) {
            await().atMost(Client.PATIENCE).until(() -> metricIs("fleetrisk_stream_subscribers 2"));

            await().atMost(Client.PATIENCE).until(() -> {
                IntStream.range(0, 60)
                        .forEach(i ->
                                stage.views.rejections().add(Outputs.rejection(null, stage.now, "x".repeat(2_000))));
                stage.now = stage.now.plusSeconds(2);
                return metricIs("fleetrisk_stream_dropped_subscribers_total 1");
            });
            stage.put(Outputs.alert("alpha~2", Alert.State.OPEN, NOW));

            reader.awaitEvent("alert", alert -> true);
            assertThat(metricIs("fleetrisk_stream_subscribers 1")).isTrue();
        }
    }

    @Test
    void subscribersPastTheLimitAreRefusedUntilOthersLeave() throws IOException {
        for (int i = 0; i < EventStream.MOST_SUBSCRIBERS; i++) {
            subscribeAndNeverRead();
        }
        await().atMost(Client.PATIENCE).until(() -> metricIs("fleetrisk_stream_subscribers 200"));

        Client.Answer refused = stage.client.get("/api/v1/stream");
        assertThat(refused.status()).isEqualTo(503);
        assertThat(refused.detail()).contains("200 subscribers");

        hangUp();
        await().atMost(Client.PATIENCE).until(() -> {
            stage.now = stage.now.plusSeconds(2);
            return metricIs("fleetrisk_stream_subscribers 0");
        });
    }
}

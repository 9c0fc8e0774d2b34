package io.fleetrisk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;

/** Reads the event stream in the background. */
final class Subscription implements AutoCloseable {
    record Event(String name, JsonNode data) {}

    private final Queue<Event> events = new ConcurrentLinkedQueue<>();
    private final InputStream body;
    private volatile boolean ended;

    Subscription(Client client, String query) {
        HttpResponse<InputStream> response =
                client.send("GET", "/api/v1/stream" + query, "", HttpResponse.BodyHandlers.ofInputStream());
        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/event-stream");
        body = response.body();
        Thread reader = new Thread(this::read);
        reader.setDaemon(true);
        reader.start();
        awaitEvent("status", status -> true);
    }

    private void read() {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(body, UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("event: ")) {
                    events.add(new Event(
                            line.substring(7), Client.parse(lines.readLine().substring(6))));
                }
            }
            ended = true;
        } catch (IOException cut) {
            ended = true;
        }
    }

    boolean ended() {
        return ended;
    }

    /** Everything so far but the status. */
    List<Event> changes() {
        return events.stream().filter(event -> !event.name().equals("status")).toList();
    }

    JsonNode awaitEvent(String name, Predicate<JsonNode> test) {
        return await().atMost(Client.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(
                        () -> events.stream()
                                .filter(event -> event.name().equals(name) && test.test(event.data()))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .data();
    }

    @Override
    public void close() throws IOException {
        body.close();
    }
}

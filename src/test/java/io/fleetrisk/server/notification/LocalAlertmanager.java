package io.fleetrisk.server.notification;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.fleetrisk.Programs;
import io.fleetrisk.cli.LiveMonitor;
import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The machine's own Alertmanager on loopback, with the shipped routes made quicker, and a webhook that keeps what it is sent. */
final class LocalAlertmanager implements AutoCloseable {
    /** The alerts of each message, in order. */
    final List<JsonNode> received = new CopyOnWriteArrayList<>();

    private final Path program;
    private final Path dir;
    private final HttpServer webhook;
    private final int port;
    private Process process;

    /** Where there is none, says so and skips the calling test. */
    LocalAlertmanager(Path dir) throws IOException {
        Optional<Path> found = Programs.onPath("prometheus-alertmanager", "alertmanager");
        if (found.isEmpty()) {
            Programs.skip("Notification was not tested: Alertmanager is not on the PATH.");
        }
        program = found.orElseThrow();
        this.dir = Files.createDirectories(dir);
        webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        webhook.createContext("/", exchange -> {
            Json.MAPPER.readTree(exchange.getRequestBody()).get("alerts").forEach(received::add);
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        webhook.start();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(
                dir.resolve("alertmanager.yml"),
                Files.readString(Path.of("config/alertmanager/alertmanager.yml"))
                        .replaceAll("(group_wait|group_interval): \\w+", "$1: 1s")
                        .replaceAll(
                                "(?s)# (webhook_configs:).*",
                                "$1 [{url: 'http://127.0.0.1:"
                                        + webhook.getAddress().getPort() + "/'}]\n"));
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    void start() throws IOException {
        process = new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + dir.resolve("alertmanager.yml"),
                        "--storage.path=" + dir,
                        "--web.listen-address=127.0.0.1:" + port,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(dir.resolve("log").toFile())
                .start();
        await().atMost(LiveMonitor.PATIENCE)
                .ignoreExceptions()
                .until(() -> Web.get(url() + "/-/ready").statusCode() == 200);
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /**
     * Such as {@code firing v0 engine 1}. If two monitors resolve a step within the same instant, Alertmanager may list it as resolved in
     * the next message too, so that is counted once. A repeated firing is not.
     */
    List<String> messages() {
        Set<String> resolved = new HashSet<>();
        return received.stream()
                .map(alert -> Stream.of("/status", "/labels/vessel", "/labels/hazard", "/labels/step")
                        .map(place -> alert.at(place).asText())
                        .collect(Collectors.joining(" ")))
                .filter(message -> !message.startsWith("resolved") || resolved.add(message))
                .toList();
    }

    @Override
    public void close() {
        if (process != null) {
            kill();
        }
        webhook.stop(0);
    }
}

package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Event;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.topology.Outputs;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** The whole monitor in this JVM, on the tests' real broker, under topic names of its own. */
public final class LiveMonitor implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    private final Path config;
    private final Map<Setting, String> flags = new EnumMap<>(Setting.class);
    private Service service;

    private LiveMonitor(Path config) {
        this.config = config;
    }

    /** Starts it on a model's folder, with further flags such as {@code "--silent-after", "5s"}, and waits until it is ready. A null value withdraws a flag. */
    public static LiveMonitor start(Path config, Path dataDir, String... flags) {
        LiveMonitor monitor = new LiveMonitor(config);
        monitor.flags.putAll(Map.of(
                Setting.BOOTSTRAP_SERVERS,
                TestBroker.bootstrapServers(),
                Setting.TOPIC_PREFIX,
                TestBroker.newPrefix(),
                Setting.HTTP_PORT,
                "0",
                Setting.DATA_DIR,
                dataDir.toString(),
                Setting.PARTITIONS,
                "3"));
        for (int i = 0; i < flags.length; i += 2) {
            String flag = flags[i];
            monitor.flags.put(
                    Arrays.stream(Setting.values())
                            .filter(setting -> setting.flag().equals(flag))
                            .findFirst()
                            .orElseThrow(),
                    flags[i + 1]);
        }
        monitor.flags.values().removeIf(Objects::isNull);
        monitor.restart();
        return monitor;
    }

    /** Stops it if it runs, and starts it on the same topics and state with the model as it now stands. */
    public void restart() {
        close();
        service = Service.start(Settings.read(config, Map.of(), flags, Map.of()), ModelFiles.read(config));
        await().atMost(PATIENCE).until(() -> {
            service.requireHealthy();
            return get("/health/ready").statusCode() == 200;
        });
    }

    /** Waits until the stream has stopped by itself, and gives the message. */
    public String awaitFailure() {
        await().atMost(PATIENCE).until(() -> catchThrowable(service::requireHealthy) != null);
        return catchThrowable(service::requireHealthy).getMessage();
    }

    /** Waits until the output topics pass a check. */
    public Outputs eventually(Consumer<Outputs> check) {
        AtomicReference<Outputs> seen = new AtomicReference<>();
        await().atMost(PATIENCE).untilAsserted(() -> {
            seen.set(Outputs.read(cluster()));
            check.accept(seen.get());
        });
        return seen.get();
    }

    public void send(Event... events) {
        try (Publisher publisher = new Publisher(cluster(), PATIENCE)) {
            Arrays.stream(events).map(publisher::send).toList().forEach(CompletableFuture::join);
        }
    }

    public Cluster cluster() {
        return service.cluster();
    }

    public String url() {
        return service.url();
    }

    /** The flags that point another command at this monitor's topics and model. */
    public List<String> connectionFlags() {
        return List.of(
                "--config",
                config.toString(),
                "--bootstrap-servers",
                cluster().bootstrapServers(),
                "--topic-prefix",
                cluster().topics().prefix());
    }

    public HttpResponse<String> get(String path) {
        return Web.get(url() + path);
    }

    public JsonNode json(String path) {
        return Web.json(url() + path);
    }

    public HttpResponse<String> post(String path, String body) {
        return Web.post(url() + path, body, PATIENCE);
    }

    @Override
    public void close() {
        if (service != null) {
            service.close();
        }
    }
}

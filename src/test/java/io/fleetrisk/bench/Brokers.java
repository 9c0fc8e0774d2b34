package io.fleetrisk.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.stream.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;

/** Kafka on loopback, each broker in a process of its own: the product's embedded one, or three plain ones with replication 3. */
final class Brokers implements AutoCloseable {
    private static final List<String> SMALL = List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final Path directory;
    private final List<Integer> ports;
    private final JarProcess[] processes;

    Brokers(Path directory, int count) throws IOException {
        assertThat(count).as("the number of brokers").isIn(1, 3);
        this.directory = directory;
        List<Integer> free =
                Stream.generate(Rig::freePort).distinct().limit(2L * count).toList();
        ports = free.subList(0, count);
        processes = new JarProcess[count];
        if (count > 1) {
            format(free.subList(count, 2 * count));
        }
        startThoseThatAreDown();
    }

    private void format(List<Integer> controllers) throws IOException {
        String id = Uuid.randomUuid().toString();
        String voters = IntStream.range(0, count())
                .mapToObj(node -> node + "@127.0.0.1:" + controllers.get(node))
                .collect(Collectors.joining(","));
        for (int node = 0; node < count(); node++) {
            Files.writeString(settings(node), """
                    process.roles=broker,controller
                    node.id=%d
                    listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                    controller.listener.names=CONTROLLER
                    controller.quorum.voters=%s
                    log.dirs=broker-%1$d
                    default.replication.factor=3
                    min.insync.replicas=2
                    auto.create.topics.enable=false
                    offsets.topic.num.partitions=3
                    transaction.state.log.num.partitions=3
                    log.cleaner.dedupe.buffer.size=16777216
                    """.formatted(node, ports.get(node), controllers.get(node), voters));
            JarProcess tool = JarProcess.startClass(
                    "kafka.tools.StorageTool", directory, SMALL, "format", "--cluster-id=" + id, "-c", settings(node));
            assertThat(tool.awaitExit()).as(tool::output).isZero();
        }
    }

    private Path settings(int node) {
        return directory.resolve("broker-" + node + ".properties");
    }

    int count() {
        return processes.length;
    }

    JarProcess get(int node) {
        return processes[node];
    }

    String addresses() {
        return ports.stream().map(EmbeddedBroker::address).collect(Collectors.joining(","));
    }

    /** Returns when every partition has all its replicas again. */
    void startThoseThatAreDown() {
        for (int node = 0; node < count(); node++) {
            if (processes[node] == null || !processes[node].handle().isAlive()) {
                processes[node] = count() > 1
                        ? JarProcess.startClass("kafka.Kafka", directory, SMALL, settings(node))
                        : JarProcess.start(
                                        JarProcess.JAR,
                                        directory,
                                        List.of("-Xmx512m"),
                                        "broker",
                                        "--data-dir",
                                        "broker",
                                        "--kafka-port",
                                        ports.get(0))
                                .awaitReady();
            }
        }
        await().atMost(Rig.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .ignoreExceptions()
                .until(this::areWhole);
    }

    /** Each must answer itself, since the others list a killed one for some seconds. */
    private boolean areWhole() throws ExecutionException, InterruptedException {
        for (int port : ports) {
            try (Admin admin = Admin.create(Map.of(
                    "bootstrap.servers",
                    EmbeddedBroker.address(port),
                    "request.timeout.ms",
                    3_000,
                    "default.api.timeout.ms",
                    3_000))) {
                if (admin.describeCluster().nodes().get().size() < count()
                        || admin
                                .describeTopics(admin.listTopics().names().get())
                                .allTopicNames()
                                .get()
                                .values()
                                .stream()
                                .flatMap(topic -> topic.partitions().stream())
                                .anyMatch(partition -> partition.isr().size() < count())) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void close() {
        Stream.of(processes).forEach(JarProcess::close);
    }
}

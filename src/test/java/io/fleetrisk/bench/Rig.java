package io.fleetrisk.bench;

import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.OutputFormat;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.stream.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;

/** A scratch folder and Kafka. */
final class Rig implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(5);
    static final List<String> ONE_GIB = List.of("-Xmx1g");

    final Path directory;
    final Brokers brokers;

    Rig() throws IOException {
        this(1);
    }

    Rig(int brokerCount) throws IOException {
        // Awaitility would otherwise swallow the failure that ends a run.
        Awaitility.doNotCatchUncaughtExceptionsByDefault();
        directory = Files.createTempDirectory(
                Files.createDirectories(Path.of("target", "bench").toAbsolutePath()), "run");
        brokers = new Brokers(directory, brokerCount);
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void say(String line) {
        System.out.println(line);
    }

    static double round(double value) {
        return Math.round(value * 100) / 100.0;
    }

    /** A fleet's topics, created. */
    Cluster cluster(String prefix) {
        Cluster cluster = new Cluster(brokers.addresses(), Map.of(), new Topics(prefix, OutputFormat.AVRO));
        TopicLayout.DEFAULT.create(cluster, Timing.DEFAULT);
        return cluster;
    }

    Path writeModel(int vessels) throws IOException {
        return BenchModel.write(directory.resolve("model-" + vessels), vessels);
    }

    /** {@code -DproductOption=} gives the product's JVMs one more option, such as a profiler. */
    static List<String> options(List<String> jvmOptions) {
        return Stream.concat(jvmOptions.stream(), Stream.ofNullable(System.getProperty("productOption")))
                .toList();
    }

    JarProcess monitor(
            Cluster cluster, Path config, String dataDir, int httpPort, List<String> jvmOptions, String... flags) {
        Stream<Object> usual = Stream.of(
                "run",
                "--config",
                config,
                "--data-dir",
                dataDir,
                "--http-port",
                httpPort,
                "--bootstrap-servers",
                cluster.bootstrapServers(),
                "--topic-prefix",
                cluster.topics().prefix());
        return JarProcess.start(
                JarProcess.JAR,
                directory,
                options(jvmOptions),
                Stream.concat(usual, Arrays.stream(flags)).toArray());
    }

    /** Waits until the group has committed everything that the topic holds now. */
    static void awaitCommitted(Cluster cluster, String topic, Duration patience)
            throws ExecutionException, InterruptedException {
        try (Admin admin = cluster.admin()) {
            Map<TopicPartition, OffsetSpec> partitions = IntStream.range(0, TopicLayout.DEFAULT.partitions())
                    .boxed()
                    .collect(Collectors.toMap(p -> new TopicPartition(topic, p), p -> OffsetSpec.latest()));
            long end = admin.listOffsets(partitions).all().get().values().stream()
                    .mapToLong(info -> info.offset())
                    .sum();
            await().atMost(patience).pollInterval(Duration.ofMillis(100)).until(() -> {
                Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(
                                cluster.topics().application())
                        .partitionsToOffsetAndMetadata()
                        .get();
                return partitions.keySet().stream()
                                .map(committed::get)
                                .filter(Objects::nonNull)
                                .mapToLong(OffsetAndMetadata::offset)
                                .sum()
                        >= end;
            });
        }
    }

    /** Leaves the logs, and deletes the data. */
    @Override
    public void close() throws IOException {
        brokers.close();
        try (Stream<Path> entries = Files.list(directory)) {
            for (Path entry : entries.filter(Files::isDirectory).toList()) {
                PathUtils.deleteDirectory(entry);
            }
        }
    }
}

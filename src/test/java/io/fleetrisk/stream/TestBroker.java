package io.fleetrisk.stream;

import io.fleetrisk.risk.Timing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** One real broker for all the tests in a JVM: a container where Docker runs, and the embedded broker where it does not. */
public final class TestBroker {
    private static final AtomicInteger FLEETS = new AtomicInteger();
    private static String bootstrapServers;

    private TestBroker() {}

    public static synchronized String bootstrapServers() {
        if (bootstrapServers == null) {
            bootstrapServers = dockerRuns() ? container() : embedded();
        }
        return bootstrapServers;
    }

    /** Topic names that no other test uses. */
    public static String newPrefix() {
        return "test" + FLEETS.incrementAndGet();
    }

    /** A fleet of its own, with its topics created and no monitor. */
    public static Cluster newCluster() {
        Cluster cluster = new Cluster(bootstrapServers(), Map.of(), new Topics(newPrefix(), OutputFormat.AVRO));
        TopicLayout.DEFAULT.create(cluster, Timing.DEFAULT);
        return cluster;
    }

    private static boolean dockerRuns() {
        boolean configured = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker", "run", "docker.sock"));
        return configured && DockerClientFactory.instance().isDockerAvailable();
    }

    /** Testcontainers removes the container when the JVM ends. */
    private static String container() {
        KafkaContainer kafka =
                new KafkaContainer("apache/kafka:4.3.1").withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
        kafka.start();
        return kafka.getBootstrapServers();
    }

    /** It ends with the JVM, and its files go with the build directory. */
    private static String embedded() {
        try {
            Path directory = Files.createTempDirectory(Files.createDirectories(Path.of("target", "brokers")), "kafka");
            return EmbeddedBroker.start(directory, 0, false).bootstrapServers();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

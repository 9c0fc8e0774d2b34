package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real single-node KRaft broker in this JVM, on loopback, with its data in a directory that outlives it. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int NODE = 1;

    private final KafkaRaftServer server;
    private final DirectoryLock lock;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, DirectoryLock lock, int port) {
        this.server = server;
        this.lock = lock;
        this.port = port;
    }

    /**
     * Starts it, formatting the directory on first use.
     *
     * @param port 0 for any free one
     * @param fsync whether each write reaches the disk before it is acknowledged, so that a power cut loses nothing
     * @throws UnavailableException if the port or the directory is in use
     */
    public static EmbeddedBroker start(Path directory, int port, boolean fsync) {
        DirectoryLock lock = DirectoryLock.acquire(directory);
        try {
            int[] ports = reserve(port);
            String logs = directory.resolve("logs").toAbsolutePath().toString();
            boolean used = !format(logs);
            if (used) {
                retireTheLastBroker(properties(logs, ports[0], ports[1], fsync), ports[1]);
            }
            KafkaRaftServer server = launch(properties(logs, ports[0], ports[1], fsync));
            try {
                if (used) {
                    HangingTransactions.mend(ports[0]);
                }
            } catch (RuntimeException e) {
                stop(server);
                throw e;
            }
            return new EmbeddedBroker(server, lock, ports[0]);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private static KafkaRaftServer launch(Properties properties) {
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
        server.startup();
        return server;
    }

    private static void stop(KafkaRaftServer server) {
        server.shutdown();
        server.awaitShutdown();
    }

    /**
     * Runs the controller alone, to strike off the broker that last ran. Otherwise the new broker starts as the leader that the
     * old one was, and is fenced while it finishes the old one's transactions. Kafka 4.4 takes a partition with no leader for a deleted
     * one and skips its marker, so that transaction stays open there for good.
     */
    private static void retireTheLastBroker(Properties properties, int controllerPort) {
        properties.setProperty("process.roles", "controller");
        properties.setProperty("listeners", "CONTROLLER://" + address(controllerPort));
        properties.remove("advertised.listeners");
        KafkaRaftServer controller = launch(properties);
        try (Admin admin =
                Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_CONTROLLERS_CONFIG, address(controllerPort)))) {
            Answers.unless(
                    BrokerIdNotRegisteredException.class,
                    admin.unregisterBroker(NODE).all(),
                    "start Kafka's controller");
        } finally {
            stop(controller);
        }
    }

    /** The address at which a broker on this port is reached. */
    public static String address(int port) {
        return HOST + ":" + port;
    }

    public String bootstrapServers() {
        return address(port);
    }

    /** The clients' port, checked to be free, and a free one for the controller. */
    static int[] reserve(int port) {
        try (ServerSocket clients = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                ServerSocket controller = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return new int[] {clients.getLocalPort(), controller.getLocalPort()};
        } catch (IOException e) {
            throw new UnavailableException(
                    "cannot start Kafka on port " + port + " (" + e.getMessage()
                            + "); choose another with --kafka-port, or use the broker there with --bootstrap-servers",
                    e);
        }
    }

    /** Returns whether the directory was new. */
    static boolean format(String logs) {
        if (logs.contains(",")) {
            throw new InvalidInputException("Kafka cannot keep its data in a path with a comma: " + logs);
        }
        if (Files.exists(Path.of(logs, "meta.properties"))) {
            return false;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(logs))
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
            return true;
        } catch (Exception e) { // Formatter declares no narrower type.
            throw new UnavailableException("cannot prepare " + logs + " for Kafka: " + e.getMessage(), e);
        }
    }

    static Properties properties(String logs, int port, int controllerPort, boolean fsync) {
        Properties p = new Properties();
        p.setProperty("process.roles", "broker,controller");
        p.setProperty("node.id", String.valueOf(NODE));
        p.setProperty("log.dirs", logs);
        p.setProperty("listeners", "PLAINTEXT://" + address(port) + ",CONTROLLER://" + address(controllerPort));
        p.setProperty("advertised.listeners", "PLAINTEXT://" + address(port));
        p.setProperty("controller.listener.names", "CONTROLLER");
        p.setProperty("controller.quorum.voters", NODE + "@" + address(controllerPort));
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            p.setProperty(topic + ".replication.factor", "1");
            p.setProperty(topic + ".num.partitions", "1");
        }
        p.setProperty("transaction.state.log.min.isr", "1");
        p.setProperty("share.coordinator.state.topic.min.isr", "1");
        // A topic that a producer made by accident would have the wrong partitions and retention.
        p.setProperty("auto.create.topics.enable", "false");
        // A monitor that is stopped for longer than the default week must not read all its input again.
        p.setProperty(
                "offsets.retention.minutes",
                String.valueOf(Duration.ofDays(3650).toMinutes()));
        p.setProperty("group.initial.rebalance.delay.ms", "0");
        p.setProperty("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000");
        p.setProperty("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
        p.setProperty("num.network.threads", "2");
        p.setProperty("num.io.threads", "4");
        // No other broker could take over, so this one is never fenced while it runs, however busy, or as it stops.
        p.setProperty("broker.session.timeout.ms", String.valueOf(Integer.MAX_VALUE));
        p.setProperty("controlled.shutdown.enable", "false");
        p.setProperty("broker.heartbeat.interval.ms", "500");
        if (fsync) {
            p.setProperty("log.flush.interval.messages", "1");
        }
        return p;
    }

    @Override
    public void close() {
        stop(server);
        lock.close();
    }
}

package io.fleetrisk.topology;

import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.DirectoryLock;
import io.fleetrisk.stream.UnavailableException;
import io.fleetrisk.topology.state.BoundedRocksDb;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a topology exactly-once, and says how it is doing. */
public final class Monitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final int PROBE_MILLIS = 5_000;

    private final KafkaStreams streams;
    private final DirectoryLock lock;
    private final Admin admin;
    private final ScheduledExecutorService probe = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "kafka-probe");
        thread.setDaemon(true);
        return thread;
    });
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private volatile boolean reachable = true;

    private Monitor(KafkaStreams streams, DirectoryLock lock, Admin admin) {
        this.streams = streams;
        this.lock = lock;
        this.admin = admin;
    }

    /** Starts it with its local state, which can always be rebuilt from Kafka, in the directory. */
    public static Monitor start(
            Topology topology, Cluster cluster, Path directory, int threads, PipelineMetrics metrics) {
        DirectoryLock lock = DirectoryLock.acquire(directory);
        Monitor monitor;
        try {
            loadRocksDb(directory);
            Properties config = properties(cluster, directory, threads);
            monitor = new Monitor(cluster.open(() -> new KafkaStreams(topology, config)), lock, cluster.admin());
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
        monitor.streams.setUncaughtExceptionHandler(fault -> {
            if (isLostTransaction(fault)) {
                LOG.warn(
                        "Kafka has rolled back a transaction that took too long, as after a pause; doing its work again");
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            monitor.failure.complete(fault);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        monitor.streams.setStateListener((state, before) -> {
            if (state == KafkaStreams.State.ERROR) {
                monitor.failure.complete(new IllegalStateException("Kafka Streams has stopped with an error"));
            }
        });
        monitor.streams.start();
        Future<?> unused =
                monitor.probe.scheduleWithFixedDelay(() -> monitor.probe(cluster, metrics), 1, 1, TimeUnit.SECONDS);
        return monitor;
    }

    /** Kafka Streams recovers from most ways of losing a transaction, but ends its thread on these. */
    static boolean isLostTransaction(@Nullable Throwable fault) {
        return fault != null
                && (fault instanceof InvalidTxnStateException
                        || fault instanceof TransactionAbortableException
                        || isLostTransaction(fault.getCause()));
    }

    /** Left to itself, RocksDB unpacks its library under a new temporary name, which each killed process leaves behind. */
    private static void loadRocksDb(Path directory) {
        try {
            NativeLibraryLoader.getInstance()
                    .loadLibrary(directory.toAbsolutePath().toString());
        } catch (IOException e) {
            throw new UnavailableException("cannot unpack RocksDB into " + directory + " (" + e + ")", e);
        }
    }

    private static Properties properties(Cluster cluster, Path directory, int threads) {
        Properties p = new Properties();
        p.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        p.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
        p.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 16 << 20);
        // The processors ask for a commit when they have written something that readers wait for. This is for the rest.
        p.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 500);
        p.put(StreamsConfig.POLL_MS_CONFIG, 20);
        // A new instance copies state first, and takes over its share at the next of these.
        p.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // Order does not matter, so there is no reason to wait for a partition that is slow to fetch.
        p.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, -1);
        p.put(StreamsConfig.consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000);
        p.put(StreamsConfig.consumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1_000);
        p.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 20_000);
        p.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 * 1024);
        p.put(StreamsConfig.producerPrefix(ProducerConfig.COMPRESSION_TYPE_CONFIG), "lz4");
        p.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Cluster.LARGEST_RECORD);
        // A transaction that follows another at once is told to retry, by default after 100 ms.
        p.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 10);
        // Such a retry behind a later batch is harmless, but the broker logs it as an error.
        p.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
        p.putAll(cluster.settings());
        // Exactly-once processing and recovery rest on these, so no setting changes them.
        p.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.topics().application());
        p.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, cluster.bootstrapServers());
        p.put(StreamsConfig.STATE_DIR_CONFIG, directory.toString());
        p.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        p.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG), "earliest");
        p.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        p.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        p.put(StreamsConfig.ENSURE_EXPLICIT_INTERNAL_RESOURCE_NAMING_CONFIG, true);
        return p;
    }

    /** Kafka Streams stays RUNNING while its brokers are gone, so readiness needs a look of its own. */
    private void probe(Cluster cluster, PipelineMetrics metrics) {
        boolean answered;
        try {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_MILLIS))
                    .nodes()
                    .get();
            answered = true;
        } catch (ExecutionException e) {
            answered = false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        if (answered != reachable) {
            LOG.warn(answered ? "Kafka at {} answers again" : "Kafka at {} does not answer; waiting for it", cluster);
        }
        reachable = answered;
        metrics.lag(streams.metrics().values().stream()
                .filter(Monitor::isInputLag)
                .mapToLong(metric -> metric.metricValue() instanceof Number lag ? lag.longValue() : 0)
                .sum());
    }

    private static boolean isInputLag(Metric metric) {
        return metric.metricName().name().equals("records-lag")
                && !metric.metricName().tags().getOrDefault("topic", "").endsWith("-changelog");
    }

    /** Whether its tasks are restored and running, and Kafka answers. */
    public boolean isProcessing() {
        return reachable && streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Completes, with the cause, if the stream stops for good. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** Leaves the consumer group, so that its partitions move, or it restarts, with no wait. */
    @Override
    public void close() {
        probe.shutdownNow();
        admin.close(Duration.ZERO);
        streams.close(CloseOptions.timeout(Duration.ofSeconds(reachable ? 30 : 3))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        lock.close();
    }
}

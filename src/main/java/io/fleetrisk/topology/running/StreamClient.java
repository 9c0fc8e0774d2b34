package io.fleetrisk.topology.running;

import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kafka Streams, which can join its group idle, work, leave and join again. */
final class StreamClient {
    private static final Logger LOG = LoggerFactory.getLogger(StreamClient.class);

    private final Supplier<KafkaStreams> builder;
    private final FaultPolicy faults;
    private final BiConsumer<String, Throwable> fail;
    private volatile KafkaStreams streams;

    /** Throws if a setting is bad. */
    StreamClient(
            Topology topology,
            Cluster cluster,
            Path directory,
            Properties config,
            FaultPolicy faults,
            BiConsumer<String, Throwable> fail) {
        this.faults = faults;
        this.fail = fail;
        loadRocksDb(directory);
        builder = () -> cluster.open(() -> new KafkaStreams(topology, config));
        streams = builder.get();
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

    /** Is in the group from now on, but does no work. */
    void join() {
        if (streams.state().hasStartedOrFinishedShuttingDown()) {
            streams = builder.get();
        }
        streams.pause();
        if (streams.state() == KafkaStreams.State.CREATED) {
            streams.setUncaughtExceptionHandler(this::judge);
            streams.setStateListener((now, before) -> {
                if (now == KafkaStreams.State.ERROR) {
                    fail.accept("Kafka Streams has reported an error", new IllegalStateException());
                }
            });
            streams.start();
        }
    }

    private StreamThreadExceptionResponse judge(Throwable fault) {
        Optional<String> fatal = faults.fatal(fault);
        if (fatal.isPresent()) {
            fail.accept(fatal.get(), fault);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("Doing the work of a lost transaction again, after {}", FaultPolicy.describe(fault));
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    void work() {
        streams.resume();
    }

    Map<MetricName, ? extends Metric> metrics() {
        return streams.metrics();
    }

    boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Leaves the group, so that its partitions move with no wait. Returns whether the stores were closed in time. */
    boolean leave(Duration patience) {
        return streams.close(CloseOptions.timeout(patience)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}

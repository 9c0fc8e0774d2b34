package io.fleetrisk.topology.running;

import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.DirectoryLock;
import io.fleetrisk.stream.Health;
import io.fleetrisk.stream.StateSeal;
import io.fleetrisk.stream.TopicGuard;
import io.fleetrisk.stream.Trouble;
import io.fleetrisk.stream.UnavailableException;
import io.fleetrisk.topology.Pipeline;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a topology exactly-once when it is this instance's {@link Turn}, and says how it is doing. */
public final class Monitor implements Health, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final int PROBE_MILLIS = 5_000;
    private static final long LOOK_EVERY_MILLIS = 1_000;
    private static final long LOOK_WHILE_JOINING_MILLIS = 50;

    private final Cluster cluster;
    private final Pipeline pipeline;
    private final TopicGuard topics;
    private final String model;
    private final Supplier<KafkaStreams> builder;
    private final DirectoryLock lock;
    private final StateSeal seal;
    private final Admin admin;
    private final Peers peers;
    private final InputProbe input;
    private final FaultPolicy faults = new FaultPolicy(Clock.systemUTC());
    private final Turn turn =
            new Turn(Duration.ofMillis(ThreadLocalRandom.current().nextLong(5_000)));
    private final Thread watcher = new Thread(this::watch, "fleetrisk-watcher");
    private final CountDownLatch closing = new CountDownLatch(1);
    private final CompletableFuture<UnavailableException> failure = new CompletableFuture<>();
    private final Map<Trouble.Kind, Trouble> troubles = new ConcurrentSkipListMap<>();
    private volatile Turn.State state = Turn.State.STARTING;
    private volatile @Nullable KafkaStreams streams;
    private volatile boolean reachable = true;

    private Monitor(
            Topology topology,
            Pipeline pipeline,
            Cluster cluster,
            TopicGuard topics,
            Path directory,
            int threads,
            DirectoryLock lock) {
        this.cluster = cluster;
        this.pipeline = pipeline;
        this.topics = topics;
        this.lock = lock;
        model = pipeline.admission().model().version();
        peers = new Peers(cluster, model);
        input = new InputProbe(cluster);
        loadRocksDb(directory);
        seal = StateSeal.open(
                topics.manifest(), directory.resolve(cluster.topics().application()));
        Properties config = StreamSettings.of(cluster, directory, threads, peers.clientId());
        builder = () -> cluster.open(() -> new KafkaStreams(topology, config));
        // Built now, so that a bad setting is an error of the start.
        streams = builder.get();
        admin = cluster.admin();
        pipeline.backlog().unknown();
    }

    /** Starts it with its local state, which can always be rebuilt from Kafka, in the directory. */
    public static Monitor start(
            Topology topology, Pipeline pipeline, Cluster cluster, TopicGuard topics, Path directory, int threads) {
        DirectoryLock lock = DirectoryLock.acquire(directory);
        try {
            Monitor monitor = new Monitor(topology, pipeline, cluster, topics, directory, threads, lock);
            monitor.watcher.setDaemon(true);
            monitor.watcher.start();
            return monitor;
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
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

    private void watch() {
        try (peers;
                input) {
            do {
                look();
            } while (!failure.isDone()
                    && !closing.await(
                            state == Turn.State.JOINING ? LOOK_WHILE_JOINING_MILLIS : LOOK_EVERY_MILLIS,
                            TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            fail(
                    e instanceof TopicGuard.TopicsChangedException
                            ? String.valueOf(e.getMessage())
                            : FaultPolicy.describe(e),
                    e);
        }
    }

    /** Kafka Streams stays RUNNING while its brokers are gone or its input is held up, so health needs a look of its own. */
    private void look() {
        try {
            Answers.await(
                    admin.describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_MILLIS))
                            .nodes(),
                    "reach Kafka");
            Collection<TopicDescription> found = topics.recheck(admin);
            Peers.View view = peers.look(admin);
            follow(view);
            if (state != Turn.State.JOINING) {
                measure(found, view);
            }
            if (!reachable) {
                LOG.warn("Kafka at {} answers again", cluster);
            }
            reachable = true;
        } catch (UnavailableException | KafkaException e) {
            if (Answers.causes(e).anyMatch(AuthorizationException.class::isInstance)) {
                fail(e.getMessage() + "; see the monitor's ACL in docs/access.md", e);
            } else if (reachable && closing.getCount() > 0) {
                LOG.warn("Kafka at {} does not answer; waiting for it ({})", cluster, e.getMessage());
            }
            reachable = false;
            faults.kafkaIsUnwell();
            input.forget();
            pipeline.backlog().unknown();
        }
    }

    private void follow(Peers.View view) {
        Turn.State next = turn.next(view, Instant.now());
        if (next != state) {
            enter(next);
        }
        if (next == Turn.State.STANDING_BY) {
            peers.standBy();
            report(
                    Trouble.Kind.DISAGREEMENT,
                    Optional.of("this instance has the model " + model + ", and stands by until no other is in force"
                            + (view.othersAtWork().isEmpty()
                                    ? ""
                                    : ". At work: " + String.join(", ", view.othersAtWork()))));
        } else {
            report(
                    Trouble.Kind.DISAGREEMENT,
                    Stream.concat(view.othersAtWork().stream(), view.othersStandingBy().stream())
                            .reduce((one, other) -> one + ", " + other)
                            .map(others -> "the model in force is " + model + ", but other instances have " + others
                                    + ". Give them all the same one"));
        }
    }

    private synchronized void enter(Turn.State next) {
        KafkaStreams current = streams;
        if (closing.getCount() == 0) {
            return;
        }
        if (next == Turn.State.JOINING) {
            peers.close();
            join(current == null ? builder.get() : current);
        } else if (current != null && next == Turn.State.WORKING) {
            current.resume();
        } else if (current != null) {
            streams = null;
            leave(current);
        }
        state = next;
    }

    private void join(KafkaStreams joining) {
        streams = joining;
        joining.setUncaughtExceptionHandler(fault -> {
            Optional<String> fatal = faults.fatal(fault);
            fatal.ifPresentOrElse(
                    why -> fail(why, fault),
                    () -> LOG.warn(
                            "Doing the work of a lost transaction again, after {}", FaultPolicy.describe(fault)));
            return fatal.isPresent()
                    ? StreamThreadExceptionResponse.SHUTDOWN_CLIENT
                    : StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        joining.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.ERROR) {
                fail("Kafka Streams has reported an error", new IllegalStateException());
            }
        });
        joining.pause();
        joining.start();
    }

    /** Leaves the consumer group, so that its partitions move, or it restarts, with no wait. */
    private boolean leave(KafkaStreams leaving) {
        return leaving.close(CloseOptions.timeout(Duration.ofSeconds(reachable ? 30 : 3))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    private void measure(Collection<TopicDescription> found, Peers.View view) {
        Set<TopicPartition> partitions = new HashSet<>();
        for (TopicDescription topic : found) {
            topic.partitions().forEach(partition -> {
                partitions.add(new TopicPartition(topic.name(), partition.partition()));
                if (partition.isr().size() < partition.replicas().size()) {
                    faults.kafkaIsUnwell();
                }
            });
        }
        InputProbe.Finding finding = input.measure(admin, partitions, Instant.now());
        Map<Integer, Duration> waits = new HashMap<>();
        finding.waiting()
                .forEach((partition, waiting) -> waits.merge(
                        partition.partition(),
                        waiting.age(),
                        BinaryOperator.maxBy(Comparator.<Duration>naturalOrder())));
        pipeline.backlog().measured(waits);
        pipeline.metrics()
                .waiting(
                        view.assigned().stream()
                                .map(finding.waiting()::get)
                                .filter(Objects::nonNull)
                                .mapToLong(InputProbe.Waiting::records)
                                .sum(),
                        waits.values().stream().max(Comparator.naturalOrder()).orElse(Duration.ZERO));
        report(Trouble.Kind.STALL, finding.stall());
    }

    private void report(Trouble.Kind kind, Optional<String> detail) {
        Trouble now = detail.map(text -> new Trouble(kind, text)).orElse(null);
        Trouble before = now == null ? troubles.remove(kind) : troubles.put(kind, now);
        if (!Objects.equals(before, now)) {
            LOG.warn(now == null ? "The {} is over" : "A {}: {}", kind, detail.orElse(""));
        }
    }

    private void fail(String why, Throwable fault) {
        if (closing.getCount() > 0) {
            failure.complete(new UnavailableException("the stream has stopped: " + why, fault));
        }
    }

    @Override
    public boolean isProcessing() {
        KafkaStreams current = streams;
        boolean working =
                state == Turn.State.WORKING && current != null && current.state() == KafkaStreams.State.RUNNING;
        return reachable
                && !failure.isDone()
                && !troubles.containsKey(Trouble.Kind.STALL)
                && (working || isStandingBy());
    }

    @Override
    public boolean isStandingBy() {
        return state == Turn.State.STANDING_BY;
    }

    @Override
    public List<Trouble> troubles() {
        return List.copyOf(troubles.values());
    }

    /** Completes, with the cause and any remedy, if the stream stops for good. */
    public CompletableFuture<UnavailableException> failure() {
        return failure;
    }

    @Override
    public synchronized void close() {
        if (closing.getCount() == 0) {
            return;
        }
        closing.countDown();
        KafkaStreams current = streams;
        if ((current == null || leave(current)) && reachable && !failure.isDone()) {
            seal.close();
        }
        admin.close(Duration.ZERO);
        lock.close();
    }
}

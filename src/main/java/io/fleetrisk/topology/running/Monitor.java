package io.fleetrisk.topology.running;

import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.DirectoryLock;
import io.fleetrisk.stream.Health;
import io.fleetrisk.stream.StateSeal;
import io.fleetrisk.stream.TopicGuard;
import io.fleetrisk.stream.TopicsChangedException;
import io.fleetrisk.stream.Trouble;
import io.fleetrisk.stream.UnavailableException;
import io.fleetrisk.stream.registry.SchemaRegistry;
import io.fleetrisk.topology.Backlog;
import io.fleetrisk.topology.Pipeline;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a topology exactly-once when it is this instance's {@link Turn}, and says how it is doing. */
public final class Monitor implements Health, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final int PROBE_MILLIS = 5_000;
    private static final long LOOK_EVERY_MILLIS = 1_000;
    private static final long LOOK_WHILE_JOINING_MILLIS = 100;

    private final Cluster cluster;
    private final Pipeline pipeline;
    private final TopicGuard topics;
    private final String model;
    private final StreamClient stream;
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
    private volatile boolean othersWork;
    private volatile boolean reachable = true;
    private long measuredAt = System.nanoTime() - TimeUnit.MILLISECONDS.toNanos(LOOK_EVERY_MILLIS);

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
        peers = new Peers(cluster, model, directory);
        input = new InputProbe(cluster);
        seal = StateSeal.open(
                topics.manifest(), directory.resolve(cluster.topics().application()));
        stream = new StreamClient(
                topology,
                cluster,
                directory,
                StreamSettings.of(cluster, directory, threads, peers.clientId()),
                faults,
                this::fail);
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
            fail(e instanceof TopicsChangedException ? String.valueOf(e.getMessage()) : FaultPolicy.describe(e), e);
        }
    }

    /** Kafka Streams stays RUNNING while its brokers are gone or its input is held up, so health needs a look of its own. */
    private void look() {
        try {
            Answers.await(
                    admin.describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_MILLIS))
                            .nodes(),
                    "reach Kafka");
            Instant now = Instant.now();
            boolean thorough =
                    !reachable || System.nanoTime() - measuredAt >= TimeUnit.MILLISECONDS.toNanos(LOOK_EVERY_MILLIS);
            Collection<TopicDescription> found = thorough ? topics.recheck(admin) : List.of();
            Peers.View view = peers.look(admin);
            othersWork = !view.othersAtWork().isEmpty();
            follow(view, now);
            if (thorough) {
                measuredAt = System.nanoTime();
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

    private void follow(Peers.View view, Instant now) {
        Turn.State next = turn.next(view, now);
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
        if (closing.getCount() == 0) {
            return;
        }
        if (next == Turn.State.JOINING) {
            peers.close();
            stream.join();
        } else if (next == Turn.State.WORKING) {
            stream.work();
        } else {
            leave();
        }
        state = next;
    }

    private boolean leave() {
        return stream.leave(Duration.ofSeconds(reachable ? 30 : 3));
    }

    private void measure(Collection<TopicDescription> found, Peers.View view) {
        Set<TopicPartition> partitions = new HashSet<>();
        for (TopicDescription topic : found) {
            topic.partitions().forEach(partition -> {
                partitions.add(new TopicPartition(topic.name(), partition.partition()));
                if (2 * partition.isr().size() <= partition.replicas().size()) {
                    faults.kafkaIsUnwell();
                }
            });
        }
        InputProbe.Finding finding = input.measure(admin, partitions, Instant.now());
        pipeline.backlog().measured(finding.waiting());
        pipeline.metrics()
                .waiting(
                        view.assigned().stream()
                                .map(finding.waiting()::get)
                                .filter(Objects::nonNull)
                                .mapToLong(Backlog.Waiting::records)
                                .sum(),
                        finding.waiting().values().stream()
                                .map(Backlog.Waiting::age)
                                .max(Comparator.naturalOrder())
                                .orElse(Duration.ZERO));
        report(Trouble.Kind.STALL, finding.stall());
        if (stream.isRunning() && !pipeline.backlog().mayHideTraffic()) {
            faults.workIsCurrent();
        }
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
        boolean working = state == Turn.State.WORKING && stream.isRunning();
        return reachable
                && !failure.isDone()
                && !troubles.containsKey(Trouble.Kind.STALL)
                && (working || (isStandingBy() && othersWork));
    }

    @Override
    public boolean isStandingBy() {
        return state == Turn.State.STANDING_BY;
    }

    @Override
    public List<Trouble> troubles() {
        SchemaRegistry registry = pipeline.registry();
        return Stream.concat(
                        troubles.values().stream(), registry == null ? Stream.empty() : registry.trouble().stream())
                .toList();
    }

    /** Those of Kafka Streams and of its clients. */
    public Map<MetricName, ? extends Metric> metrics() {
        return stream.metrics();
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
        if (leave() && reachable && !failure.isDone()) {
            seal.close();
        }
        admin.close(Duration.ZERO);
        lock.close();
    }
}

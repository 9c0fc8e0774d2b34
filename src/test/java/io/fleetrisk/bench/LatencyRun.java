package io.fleetrisk.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** From sending a reading that changes a degree to reading, committed, the ranking that shows it. The monitor is the jar. */
final class LatencyRun {
    private static final int RATE = 2_000;
    private static final int WARM_UP_SECONDS = Integer.getInteger("warmUp", 60);
    private static final int SECONDS = Integer.getInteger("seconds", 60);

    /** It is timed from when the schedule called for it, so that a stalled sender counts against the result */
    private record Pending(Workload.Move move, long due, boolean measured) {}

    private final Map<String, Queue<Pending>> pending = new ConcurrentHashMap<>();
    private final List<Long> millis = new ArrayList<>();

    private LatencyRun() {}

    /** The latencies, rising. */
    static long[] measure(Rig rig, Path config) {
        Cluster cluster = rig.cluster("live");
        Topic<Ranking> rankings = cluster.topics().rankings();
        LatencyRun run = new LatencyRun();
        try (JarProcess monitor =
                        rig.monitor(cluster, config, "live", 0, Rig.ONE_GIB).awaitReady();
                TopicFollower follower = TopicFollower.of(cluster, Map.of(rankings.name(), 0L))) {
            CompletableFuture<Void> sender = CompletableFuture.runAsync(
                    () -> run.send(cluster, new Workload(ModelFiles.read(config), Workload.USUAL)));
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(WARM_UP_SECONDS + SECONDS + 30);
            while (!sender.isDone()
                    || run.pending.values().stream().flatMap(Queue::stream).anyMatch(Pending::measured)) {
                assertThat(System.nanoTime() - deadline)
                        .as(() -> "every change reaches a ranking\n" + monitor.output())
                        .isNegative();
                follower.poll(Duration.ofMillis(20)).forEach(record -> run.receive(rankings.decode(record.value())));
            }
            sender.join();
        }
        Rig.say("latency    " + run.millis.size() + " changes timed at " + RATE + " events/s");
        return run.millis.stream().mapToLong(Long::longValue).sorted().toArray();
    }

    private void send(Cluster cluster, Workload workload) {
        try (Publisher publisher = new Publisher(cluster, Rig.PATIENCE)) {
            long start = System.nanoTime();
            for (long i = 0; i < (long) RATE * (WARM_UP_SECONDS + SECONDS); i++) {
                long due = start + TimeUnit.SECONDS.toNanos(i) / RATE;
                while (System.nanoTime() - due < 0) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
                }
                Workload.Step step = workload.step(Instant.now());
                for (Workload.Move move : step.moves()) {
                    pending.computeIfAbsent(move.ranking(), key -> new ConcurrentLinkedQueue<>())
                            .add(new Pending(move, due, i >= (long) RATE * WARM_UP_SECONDS));
                }
                Future<?> unused = publisher.send(step.event());
            }
            publisher.flush();
        }
    }

    private void receive(Ranking ranking) {
        long now = System.nanoTime();
        pending.getOrDefault(ranking.key(), new ArrayDeque<>()).removeIf(waiting -> {
            Workload.Move move = waiting.move();
            boolean shown = ranking.hazards().stream()
                    .filter(hazard -> hazard.id().equals(move.hazard()))
                    .flatMap(hazard -> hazard.evidence().stream())
                    .anyMatch(
                            evidence -> evidence.signal().equals(move.signal()) && evidence.degree() == move.degree());
            if (shown && waiting.measured()) {
                millis.add(TimeUnit.NANOSECONDS.toMillis(now - waiting.due()));
            }
            return shown;
        });
    }
}

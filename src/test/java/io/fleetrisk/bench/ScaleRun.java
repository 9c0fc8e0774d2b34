package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.round;
import static io.fleetrisk.bench.Rig.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.stream.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.file.PathUtils;

/** What a whole monitor, with its API, costs at 1,000 and at 10,000 vessels in a 1 GiB heap. */
public final class ScaleRun {
    private static final int EVENTS = 4_000_000;
    private static final Duration SPAN = Duration.ofMinutes(30);
    private static final String[] OUTLAST_A_PAUSE = {
        "-Xconsumer.session.timeout.ms=120000", "-Xproducer.transaction.timeout.ms=120000"
    };

    record Cost(
            int vessels,
            double cpuMicrosPerEvent,
            long eventsPerSecond,
            double changedDegreePercent,
            long liveHeapMiB,
            long peakResidentMiB,
            long stateMiB,
            double restartSeconds,
            double rebuildSeconds) {}

    record Result(Cost small, Cost large, double costGrowth) {}

    private ScaleRun() {}

    public static void main(String[] args) throws Exception {
        Result result;
        try (Rig rig = new Rig()) {
            Cost small = measure(rig, 1_000);
            Cost large = measure(rig, 10_000);
            result = new Result(small, large, round(large.cpuMicrosPerEvent() / small.cpuMicrosPerEvent()));
        }
        say(Json.text(result));
    }

    private static Cost measure(Rig rig, int vessels) throws Exception {
        Path config = rig.writeModel(vessels);
        Cluster cluster = rig.cluster("fleet" + vessels);
        String dataDir = "monitor" + vessels;
        Workload workload = new Workload(ModelFiles.read(config), Workload.USUAL);
        Instant from = Instant.now().minus(SPAN.multipliedBy(2));
        Duration cpu;
        double seconds;
        long heap;
        long resident;
        try (JarProcess monitor = rig.monitor(cluster, config, dataDir, 0, Rig.ONE_GIB, OUTLAST_A_PAUSE)
                .awaitReady()) {
            drain(monitor, cluster, workload.backlog(EVENTS, from, SPAN));
            Workload.Backlog measured = workload.backlog(EVENTS, from.plus(SPAN), SPAN);
            Duration cpuBefore = Footprint.cpu(monitor);
            seconds = drain(monitor, cluster, measured);
            cpu = Footprint.cpu(monitor).minus(cpuBefore);
            resident = Footprint.peakResidentMiB(monitor);
            heap = Footprint.liveHeapMiB(rig, monitor);
            assertThat(monitor.stop()).as(monitor.output()).isZero();
        }
        long stateMiB = Footprint.stateMiB(rig, cluster, dataDir);
        double restart = secondsToReady(rig, cluster, config, dataDir);
        PathUtils.deleteDirectory(rig.directory.resolve(dataDir).resolve("state"));
        Cost cost = new Cost(
                vessels,
                round(cpu.toNanos() / 1e3 / EVENTS),
                Math.round(EVENTS / seconds),
                round(100 * workload.movedShare()),
                heap,
                resident,
                stateMiB,
                restart,
                secondsToReady(rig, cluster, config, dataDir));
        say(cost.toString());
        return cost;
    }

    /** Queues the readings while the monitor is paused, and gives the seconds until it has committed them. Its last rankings follow. */
    private static double drain(JarProcess monitor, Cluster cluster, Workload.Backlog backlog) throws Exception {
        monitor.signal("STOP");
        backlog.send(cluster, true);
        monitor.signal("CONT");
        long start = System.nanoTime();
        Rig.awaitCommitted(cluster, cluster.topics().conditions().name(), Rig.PATIENCE);
        double seconds = (System.nanoTime() - start) / 1e9;
        AtomicLong ranked = new AtomicLong(-1);
        await().atMost(Rig.PATIENCE).pollInterval(Duration.ofSeconds(2)).until(() -> {
            long count = Footprint.metric(monitor, "fleetrisk_ranking_latency_seconds_count");
            return ranked.getAndSet(count) == count;
        });
        return seconds;
    }

    private static double secondsToReady(Rig rig, Cluster cluster, Path config, String dataDir) {
        long start = System.nanoTime();
        try (JarProcess monitor =
                rig.monitor(cluster, config, dataDir, 0, Rig.ONE_GIB).awaitReady()) {
            double seconds = round((System.nanoTime() - start) / 1e9);
            assertThat(monitor.stop()).as(monitor.output()).isZero();
            return seconds;
        }
    }
}

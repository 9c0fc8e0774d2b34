package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.round;
import static io.fleetrisk.bench.Rig.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.TopicGuard;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.PipelineMetrics;
import io.fleetrisk.topology.RiskTopology;
import io.fleetrisk.topology.running.Monitor;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;

/** The production topology against a pass-through on the same records and broker, and then the latency of a whole monitor. */
public final class PipelineRun {
    private static final int VESSELS = 1_000;
    private static final int EVENTS = Integer.getInteger("events", 5_000_000);
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final int THREADS = Integer.getInteger("threads", TopicLayout.DEFAULT.usefulThreads());
    private static final Duration SPAN = Duration.ofMinutes(30);

    private final Rig rig;
    private final FleetModel model;
    private int fleets;

    private record Rates(double production, double passThrough, double movedShare) {
        double ratio() {
            return production / passThrough;
        }
    }

    private PipelineRun(Rig rig, FleetModel model) {
        this.rig = rig;
        this.model = model;
    }

    public static void main(String[] args) throws Exception {
        Map<String, Object> result = new LinkedHashMap<>();
        try (Rig rig = new Rig()) {
            Path config = rig.writeModel(VESSELS);
            PipelineRun run = new PipelineRun(rig, ModelFiles.read(config));
            run.measure("warm-up", Workload.USUAL, EVENTS / 2, true);
            List<Rates> rounds = new ArrayList<>();
            for (int round = 1; round <= ROUNDS; round++) {
                rounds.add(run.measure("round " + round, Workload.USUAL, EVENTS, true));
            }
            rounds.sort(Comparator.comparingDouble(Rates::ratio));
            Rates median = rounds.get(ROUNDS / 2);
            assertThat(median.movedShare())
                    .as("share of readings that change a degree")
                    .isGreaterThanOrEqualTo(0.05);
            Rates worst = run.measure("worst case", Workload.WORST, EVENTS / 2, true);
            Rates unkeyed = run.measure("no keys", Workload.USUAL, EVENTS / 2, false);
            long[] millis = LatencyRun.measure(rig, config);

            result.put("eventsPerSecond", Math.round(median.production()));
            result.put("passThroughEventsPerSecond", Math.round(median.passThrough()));
            result.put("ratio", round(median.ratio()));
            result.put("changedDegreePercent", round(100 * median.movedShare()));
            result.put("worstCaseEventsPerSecond", Math.round(worst.production()));
            result.put("worstCaseChangedDegreePercent", round(100 * worst.movedShare()));
            result.put("unkeyedEventsPerSecond", Math.round(unkeyed.production()));
            result.put("p50Millis", millis[millis.length / 2]);
            result.put("p99Millis", millis[(int) Math.ceil(millis.length * 0.99) - 1]);
            result.put("maxMillis", millis[millis.length - 1]);
        }
        say(Json.text(result));
    }

    private Rates measure(String name, double chance, int events, boolean keyed) throws Exception {
        Cluster cluster = rig.cluster("fleet" + ++fleets);
        Workload workload = new Workload(model, chance);
        workload.backlog(events, Instant.now().minus(SPAN), SPAN).send(cluster, keyed);
        String input = cluster.topics().conditions().name();

        Cluster copy = rig.cluster("copy" + fleets);
        Topology passThrough = new Topology()
                .addSource("in", input)
                .addSink("out", copy.topics().conditions().name(), "in");
        double passThroughSeconds = drain(pipeline -> passThrough, copy, input, new SimpleMeterRegistry(), 0);

        MeterRegistry registry = new SimpleMeterRegistry();
        double seconds =
                drain(pipeline -> RiskTopology.of(pipeline, Clock.systemUTC()), cluster, input, registry, events);

        Rates rates = new Rates(events / seconds, events / passThroughSeconds, workload.movedShare());
        say(String.format(
                Locale.ROOT,
                "%-10s %,9.0f events/s, pass-through %,9.0f (%.0f%%); %.1f%% changed a degree; %,.0f rankings",
                name,
                rates.production(),
                rates.passThrough(),
                100 * rates.ratio(),
                100 * rates.movedShare(),
                registry.get("fleetrisk.rankings.published").counter().count()));
        return rates;
    }

    /** Seconds from when the tasks run until all input is committed and the last ranking that it caused is out. */
    private double drain(
            Function<Pipeline, Topology> topology, Cluster cluster, String input, MeterRegistry registry, int applied)
            throws Exception {
        Pipeline pipeline = new Pipeline(
                Admission.of(model),
                cluster.topics(),
                Timing.DEFAULT,
                TopicLayout.DEFAULT.create(cluster, Timing.DEFAULT),
                new PipelineMetrics(registry));
        try (Monitor monitor = Monitor.start(
                topology.apply(pipeline),
                pipeline,
                cluster,
                TopicGuard.check(cluster),
                rig.directory.resolve(cluster.topics().prefix()),
                THREADS)) {
            await().atMost(Rig.PATIENCE).pollInterval(Duration.ofMillis(5)).until(monitor::isProcessing);
            long start = System.nanoTime();
            Rig.awaitCommitted(cluster, input, Rig.PATIENCE);
            Counter events = registry.get("fleetrisk.events")
                    .tags("type", "condition", "outcome", "applied")
                    .counter();
            await().atMost(Rig.PATIENCE)
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(20))
                    .until(() -> events.count() >= applied);
            long end = System.nanoTime();
            long ranked = registry.get("fleetrisk.ranking.latency").timer().count();
            while (System.nanoTime() - end < TimeUnit.SECONDS.toNanos(2)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
                long now = registry.get("fleetrisk.ranking.latency").timer().count();
                end = now == ranked ? end : System.nanoTime();
                ranked = now;
            }
            assertThat(events.count()).isEqualTo(applied);
            return (end - start) / 1e9;
        }
    }
}

package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.round;
import static io.fleetrisk.bench.Rig.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicLayout;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/**
 * A month of history for 10,000 vessels in a 1 GiB heap. The records are written straight to the topic: for each vessel, assessment and
 * hour, an index for every hazard and a peak for each that has signals.
 */
public final class HistoryRun {
    private static final int VESSELS = 10_000;
    private static final int HOURS = 30 * 24;
    private static final int QUERIES = 300;

    record Result(
            long records,
            long heapMiBAfterADay,
            long heapMiBAfterAMonth,
            double medianMillis,
            double slowestMillis,
            long diskMiB,
            double secondsAfterAKill,
            double rebuildSeconds) {}

    private final FleetModel model;
    private final Cluster cluster;
    private final List<Vessel> vessels;
    private final Instant end = Instant.now().truncatedTo(ChronoUnit.HOURS);
    private long records;

    private HistoryRun(FleetModel model, Cluster cluster) {
        this.model = model;
        this.cluster = cluster;
        vessels = List.copyOf(model.vessels());
    }

    public static void main(String[] args) throws Exception {
        try (Rig rig = new Rig()) {
            Path config = rig.writeModel(VESSELS);
            say(Json.text(new HistoryRun(ModelFiles.read(config), rig.cluster("history")).measure(rig, config)));
        }
    }

    private Result measure(Rig rig, Path config) throws Exception {
        long afterADay;
        long afterAMonth;
        double[] millis = new double[QUERIES];
        try (JarProcess monitor =
                rig.monitor(cluster, config, "monitor", 0, Rig.ONE_GIB).awaitReady()) {
            write(0, 24);
            awaitHours(monitor, 24);
            afterADay = Footprint.liveHeapMiB(rig, monitor);
            write(24, HOURS);
            awaitHours(monitor, HOURS);
            Random random = new Random(7);
            Arrays.setAll(millis, n -> query(monitor, vessels.get(random.nextInt(VESSELS)), random));
            afterAMonth = Footprint.liveHeapMiB(rig, monitor);
        }
        Path state = rig.directory.resolve("monitor/state");
        long disk = PathUtils.sizeOfDirectory(state.resolve(TopicLayout.DEFAULT
                                .create(cluster, Timing.DEFAULT)
                                .id())
                        .resolve("archive"))
                >> 20;
        double restart = secondsToAnswer(rig, config);
        PathUtils.deleteDirectory(state);
        Arrays.sort(millis);
        return new Result(
                records,
                afterADay,
                afterAMonth,
                round(millis[QUERIES / 2]),
                round(millis[QUERIES - 1]),
                disk,
                restart,
                secondsToAnswer(rig, config));
    }

    /** One hazard in twenty is off its baseline, by an amount that follows from its place. */
    private static double degree(Vessel vessel, String hazard, int hour) {
        SplittableRandom random = new SplittableRandom(((long) (vessel.id() + hazard).hashCode() << 16) + hour);
        return random.nextInt(20) == 0 ? random.nextInt(101) / 100.0 : 0;
    }

    private Instant start(int hour) {
        return end.minus(Duration.ofHours(HOURS - hour));
    }

    private void write(int from, int to) {
        Topic<HistoryHour> topic = cluster.topics().history();
        try (Publisher publisher = new Publisher(cluster, Rig.PATIENCE)) {
            for (int hour = from; hour < to; hour++) {
                List<CompletableFuture<Void>> sent = new ArrayList<>();
                for (Vessel vessel : vessels) {
                    for (String assessment : vessel.assessments()) {
                        HistoryHour record =
                                new HistoryHour(vessel.id(), assessment, start(hour), new HashMap<>(), new HashMap<>());
                        for (Hazard hazard : model.assessment(assessment).hazards()) {
                            double degree = hazard.signals().isEmpty() ? 0 : degree(vessel, hazard.id(), hour);
                            record.riskIndices()
                                    .put(
                                            hazard.id(),
                                            (1 + Math.floorMod(hazard.id().hashCode(), 97) / 97.0 + degree) / 3);
                            if (!hazard.signals().isEmpty()) {
                                record.peaks().put(hazard.id(), degree);
                            }
                        }
                        sent.add(publisher.send(topic.name(), record.key(), topic.encode(record)));
                    }
                }
                sent.forEach(CompletableFuture::join);
                records += sent.size();
            }
        }
        say(records + " records");
    }

    private JsonNode points(JarProcess monitor, Vessel vessel, String assessment, Hazard hazard) {
        return Web.json(monitor.url() + "/api/v1/vessels/" + vessel.id() + "/history?assessment=" + assessment
                        + "&hazard=" + hazard.id() + "&to=" + end)
                .path("points");
    }

    private void awaitHours(JarProcess monitor, int hours) {
        Vessel last = vessels.get(VESSELS - 1);
        String assessment = last.assessments().get(last.assessments().size() - 1);
        await().atMost(Duration.ofHours(1))
                .pollInterval(Duration.ofMillis(500))
                .until(() -> points(
                                        monitor,
                                        last,
                                        assessment,
                                        model.assessment(assessment).hazards().get(0))
                                .size()
                        == hours);
    }

    private double query(JarProcess monitor, Vessel vessel, Random random) {
        String assessment =
                vessel.assessments().get(random.nextInt(vessel.assessments().size()));
        List<Hazard> watched = model.assessment(assessment).hazards().stream()
                .filter(hazard -> !hazard.signals().isEmpty())
                .toList();
        Hazard hazard = watched.get(random.nextInt(watched.size()));
        long begun = System.nanoTime();
        JsonNode points = points(monitor, vessel, assessment, hazard);
        double millis = (System.nanoTime() - begun) / 1e6;
        assertThat(points.findValues("peak"))
                .map(JsonNode::asDouble)
                .isEqualTo(IntStream.range(0, HOURS)
                        .mapToObj(hour -> degree(vessel, hazard.id(), hour))
                        .toList());
        return millis;
    }

    private double secondsToAnswer(Rig rig, Path config) {
        long begun = System.nanoTime();
        try (JarProcess monitor =
                rig.monitor(cluster, config, "monitor", 0, Rig.ONE_GIB).awaitReady()) {
            awaitHours(monitor, HOURS);
            return round((System.nanoTime() - begun) / 1e9);
        }
    }
}

package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.say;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.stream.Cluster;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Breaks monitors and their broker under steady load, and then checks that nothing was lost or doubled. */
public final class FaultRun {
    private static final int VESSELS = 24;
    private static final int MOST_MONITORS = 3;
    private static final List<String> JVM = List.of("-Xmx384m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    /** Past both the session timeout and the transaction timeout. */
    private static final Duration PAUSE = Duration.ofSeconds(25);

    /** Past every timeout of Kafka Streams and its clients, the longest of which is five minutes. */
    private static final Duration OUTAGE = Duration.ofMinutes(7);

    /** Each with its chance in a hundred. The outage comes once. */
    private enum Fault {
        KILL(40),
        DELETE_STATE(13),
        STOP(10),
        PAUSE(6),
        ADD_OR_REMOVE(9),
        KILL_BROKER(12),
        STOP_BROKER(6),
        PAUSE_BROKER(4),
        OUTAGE(0);

        private final int chance;

        Fault(int chance) {
            this.chance = chance;
        }
    }

    private static final List<Fault> SHORT =
            List.of(Fault.KILL, Fault.PAUSE, Fault.ADD_OR_REMOVE, Fault.KILL_BROKER, Fault.DELETE_STATE);

    /** The command line. */
    private static final class Choices {
        @Parameters(arity = "0..1")
        String part = "";

        @Option(names = "--short")
        boolean brief;

        @Option(names = "--seed")
        long seed = 1;

        @Option(names = "--count")
        int count = 100;

        @Option(names = "--brokers")
        int brokers = 1;
    }

    record Result(long seed, int brokers, Map<Fault, Long> faults, long slowest503Millis, FaultAudit.Checked checked) {}

    private final Rig rig;
    private final Path config;
    private final Cluster cluster;
    private final List<Integer> ports = new CopyOnWriteArrayList<>();
    private final Map<Integer, JarProcess> monitors = new HashMap<>();
    private final long seed;
    private final Random random;
    private long slowest503;

    private FaultRun(Rig rig, long seed) throws IOException {
        this.seed = seed;
        random = new Random(seed);
        this.rig = rig;
        config = rig.writeModel(VESSELS);
        cluster = rig.cluster("faults");
    }

    public static void main(String[] args) throws Exception {
        Choices choices = CommandLine.populateCommand(new Choices(), args);
        assertThat(choices.part).as("the part").isIn("", "cluster", "embedded");
        if (!choices.part.equals("embedded")) {
            say(Json.text(onACluster(choices)));
        }
        if (!choices.part.equals("cluster")) {
            say(Json.text(EmbeddedFaults.run(choices.brief ? 3 : choices.count, choices.seed)));
        }
    }

    private static Result onACluster(Choices choices) throws Exception {
        try (Rig rig = new Rig(choices.brokers)) {
            FaultRun run = new FaultRun(rig, choices.seed);
            try {
                return run.run(choices.brief ? SHORT : run.draw(choices.count));
            } finally {
                run.monitors.values().forEach(JarProcess::close);
            }
        }
    }

    private List<Fault> draw(int count) {
        List<Fault> urn = Stream.of(Fault.values())
                .flatMap(fault -> Collections.nCopies(fault.chance, fault).stream())
                .toList();
        List<Fault> faults = new ArrayList<>(
                random.ints(count, 0, urn.size()).mapToObj(urn::get).toList());
        faults.set(random.nextInt(count), Fault.OUTAGE);
        return faults;
    }

    private Result run(List<Fault> faults) throws Exception {
        FleetModel model = ModelFiles.read(config);
        add();
        add();
        awaitAllReady();
        SteadyLoad load = new SteadyLoad(model, this::urls, seed);
        for (int i = 0; i < faults.size(); i++) {
            Thread.sleep(random.nextInt(1_000, 4_000));
            say(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " fault " + (i + 1) + " of " + faults.size() + ": "
                    + faults.get(i));
            inflict(faults.get(i));
            awaitAllReady();
            load.requireRunning();
        }
        FaultAudit.Checked checked = FaultAudit.of(model, load, cluster);
        await().atMost(Rig.PATIENCE).pollInterval(Duration.ofSeconds(3)).untilAsserted(() -> verifyAnswers(model));
        return new Result(
                seed,
                rig.brokers.count(),
                faults.stream().collect(Collectors.groupingBy(fault -> fault, Collectors.counting())),
                slowest503,
                checked);
    }

    private void inflict(Fault fault) throws Exception {
        Integer port = ports.get(random.nextInt(ports.size()));
        JarProcess monitor = monitors.get(port);
        JarProcess broker = rig.brokers.get(random.nextInt(rig.brokers.count()));
        switch (fault) {
            case KILL -> {
                monitor.kill();
                start(port);
            }
            case DELETE_STATE -> {
                monitor.kill();
                PathUtils.deleteDirectory(rig.directory.resolve("monitor" + port));
                start(port);
            }
            case STOP -> {
                assertThat(monitor.stop()).as(monitor::output).isZero();
                start(port);
            }
            case PAUSE -> pause(monitor);
            case ADD_OR_REMOVE -> {
                if (ports.size() < MOST_MONITORS) {
                    add();
                } else {
                    ports.remove(port);
                    assertThat(monitors.remove(port).stop()).as(monitor::output).isZero();
                }
            }
            case KILL_BROKER -> broker.kill();
            case STOP_BROKER -> broker.stop();
            case PAUSE_BROKER -> pause(broker);
            case OUTAGE -> rig.brokers.close();
        }
        if (fault == Fault.OUTAGE
                || (rig.brokers.count() == 1 && !broker.handle().isAlive())) {
            urls().forEach(this::verifyRefusal);
            Thread.sleep(fault == Fault.OUTAGE ? OUTAGE.toMillis() : 0);
        }
        rig.brokers.startThoseThatAreDown();
    }

    private static void pause(JarProcess process) throws InterruptedException {
        process.signal("STOP");
        Thread.sleep(PAUSE.toMillis());
        process.signal("CONT");
    }

    /** The probe is on a signal that the model does not use, so that it changes nothing if Kafka gets it after all. */
    private void verifyRefusal(String url) {
        long start = System.nanoTime();
        String probe = new String(EventJson.write(ConditionEvent.reading("ship-0", Instant.now(), "probe", 1)), UTF_8);
        assertThat(Web.post(url + "/api/v1/conditions", probe, Duration.ofSeconds(15))
                        .statusCode())
                .as("POST while Kafka is down")
                .isEqualTo(503);
        slowest503 = Math.max(slowest503, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    }

    private void add() {
        int port = Rig.freePort();
        start(port);
        ports.add(port);
    }

    private void start(int port) {
        monitors.put(port, rig.monitor(cluster, config, "monitor" + port, port, JVM));
    }

    private List<String> urls() {
        return ports.stream().map(port -> "http://127.0.0.1:" + port).toList();
    }

    private void awaitAllReady() {
        monitors.values().forEach(JarProcess::awaitReady);
        await().atMost(Rig.PATIENCE).until(() -> {
            monitors.values()
                    .forEach(monitor -> assertThat(monitor.handle().isAlive())
                            .as(monitor::output)
                            .isTrue());
            return urls().stream()
                    .allMatch(url -> Web.get(url + "/health/ready").statusCode() == 200);
        });
    }

    private void verifyAnswers(FleetModel model) {
        List<String> paths = new ArrayList<>(
                List.of("/alerts", "/alerts?state=cleared", "/rejections", "/shelves", "/vessels", "/fleet/worklist"));
        for (Assessment assessment : model.assessments()) {
            paths.add("/fleet/priorities/" + assessment.id());
            paths.add("/fleet/windows?size=1d&assessment=" + assessment.id());
        }
        model.vessels()
                .forEach(vessel ->
                        vessel.assessments().forEach(id -> paths.add("/vessels/" + vessel.id() + "/rankings/" + id)));
        for (String path : paths) {
            List<HttpResponse<String>> answers =
                    urls().stream().map(url -> Web.get(url + "/api/v1" + path)).toList();
            assertThat(answers)
                    .as(path)
                    .allMatch(answer -> answer.statusCode() == 200
                            && answer.body().equals(answers.get(0).body()));
        }
    }
}

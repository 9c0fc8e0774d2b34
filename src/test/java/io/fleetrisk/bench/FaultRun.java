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
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Subject;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.topology.BruteForce;
import io.fleetrisk.topology.Outputs;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Breaks monitors and their broker under steady load, and then checks that nothing was lost or doubled. */
public final class FaultRun {
    private static final int VESSELS = 120;
    private static final List<String> JVM = List.of("-Xmx384m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
    /** Past both the session timeout and the transaction timeout. */
    private static final Duration PAUSE = Duration.ofSeconds(25);

    /** Past every timeout of Kafka Streams and its clients, the longest of which is five minutes. */
    private static final Duration OUTAGE = Duration.ofMinutes(7);

    private enum Fault {
        KILL,
        PAUSE,
        ADD,
        KILL_BROKER,
        STOP_BROKER,
        OUTAGE,
        DELETE_STATE
    }

    private static final List<Fault> SHORT =
            List.of(Fault.KILL, Fault.PAUSE, Fault.ADD, Fault.KILL_BROKER, Fault.DELETE_STATE);
    private static final List<Fault> FULL = Stream.of(
                    "KILL KILL KILL PAUSE KILL KILL_BROKER KILL DELETE_STATE KILL ADD KILL KILL KILL PAUSE STOP_BROKER KILL DELETE_STATE KILL KILL_BROKER KILL KILL DELETE_STATE OUTAGE"
                            .split(" ", -1))
            .map(Fault::valueOf)
            .toList();

    record Result(int faults, int acknowledgedEvents, int rankings, int windows, int alerts, long slowest503Millis) {}

    private final Rig rig;
    private final Path config;
    private final Cluster cluster;
    private final List<Integer> ports = new CopyOnWriteArrayList<>();
    private final Map<Integer, JarProcess> monitors = new HashMap<>();
    private final Random random = new Random(1);
    private int turn;
    private long slowest503;

    private FaultRun(Rig rig) throws IOException {
        this.rig = rig;
        config = rig.writeModel(VESSELS);
        cluster = rig.cluster("faults");
    }

    public static void main(String[] args) throws Exception {
        boolean brief = List.of(args).contains("--short");
        if (!List.of(args).contains("embedded")) {
            say(Json.text(onACluster(brief ? SHORT : FULL)));
        }
        if (!List.of(args).contains("cluster")) {
            say(Json.text(EmbeddedFaults.run(brief ? 3 : 100)));
        }
    }

    private static Result onACluster(List<Fault> faults) throws Exception {
        try (Rig rig = new Rig()) {
            FaultRun run = new FaultRun(rig);
            try {
                return run.run(faults);
            } finally {
                run.monitors.values().forEach(JarProcess::close);
            }
        }
    }

    private Result run(List<Fault> faults) throws Exception {
        FleetModel model = ModelFiles.read(config);
        add();
        add();
        awaitAllReady();
        SteadyLoad load = new SteadyLoad(model, this::urls);
        for (int i = 0; i < faults.size(); i++) {
            Thread.sleep(random.nextInt(2_000, 5_000));
            say(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " fault " + (i + 1) + " of " + faults.size() + ": "
                    + faults.get(i));
            inflict(faults.get(i), ports.get(turn++ % ports.size()));
            awaitAllReady();
        }
        List<Event> events = load.stop();
        Outputs outputs = verify(model, events, cluster);
        await().atMost(Rig.PATIENCE).pollInterval(Duration.ofSeconds(3)).untilAsserted(() -> verifyAnswers(model));
        return new Result(
                faults.size(),
                events.size(),
                outputs.rankings().size(),
                outputs.windows().size(),
                outputs.alerts().size(),
                slowest503);
    }

    private void inflict(Fault fault, int port) throws Exception {
        JarProcess victim = monitors.get(port);
        switch (fault) {
            case KILL, DELETE_STATE -> {
                victim.kill();
                if (fault == Fault.DELETE_STATE) {
                    PathUtils.deleteDirectory(rig.directory.resolve("monitor" + port));
                }
                start(port);
            }
            case PAUSE -> {
                victim.signal("STOP");
                Thread.sleep(PAUSE.toMillis());
                victim.signal("CONT");
            }
            case ADD -> add();
            case KILL_BROKER, STOP_BROKER, OUTAGE -> {
                if (fault == Fault.STOP_BROKER) {
                    assertThat(rig.broker().stop()).isZero();
                }
                rig.broker().kill();
                urls().forEach(this::verifyRefusal);
                Thread.sleep(fault == Fault.OUTAGE ? OUTAGE.toMillis() : 0);
                rig.startBroker();
            }
        }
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

    /** Waits until the outputs are those of brute force, and gives them. */
    static Outputs verify(FleetModel model, List<Event> events, Cluster cluster) {
        BruteForce expected = new BruteForce(model, events, Instant.now());
        await().atMost(Rig.PATIENCE)
                .pollInterval(Duration.ofSeconds(3))
                .untilAsserted(() -> expected.verify(Outputs.read(cluster)));
        Outputs outputs = Outputs.read(cluster);
        assertThat(outputs.rejections()).isEmpty();
        verifyAlerts(outputs);
        return outputs;
    }

    /** Each record changes its alert and adds at most one line to it, no subject ever has two open, and every equipment alarm has one. */
    private static void verifyAlerts(Outputs outputs) {
        Map<String, Alert> last = new HashMap<>();
        Map<Subject, String> open = new HashMap<>();
        for (Alert alert : outputs.alertRecords()) {
            Alert before = last.put(alert.id(), alert);
            if (before == null) {
                assertThat(alert.history()).as(alert.id()).hasSize(alert.stillOpen() ? 1 : 2);
            } else {
                assertThat(alert).isNotEqualTo(before);
                assertThat(alert.history())
                        .as(alert.id())
                        .startsWith(before.history().toArray(Alert.Entry[]::new))
                        .hasSizeLessThanOrEqualTo(before.history().size() + 1);
            }
            if (alert.stillOpen()) {
                assertThat(open.computeIfAbsent(Subject.of(alert), subject -> alert.id()))
                        .as("the open alert of " + Subject.of(alert))
                        .isEqualTo(alert.id());
            } else {
                open.remove(Subject.of(alert), alert.id());
            }
        }
        assertThat(outputs.rankings().values().stream()
                        .flatMap(r -> r.hazards().stream()
                                .filter(h -> h.condition() == 1)
                                .map(h -> new Subject(r.vesselId(), r.assessment(), h.id()))))
                .isNotEmpty()
                .isSubsetOf(open.keySet());
    }

    private void verifyAnswers(FleetModel model) {
        List<String> paths = new ArrayList<>(List.of("/alerts", "/alerts?state=cleared", "/rejections"));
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

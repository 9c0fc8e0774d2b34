package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.OutputFormat;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.topology.BruteForce;
import io.fleetrisk.topology.Fleets;
import io.fleetrisk.topology.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The monitor on a real broker, with its vessels spread over three partitions. */
class LiveFleetTest {
    @TempDir
    Path config;

    @TempDir
    Path data;

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }

    private void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(config.resolve(file));
        assertThat(text).contains(from);
        Files.writeString(config.resolve(file), text.replace(from, to));
    }

    @Test
    void scrambledEventsUnderArbitraryKeysEndInTheBruteForceResultEvenIfTheLocalStateIsLost(@TempDir Path emptyData)
            throws IOException {
        FleetModel model = Fleets.write(config, 40);
        Random random = new Random(4);
        Instant now = now();
        List<Event> events = Fleets.events(model, random, 3_000, now);
        List<Event> scrambled = Fleets.scrambled(events, random);
        try (LiveMonitor monitor = LiveMonitor.start(config, data);
                Publisher publisher = new Publisher(monitor.cluster(), LiveMonitor.PATIENCE)) {
            Topics topics = monitor.cluster().topics();
            publisher
                    .send(topics.conditions().name(), "noise", new byte[] {1, 2, 3})
                    .join();
            publisher
                    .send(
                            topics.conditions().name(),
                            "elsewhere",
                            EventJson.write(ConditionEvent.reading("v1", now.plus(Duration.ofDays(3653)), "P1", 9)))
                    .join();
            for (int i = 0; i < scrambled.size(); i++) {
                Event event = scrambled.get(i);
                String topic = (event instanceof ConditionEvent ? topics.conditions() : topics.judgements()).name();
                Future<?> unused = i % 2 == 0
                        ? publisher.send(event)
                        : publisher.send(topic, i % 3 == 0 ? null : "key" + random.nextInt(), EventJson.write(event));
                if (i == scrambled.size() / 2) {
                    publisher.flush();
                    monitor.eventually(outputs -> assertThat(outputs.windows()).isNotEmpty());
                    monitor.close();
                    Files.move(data.resolve("state"), emptyData.resolve("lost"));
                    monitor.restart();
                }
            }
            publisher.flush();

            Outputs outputs = monitor.eventually(new BruteForce(model, events, now)::verify);

            assertThat(outputs.rejections())
                    .extracting(Rejection::cause)
                    .containsExactlyInAnyOrder(RejectionCause.MALFORMED, RejectionCause.BAD_TIME);
            assertThat(outputs.rejections())
                    .extracting(Rejection::origin)
                    .allMatch(origin -> origin.startsWith(topics.conditions().name()));
        }
    }

    @Test
    void aRestartAppliesAChangedModelToTheStoredEvidenceAndPublishesNothingElse() throws IOException {
        FleetModel model = Fleets.write(config, 6);
        Instant now = now();
        List<Event> events = List.of(
                ConditionEvent.reading("v0", now, "pump/pressure", 6),
                ConditionEvent.reading("v1", now, "pump/temperature", 100),
                ConditionEvent.discrete("v4", now, "gas/detector", ConditionKind.FAILURE),
                new JudgementEvent("v2", now, "deck", new Cell.Rating("b", "collision", "P"), "3"));
        try (LiveMonitor monitor = LiveMonitor.start(config, data)) {
            monitor.send(events.toArray(Event[]::new));
            Outputs before = monitor.eventually(new BruteForce(model, events, now)::verify);
            assertThat(before.hazard("v0/deck", "leak").condition()).isEqualTo(0.5);

            monitor.restart();
            monitor.send(ConditionEvent.reading("ghost", now, "x", 1));
            Outputs unchanged = monitor.eventually(
                    outputs -> assertThat(outputs.rejections()).hasSize(1));
            assertThat(unchanged.rankings()).isEqualTo(before.rankings());
            assertThat(unchanged.alertRecords()).isEqualTo(before.alertRecords());

            edit(
                    "assessments/deck/assessment.yaml",
                    "unit: bar, normal: 4, alarm: 8, valid: [0, 20]",
                    "unit: kPa, normal: 400, alarm: 650, valid: [0, 2000]");
            edit(
                    "assessments/deck/assessment.yaml",
                    "unit: bar, normal: 3, alarm: 1",
                    "unit: kPa, normal: 300, alarm: 100");
            edit("assessments/deck/judgements.csv", "a,seizure,P,2", "a,seizure,P,3");
            edit("vessels.csv", "v4,Vessel 4", "new,New");
            edit("vessels.csv", "deck cargo", "deck");
            Files.move(config.resolve("assessments/cargo"), config.resolve("retired"));
            monitor.restart();

            monitor.eventually(outputs -> {
                assertThat(outputs.rankings())
                        .containsOnlyKeys("v0/deck", "v1/deck", "v2/deck", "v3/deck", "new/deck", "v5/deck");
                assertThat(outputs.hazard("v0/deck", "leak"))
                        .extracting(RankedHazard::condition, RankedHazard::fleetExperience)
                        .containsExactly(0.8, 0.0);
                assertThat(outputs.hazard("v3/deck", "seizure").riskIndex())
                        .isCloseTo(before.hazard("v3/deck", "seizure").riskIndex() + 1.0 / 12, within(1e-9));
                assertThat(outputs.rankings().get("v2/deck").revisions()).hasSize(1);
                assertThat(outputs.priorities()).containsOnlyKeys("deck");
                assertThat(outputs.priorities().get("deck").modelVersion())
                        .isEqualTo(outputs.rankings().get("v0/deck").modelVersion())
                        .isNotEqualTo(before.priorities().get("deck").modelVersion());
                assertThat(outputs.priorities().get("deck").priorities())
                        .extracting(Priority::vesselId)
                        .startsWith("v0")
                        .contains("new")
                        .doesNotContain("v4");
                assertThat(outputs.windows().values())
                        .extracting(FleetWindow::assessment)
                        .containsOnly("deck");
                assertThat(outputs.alerts().values())
                        .filteredOn(Alert::stillOpen)
                        .extracting(Alert::vesselId, Alert::hazard)
                        .containsExactlyInAnyOrder(tuple("v0", "leak"), tuple("v1", "seizure"));
            });
        }
    }

    @Test
    void everyStepOfAnAlertSurvivesARestart() {
        Fleets.write(config, 3);
        try (LiveMonitor monitor = LiveMonitor.start(config, data)) {
            monitor.send(ConditionEvent.reading("v2", now(), "pump/pressure", 6));
            String id = awaitSteps(monitor, 1).id();
            monitor.restart();
            monitor.send(ConditionEvent.reading("v2", now(), "pump/pressure", 9));
            awaitSteps(monitor, 2);
            monitor.restart();
            monitor.send(new Acknowledgement(id, now(), "day watch", "pump stopped"));
            awaitSteps(monitor, 3);
            monitor.restart();
            monitor.send(ConditionEvent.reading("v2", now(), "pump/pressure", 3.5));

            assertThat(awaitSteps(monitor, 4).history())
                    .extracting(Alert.Entry::action)
                    .containsExactly(
                            Alert.Action.RAISED,
                            Alert.Action.ESCALATED,
                            Alert.Action.ACKNOWLEDGED,
                            Alert.Action.CLEARED);
            monitor.restart();
            assertThat(monitor.json("/api/v1/alerts/" + id).get("history").findValuesAsText("action"))
                    .containsExactly("raised", "escalated", "acknowledged", "cleared");
        }
    }

    private static Alert awaitSteps(LiveMonitor monitor, int steps) {
        Outputs outputs =
                monitor.eventually(seen -> assertThat(seen.alertRecords()).hasSize(steps));
        assertThat(outputs.alerts()).hasSize(1);
        return outputs.alertRecords().get(steps - 1);
    }

    @Test
    void watchShowsWhatSimulateSent() {
        Fleets.write(config, 3);
        try (LiveMonitor monitor = LiveMonitor.start(config, data, "--output-format", "json")) {
            assertThat(run(monitor, "simulate", "--duration", "1s").out()).contains("for 3 vessels");
            monitor.eventually(outputs -> assertThat(outputs.rankings().values())
                    .extracting(Ranking::dataStatus)
                    .containsOnly(DataStatus.LIVE));

            assertThat(run(monitor, "watch", "--once", "--vessel", "v2").out())
                    .contains("Ranking of v2/deck by fuzzy-topsis, data live")
                    .doesNotContain("v1/", "v1~");
            assertThat(run(monitor, "watch", "--once", "--assessment", "cargo", "--format", "json")
                            .out()
                            .lines()
                            .map(line -> EventJson.parse(line.getBytes(UTF_8))
                                    .get("key")
                                    .asText()))
                    .contains("cargo", "v0/cargo", "v1/cargo")
                    .doesNotContain("v0/deck");
        }
    }

    private static Run run(LiveMonitor monitor, String... args) {
        Run run = Run.of(Stream.concat(Arrays.stream(args), monitor.connectionFlags().stream())
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    @Test
    void aVesselRemovedByMistakeReturnsWithItsNewestReading() throws IOException {
        Fleets.write(config, 3);
        try (LiveMonitor monitor = LiveMonitor.start(config, data, "--partitions", "1")) {
            Instant start = now().minusSeconds(60);
            monitor.send(IntStream.range(0, 2_500)
                    .mapToObj(i ->
                            ConditionEvent.reading("v2", start.plusMillis(i), "pump/pressure", i < 2_499 ? 3.5 : 7))
                    .toArray(Event[]::new));
            monitor.eventually(outputs ->
                    assertThat(outputs.hazard("v2/deck", "leak").condition()).isEqualTo(0.75));
            edit("vessels.csv", "v2,", "typo,");
            monitor.restart();
            monitor.send(ConditionEvent.reading("v0", now(), "pump/pressure", 5));
            monitor.eventually(outputs ->
                    assertThat(outputs.hazard("v0/deck", "leak").condition()).isEqualTo(0.25));
            edit("vessels.csv", "typo,", "v2,");
            monitor.restart();

            assertThat(Outputs.read(monitor.cluster()).hazard("v2/deck", "leak").condition())
                    .isEqualTo(0.75);
        }
    }

    @Test
    void garbageThatARejectionsTopicOfTheUsersOwnCannotHoldIsCutAndStopsNothing() throws Exception {
        Fleets.write(config, 1);
        Topics topics = new Topics(TestBroker.newPrefix(), OutputFormat.JSON);
        Cluster cluster = new Cluster(TestBroker.bootstrapServers(), Map.of(), topics);
        try (Admin admin = cluster.admin()) {
            admin.createTopics(List.of(new NewTopic(topics.rejections().name(), 1, (short) 1)))
                    .all()
                    .get();
        }
        byte[] garbage = new byte[1_000_000];
        new Random(1).nextBytes(garbage);
        try (LiveMonitor monitor =
                        LiveMonitor.start(config, data, "--topic-prefix", topics.prefix(), "--output-format", "json");
                Publisher publisher = new Publisher(cluster, LiveMonitor.PATIENCE)) {
            publisher.send(topics.conditions().name(), null, garbage).join();

            monitor.eventually(outputs -> assertThat(outputs.rejections())
                    .extracting(Rejection::truncated)
                    .containsExactly(true));
        }
    }
}

package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.topology.EngineRoom;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What administrators do to the topics, on a real broker. */
@Tag("slow")
class ChangedTopicsTest {
    private static final int VESSELS = 40;

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);

    @TempDir
    Path config;

    @TempDir
    Path data;

    @BeforeEach
    void writeModel() {
        EngineRoom.write(config, VESSELS);
    }

    private void report(LiveMonitor monitor, String signal) {
        monitor.send(IntStream.range(0, VESSELS)
                .mapToObj(v -> ConditionEvent.discrete("v" + v, now, signal, ConditionKind.ALARM))
                .toArray(Event[]::new));
    }

    /** Waits until the API shows those alarms on every vessel, and the fleet's lists have them. */
    private static void awaitAlarms(LiveMonitor monitor, String... hazards) {
        monitor.eventually(outputs -> {
            assertThat(outputs.worklist().total()).isEqualTo(VESSELS * hazards.length);
            assertThat(outputs.alertsV1()).hasSize(VESSELS * hazards.length);
            assertThat(outputs.priorities()).hasSize(1);
            for (int v = 0; v < VESSELS; v++) {
                assertThat(monitor.json("/api/v1/vessels/v" + v + "/rankings/machinery")
                                .path("hazards")
                                .valueStream()
                                .filter(hazard -> hazard.get("condition").asDouble() == 1)
                                .map(hazard -> hazard.get("id").asText()))
                        .containsExactlyInAnyOrder(hazards);
            }
        });
    }

    private static void administer(
            LiveMonitor monitor, Predicate<String> which, BiFunction<Admin, List<String>, Future<?>> change) {
        try (Admin admin = monitor.cluster().admin()) {
            List<String> names = Answers.await(admin.listTopics().names(), "list").stream()
                    .filter(name -> name.startsWith(monitor.cluster().topics().prefix() + ".") && which.test(name))
                    .toList();
            Answers.await(change.apply(admin, names), "change the topics");
        }
    }

    private static void grow(LiveMonitor monitor, Predicate<String> which, int partitions) {
        administer(
                monitor,
                which,
                (admin, names) -> admin.createPartitions(names.stream()
                                .collect(Collectors.toMap(name -> name, name -> NewPartitions.increaseTo(partitions))))
                        .all());
    }

    @Test
    void topicsThatAreGivenMorePartitionsLoseNothing() {
        try (LiveMonitor monitor = LiveMonitor.start(config, data, "--partitions", "2")) {
            report(monitor, EngineRoom.TRIP);
            awaitAlarms(monitor, "engine");

            grow(monitor, name -> name.matches(".*\\.(rankings|conditions)"), 3);
            assertThat(monitor.awaitFailure()).contains("conditions has been given more partitions. Start again");
            monitor.restart();
            report(monitor, EngineRoom.BILGE);
            awaitAlarms(monitor, "engine", "bilge");

            monitor.close();
            grow(monitor, name -> true, 4);
            monitor.restart();
            report(monitor, EngineRoom.LAMP);
            awaitAlarms(monitor, "engine", "bilge", "lamp");
        }
    }

    @Test
    void deletedOutputIsPublishedAgainButDeletedStateStopsTheMonitor() {
        try (LiveMonitor monitor = LiveMonitor.start(config, data, "--partitions", "1")) {
            report(monitor, EngineRoom.TRIP);
            awaitAlarms(monitor, "engine");
            monitor.close();
            administer(
                    monitor,
                    name -> name.matches(".*(rankings|alerts|alerts.v2|priorities)"),
                    (admin, names) -> admin.deleteTopics(names).all());
            monitor.restart();
            assertThat(monitor.json("/api/v1/fleet/worklist").get("total").asInt())
                    .as("as soon as it is ready")
                    .isEqualTo(VESSELS);
            awaitAlarms(monitor, "engine");

            monitor.close();
            for (String topics : List.of(".*sensors-changelog", ".*(changelog|manifest)")) {
                administer(
                        monitor,
                        name -> name.matches(topics),
                        (admin, names) -> admin.deleteTopics(names).all());
                assertThatThrownBy(monitor::restart)
                        .hasMessageContainingAll("-changelog has been deleted", "Restore a backup");
            }
        }
    }

    @Test
    void aRecordThatItsTopicCannotHoldOrALostManifestStopsTheMonitorWithTheRemedy() {
        try (LiveMonitor monitor = LiveMonitor.start(config, data, "--partitions", "1")) {
            String rankings = monitor.cluster().topics().rankings().name();
            Consumer<String> limit = bytes -> administer(
                    monitor,
                    name -> true,
                    (admin, names) -> admin.incrementalAlterConfigs(Map.of(
                                    new ConfigResource(ConfigResource.Type.TOPIC, rankings),
                                    List.of(new AlterConfigOp(
                                            new ConfigEntry("max.message.bytes", bytes), AlterConfigOp.OpType.SET))))
                            .all());
            limit.accept("200");
            report(monitor, EngineRoom.TRIP);
            assertThat(monitor.awaitFailure()).contains("too large for " + rankings, "max.message.bytes to 8388608");

            limit.accept("8388608");
            monitor.restart();
            awaitAlarms(monitor, "engine");

            administer(
                    monitor,
                    name -> name.endsWith("manifest"),
                    (admin, names) -> admin.deleteTopics(names).all());
            assertThat(monitor.awaitFailure()).contains("manifest has been deleted");
            assertThatThrownBy(monitor::restart).hasMessageContaining("manifest has been deleted");
        }
    }

    @Test
    void localStateThatIsNewerThanARestoredBackupIsNotBelieved(@TempDir Path backup) throws IOException {
        try (LiveMonitor monitor = LiveMonitor.start(
                config,
                data,
                "--bootstrap-servers",
                null,
                "--kafka-port",
                "0",
                "--fsync",
                "false",
                "--partitions",
                "1")) {
            monitor.close();
            PathUtils.copyDirectory(data.resolve("kafka"), backup);
            monitor.restart();
            report(monitor, EngineRoom.TRIP);
            awaitAlarms(monitor, "engine");
            monitor.close();
            PathUtils.deleteDirectory(data.resolve("kafka"));
            PathUtils.copyDirectory(backup, data.resolve("kafka"));

            monitor.restart();
            assertThat(monitor.json("/api/v1/fleet/worklist").get("total").asInt())
                    .isZero();
            report(monitor, EngineRoom.TRIP);
            awaitAlarms(monitor, "engine");
        }
    }

    @Test
    void aMoveToANewPrefixKeepsJudgementsThatHaveLeftTheirTopicAndARejectionKeepsItsHeaders() {
        Topics before;
        try (LiveMonitor old = LiveMonitor.start(config, data, "--partitions", "1")) {
            old.send(new JudgementEvent(
                    "v1", now.minus(Duration.ofDays(400)), "machinery", new Cell.Rating("a", "lamp", "P"), "4"));
            old.eventually(
                    outputs -> assertThat(outputs.rankings().get("v1/machinery").revisions())
                            .hasSize(1));
            before = old.cluster().topics();
        }
        Header trace = new RecordHeader("traceparent", "00-abc".getBytes(UTF_8));
        try (LiveMonitor moved = LiveMonitor.start(config, data);
                TopicFollower kept =
                        TopicFollower.of(moved.cluster(), Map.of(before.changelog("judgements"), TopicFollower.ALL));
                KafkaProducer<byte[], byte[]> copier = moved.cluster().producer(Map.of("enable.idempotence", false))) {
            Topics topics = moved.cluster().topics();
            kept.readToEnd(record -> Answers.await(
                    copier.send(new ProducerRecord<>(topics.judgements().name(), record.key(), record.value())),
                    "copy"));
            byte[] tooHigh = EventJson.write(ConditionEvent.reading("v1", now, EngineRoom.OIL, 99));
            IntStream.range(0, 3)
                    .forEach(partition -> Answers.await(
                            copier.send(new ProducerRecord<byte[], byte[]>(
                                    topics.conditions().name(), partition, null, tooHigh, List.of(trace))),
                            "send"));

            moved.eventually(outputs -> {
                assertThat(outputs.rankings().get("v1/machinery").revisions())
                        .extracting(Revision::value)
                        .containsExactly("4");
                assertThat(outputs.rejections()).hasSize(3);
            });
            List<Header> headers = new ArrayList<>();
            try (TopicFollower rejections =
                    TopicFollower.of(moved.cluster(), Map.of(topics.rejections().name(), TopicFollower.ALL))) {
                rejections.readToEnd(record -> record.headers().forEach(headers::add));
            }
            assertThat(headers).containsExactly(trace, trace, trace);
        }
    }

    @Test
    void retiredSourcesGiveUpTheirPlacesForGoodUnlessTheyReportSomething() {
        int most = Limits.SOURCES_PER_SIGNAL;
        BiFunction<Integer, Integer, Event> reading = (source, daysAgo) -> new ConditionEvent(
                "v0",
                now.minus(Duration.ofDays(daysAgo)),
                EngineRoom.OIL,
                ConditionKind.READING,
                source == 0 ? 1.0 : 4.0,
                null,
                "s" + source);
        try (LiveMonitor monitor = LiveMonitor.start(config, data, "--partitions", "1")) {
            monitor.send(IntStream.range(0, most)
                    .mapToObj(source -> reading.apply(source, 9))
                    .toArray(Event[]::new));
            monitor.send(IntStream.range(most, 2 * most)
                    .mapToObj(source -> reading.apply(source, 0))
                    .toArray(Event[]::new));
            monitor.eventually(outputs -> assertThat(outputs.rejections())
                    .extracting(Rejection::cause)
                    .containsExactly(RejectionCause.OVER_LIMIT));

            monitor.restart();
            monitor.send(reading.apply(1, 0));
            monitor.eventually(outputs -> {
                assertThat(outputs.rejections()).hasSize(2);
                assertThat(outputs.hazard("v0/machinery", "engine").condition()).isEqualTo(1);
            });
        }
    }
}

package io.fleetrisk.cli;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.topology.EngineRoom.OIL;
import static io.fleetrisk.topology.EngineRoom.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.TopicFollower;
import io.fleetrisk.topology.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.avro.SchemaParser;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts on the data directory that release 1 wrote, with its embedded broker. {@code released/write-1-data} made it. */
class UpgradeTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @TempDir
    Path dir;

    private void unpack() throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(RELEASED.resolve("1-data.zip")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectories(dir.resolve(entry.getName()));
                } else {
                    Files.copy(zip, dir.resolve(entry.getName()));
                }
            }
        }
    }

    @Test
    void everythingCarriesOverAndAnOldConsumerReadsWhatFollows() throws IOException {
        unpack();
        JsonNode answers = Json.MAPPER.readTree(dir.resolve("answers.json").toFile());
        try (LiveMonitor monitor = LiveMonitor.start(
                RELEASED.resolve("1-model"),
                dir.resolve("data"),
                "--bootstrap-servers",
                null,
                "--topic-prefix",
                null,
                "--partitions",
                null,
                "--kafka-port",
                "0")) {
            Map<String, JsonNode> alerts = byVessel(monitor.json("/api/v1/alerts?state=all"));
            byVessel(answers.get("alerts?state=all")).forEach((vessel, released) -> {
                for (String member : List.of("id", "level", "state", "grounds", "raisedAt", "updatedAt")) {
                    assertThat(alerts.get(vessel).get(member)).isEqualTo(released.get(member));
                }
                assertThat(alerts.get(vessel).get("history").findValues("time"))
                        .isEqualTo(released.get("history").findValues("time"));
            });
            assertThat(answers.properties())
                    .filteredOn(answer -> !answer.getKey().startsWith("alerts"))
                    .hasSize(8)
                    .allSatisfy(answer -> assertThat(monitor.json("/api/v1/" + answer.getKey())
                                    .equals(UpgradeTest::compare, answer.getValue()))
                            .as(answer.getKey())
                            .isTrue());

            monitor.restart();
            Outputs upgraded = Outputs.read(monitor.cluster());
            assertThat(upgraded.alertRecords())
                    .extracting(
                            Alert::vesselId,
                            Alert::priority,
                            Alert::step,
                            Alert::seen,
                            alert -> alert.causes().size())
                    .containsExactlyInAnyOrder(
                            tuple("acknowledged", Level.CRITICAL, 1, true, 2),
                            tuple("open", Level.CRITICAL, 1, false, 1),
                            tuple("cleared", Level.CRITICAL, 1, true, 0),
                            tuple("faulty", Level.MEDIUM, 1, true, 2));
            assertThat(upgraded.worklist().items())
                    .extracting(item -> item.vesselId() + " " + item.hazard())
                    .containsExactly(
                            "open engine", "acknowledged engine", "faulty null", "rising engine", "rising collision");

            Instant now = Instant.now();
            Instant oldAlarm = upgraded.hazard("cleared/machinery", "engine")
                    .evidence()
                    .get(2)
                    .time()
                    .minusSeconds(1);
            monitor.send(
                    ConditionEvent.discrete("cleared", oldAlarm, TRIP, ALARM),
                    ConditionEvent.discrete("cleared", now, TRIP, CLEARED),
                    ConditionEvent.discrete("rising", now, TRIP, CLEARED),
                    ConditionEvent.discrete("rising", now.minusSeconds(9), TRIP, ALARM),
                    ConditionEvent.reading("ghost", now, OIL, 1),
                    ConditionEvent.discrete("acknowledged", now, OIL, FAILURE));
            monitor.eventually(outputs -> {
                assertThat(outputs.hazard("cleared/machinery", "engine").fleetExperience())
                        .isPositive();
                assertThat(outputs.rejections()).hasSize(3);
                assertThat(outputs.alertsV1().values())
                        .extracting(AlertV1::vesselId, AlertV1::state)
                        .containsExactlyInAnyOrder(
                                tuple("acknowledged", Alert.State.OPEN),
                                tuple("open", Alert.State.OPEN),
                                tuple("cleared", Alert.State.CLEARED),
                                tuple("faulty", Alert.State.ACKNOWLEDGED),
                                tuple("rising", Alert.State.CLEARED));
            });
            readWithTheReleasedSchemas(monitor.cluster());
        }
    }

    /** The stored answers went through a tool that writes 1.0 as 1. */
    private static int compare(JsonNode one, JsonNode other) {
        return one.isNumber() && other.isNumber()
                ? Double.compare(one.asDouble(), other.asDouble())
                : one.equals(other) ? 0 : 1;
    }

    private static Map<String, JsonNode> byVessel(JsonNode answer) {
        return answer.get("alerts")
                .valueStream()
                .collect(Collectors.toMap(alert -> alert.get("vesselId").asText(), alert -> alert));
    }

    private static void readWithTheReleasedSchemas(Cluster cluster) throws IOException {
        JsonNode schemas =
                Json.MAPPER.readTree(RELEASED.resolve("1.json").toFile()).get("schemas");
        Map<String, String> files = Map.of(
                "rankings",
                "ranking",
                "fleet-priorities",
                "fleet-priorities",
                "fleet-windows",
                "fleet-window",
                "alerts",
                "alert",
                "rejections",
                "rejection");
        for (Map.Entry<String, String> topic : files.entrySet()) {
            BinaryMessageDecoder<GenericRecord> decoder = new BinaryMessageDecoder<>(
                    GenericData.get(),
                    new SchemaParser()
                            .parse(schemas.get(topic.getValue() + ".avsc").asText())
                            .mainSchema());
            List<GenericRecord> read = new ArrayList<>();
            try (TopicFollower follower =
                    TopicFollower.of(cluster, Map.of("fleetrisk." + topic.getKey(), TopicFollower.ALL))) {
                while (!follower.caughtUp()) {
                    for (ConsumerRecord<byte[], byte[]> record : follower.poll(Duration.ofMillis(50))) {
                        read.add(decoder.decode(record.value()));
                    }
                }
            }
            assertThat(read)
                    .as(topic.getKey())
                    .isNotEmpty()
                    .noneMatch(record -> record.toString().contains("UNKNOWN"));
        }
    }
}

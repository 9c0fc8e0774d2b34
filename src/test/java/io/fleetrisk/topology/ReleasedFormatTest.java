package io.fleetrisk.topology;

import static io.fleetrisk.topology.ReopenedTasks.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.avro.AvroCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaParser;
import org.apache.kafka.streams.TopologyDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a release wrote must stay readable. Its records, stored values and schemas are in {@code released/}, and are never edited.
 * Those of format 1 come from the model of {@link Fleets#write} with three vessels, and those of format 2 from its own
 * {@code config}, both at {@link DrivenFleet#START}.
 */
class ReleasedFormatTest {
    private static final JsonNode RELEASED = read(1);
    private static final JsonNode FORMAT_2 = read(2);
    private static final Topics TOPICS = Topics.DEFAULT;

    private static JsonNode read(int format) {
        try {
            return Json.MAPPER.readTree(
                    Path.of("src/test/resources/released", format + ".json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Schema current(String file) throws IOException {
        return new SchemaParser().parse(Path.of("schemas", file).toFile()).mainSchema();
    }

    @ParameterizedTest
    @CsvSource({"1, 19", "2, 32"})
    void todaysSchemasAndTheReleasedOnesReadEachOthersRecords(int format, int count) throws IOException {
        assertThat(read(format).get("schemas")).hasSize(count);
        for (Map.Entry<String, JsonNode> entry : read(format).get("schemas").properties()) {
            Schema released =
                    new SchemaParser().parse(entry.getValue().asText()).mainSchema();
            Schema current = current(entry.getKey());
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current, released)
                            .getResult()
                            .getIncompatibilities())
                    .as(entry.getKey())
                    .isEmpty();
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(released, current)
                            .getResult()
                            .getIncompatibilities())
                    .as(entry.getKey())
                    .isEmpty();
        }
    }

    /** A consumer that was built with them knows no other header. */
    @ParameterizedTest
    @CsvSource({
        "1, ranking.avsc",
        "1, fleet-priorities.avsc",
        "1, fleet-window.avsc",
        "1, alert.avsc",
        "1, rejection.avsc",
        "2, alert-v2.avsc",
        "2, worklist.avsc",
        "2, log-entry.avsc",
        "2, history.avsc"
    })
    void theReleasedOutputSchemasNeverChange(int format, String file) throws IOException {
        assertThat(current(file))
                .isEqualTo(new SchemaParser()
                        .parse(read(format).get("schemas").get(file).asText())
                        .mainSchema());
    }

    @Test
    void theDocsGiveTheHeaderOfEveryPublicSchema() throws IOException {
        String docs = Files.readString(Path.of("docs/events.md"));
        try (Stream<Path> files = Files.list(Path.of("schemas"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(docs)
                        .contains(file.getFileName() + ") | `"
                                + HexFormat.of()
                                        .formatHex(AvroCodec.header(
                                                current(file.getFileName().toString()))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "2, 6"})
    void everyReleasedRecordStillMeansTheSame(int format, int count) {
        JsonNode records = read(format).get("records");
        List<Topic<?>> topics = Stream.<Topic<?>>of(
                        TOPICS.conditions(),
                        TOPICS.judgements(),
                        TOPICS.acknowledgements(),
                        TOPICS.rankings(),
                        TOPICS.priorities(),
                        TOPICS.windows(),
                        TOPICS.alertsV1(),
                        TOPICS.alerts(),
                        TOPICS.worklist(),
                        TOPICS.logbook(),
                        TOPICS.history(),
                        TOPICS.rejections())
                .filter(topic -> records.has(topic.name()))
                .toList();
        assertThat(topics).hasSize(count);
        for (Topic<?> topic : topics) {
            JsonNode sample = records.get(topic.name());
            Object fromAvro = topic.decode(bytes(sample.get("avro")));

            assertThat(topic.decode(Json.bytes(sample.get("json"))))
                    .usingRecursiveComparison()
                    .isEqualTo(fromAvro);
            assertHolds(
                    EventJson.parse(fromAvro instanceof Event event ? EventJson.write(event) : Json.bytes(fromAvro)),
                    sample.get("json"));
        }
    }

    @Test
    void theShelvesAndOrdersOfFormat2MeanTheSame() {
        Shelf shelf = TOPICS.shelves().decode(bytes(FORMAT_2.at("/internal/shelf")));

        assertThat(shelf)
                .extracting(Shelf::id, Shelf::hazard, Shelf::reason)
                .containsExactly("v0~s1", "burn", "new injectors");
        assertThat(TOPICS.orders().decode(bytes(FORMAT_2.at("/internal/order"))))
                .isEqualTo(new WatchOrder.Shelve(shelf));
    }

    /** Fields may be added, but none may go or change. */
    private static void assertHolds(JsonNode today, JsonNode released) {
        if (released.isObject()) {
            released.properties().forEach(field -> assertHolds(today.path(field.getKey()), field.getValue()));
        } else if (released.isArray()) {
            assertThat(today.size()).isEqualTo(released.size());
            IntStream.range(0, released.size()).forEach(i -> assertHolds(today.get(i), released.get(i)));
        } else {
            assertThat(today).isEqualTo(released);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "engine-room-fire, 7016dd5512f3",
        "lng-transfer, e7528ea0ca4b",
        "propulsion-loss, 7fa75526f1a6",
        "tandem-offloading, 79c8abc891f7",
        "tanker-systems, 18a518102402"
    })
    void aModelOfRelease1KeepsItsVersion(String study, String version) {
        assertThat(AssessmentFiles.read(Fleets.CASES.resolve(study)).version()).isEqualTo(version);
    }

    @Test
    void aRecordOfASupersededSchemaIsReadByItsHeader() {
        Schema older = new SchemaParser().parse("""
                {"type":"record","name":"Acknowledgement","namespace":"io.fleetrisk.avro","fields":[{"name":"alertId","type":"string"},
                {"name":"time","type":"long"},{"name":"by","type":"string"}]}""").mainSchema();
        byte[] record = ByteBuffer.allocate(15)
                .put(AvroCodec.header(older))
                .put(new byte[] {2, 'a', 0, 2, 'b'})
                .array();

        assertThat(new AvroCodec<>(new io.fleetrisk.avro.Acknowledgement(), List.of(older)).decode(record))
                .isEqualTo(new io.fleetrisk.avro.Acknowledgement("a", Instant.EPOCH, "b", ""));
    }

    @Test
    void theReleasedStateOpensWhole(@TempDir Path config) {
        FleetModel model = Fleets.write(config, 3);
        List<Set<String>> storesByStage =
                RiskTopology.of(ReopenedTasks.pipeline(model), Clock.systemUTC()).describe().subtopologies().stream()
                        .map(stage -> stage.nodes().stream()
                                .flatMap(node -> node instanceof TopologyDescription.Processor p
                                        ? p.stores().stream()
                                        : Stream.<String>empty())
                                .collect(Collectors.toSet()))
                        .toList();
        assertThat(storesByStage.get(0))
                .contains(
                        "alerts",
                        "contacts",
                        "failures",
                        "journal",
                        "judgements",
                        "publications",
                        "sensors",
                        "windows");
        assertThat(storesByStage.get(1)).contains("fleet");
        assertThat(TOPICS.application()).isEqualTo("fleetrisk.monitor");

        Instant time = DrivenFleet.START;
        ReopenedTasks tasks = new ReopenedTasks(model, RELEASED.get("stores"), time.plusSeconds(60));
        tasks.send(List.of(
                ConditionEvent.discrete("v0", time, "gas/detector", ConditionKind.FAILURE),
                ConditionEvent.reading("v1", time, "pump/pressure", 6)));
        tasks.send(TOPICS.exchange(), bytes(RELEASED.get("routed")));
        tasks.share(bytes(RELEASED.get("share")));
        Outputs outputs = tasks.outputs();

        assertThat(outputs.hazard("v1/deck", "seizure").condition())
                .as("from the journal")
                .isEqualTo(0.5);
        assertThat(outputs.hazard("v1/deck", "leak").fleetExperience()).isEqualTo(0.13);
        assertThat(outputs.rankings().get("v1/deck").revisions())
                .extracting(Revision::value)
                .containsExactly("3");

        assertThat(outputs.alerts().values())
                .filteredOn(alert -> alert.vesselId().equals("v0"))
                .singleElement()
                .extracting(alert -> alert.history().size())
                .isEqualTo(3);
        assertThat(outputs.windows().get("deck/leak/1h/2026-03-10T12:00:00Z"))
                .isEqualTo(new FleetWindow(
                        "deck", "leak", WindowSize.HOUR, Instant.parse("2026-03-10T12:00:00Z"), 2, 2, 0.75, 1, 0, 1));
        assertThat(outputs.priorities().get("deck").priorities())
                .extracting(Priority::vesselId)
                .startsWith("v0", "v1");
    }

    /**
     * v0 is under way with a drift in its exhaust, an acknowledged trip and a bearing alarm from a backlog, and a low oil pressure
     * waits for its gate. The drift is shelved.
     */
    @Test
    void theStateAndConfigOfFormat2OpenWhole(@TempDir Path config) throws IOException {
        for (Map.Entry<String, JsonNode> file : FORMAT_2.get("config").properties()) {
            Files.createDirectories(config.resolve(file.getKey()).getParent());
            Files.writeString(config.resolve(file.getKey()), file.getValue().asText());
        }
        Instant now = DrivenFleet.START.plusSeconds(60);
        ReopenedTasks tasks = new ReopenedTasks(ModelFiles.read(config), FORMAT_2.get("stores"), now);
        tasks.send(MainEngine.row(now, MainEngine.SPEED, 80, MainEngine.TRIP, ConditionKind.ALARM));
        for (int minute = 0; minute < 9; minute++) {
            tasks.send(MainEngine.row(
                    now.minusSeconds(7_260 - 60L * minute), MainEngine.BEARING, minute / 3 == 1 ? 95 : 50));
        }
        Outputs outputs = tasks.outputs();

        assertThat(outputs.hazard("v0/engine", "burn").condition())
                .as("from the slots")
                .isEqualTo(1);
        assertThat(outputs.hazard("v0/engine", "seizure").evidence())
                .extracting(SignalEvidence::value)
                .as("the held reading")
                .contains(1.0);
        assertThat(outputs.alerts().values())
                .as("the backlog is known")
                .noneMatch(alert -> "wipe".equals(alert.hazard()));
        assertThat(outputs.alerts().values())
                .filteredOn(alert -> "seizure".equals(alert.hazard()))
                .singleElement()
                .satisfies(alert -> assertThat(alert.history()).anyMatch(entry -> "watch".equals(entry.by())));
        assertThat(outputs.worklist().items())
                .extracting(WorklistItem::hazard)
                .containsExactlyInAnyOrder("seizure", "wipe");
        assertThat(outputs.history().values())
                .as("what had yet to be passed on")
                .anyMatch(hour -> hour.start().equals(Instant.parse("2026-03-09T12:00:00Z")));
    }
}

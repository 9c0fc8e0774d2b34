package io.fleetrisk.topology;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.topology.fleet.FleetProcessor;
import io.fleetrisk.topology.state.Store;
import io.fleetrisk.topology.vessel.VesselProcessor;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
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
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What release 1 wrote must stay readable. Its records, stored values and schemas are in {@code released/1.json}, which is never
 * edited. They come from the model of {@link Fleets#write} with three vessels, at {@link DrivenFleet#START}.
 */
class ReleasedFormatTest {
    private static final JsonNode RELEASED = read(Path.of("src/test/resources/released/1.json"));
    private static final Topics TOPICS = Topics.DEFAULT;
    private static final long NOW = DrivenFleet.START.plusSeconds(60).toEpochMilli();

    private static JsonNode read(Path file) {
        try {
            return Json.MAPPER.readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(JsonNode hex) {
        return HexFormat.of().parseHex(hex.asText());
    }

    private static Schema current(String file) throws IOException {
        return new SchemaParser().parse(Path.of("schemas", file).toFile()).mainSchema();
    }

    @Test
    void todaysSchemasAndTheReleasedOnesReadEachOthersRecords() throws IOException {
        assertThat(RELEASED.get("schemas")).hasSize(19);
        for (Map.Entry<String, JsonNode> entry : RELEASED.get("schemas").properties()) {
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
    @ValueSource(
            strings = {"ranking.avsc", "fleet-priorities.avsc", "fleet-window.avsc", "alert.avsc", "rejection.avsc"})
    void theReleasedOutputSchemasNeverChange(String file) throws IOException {
        assertThat(current(file))
                .isEqualTo(new SchemaParser()
                        .parse(RELEASED.get("schemas").get(file).asText())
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

    @Test
    void everyReleasedRecordStillMeansTheSame() {
        for (Topic<?> topic : List.of(
                TOPICS.conditions(),
                TOPICS.judgements(),
                TOPICS.acknowledgements(),
                TOPICS.rankings(),
                TOPICS.priorities(),
                TOPICS.windows(),
                TOPICS.alertsV1(),
                TOPICS.rejections())) {
            JsonNode sample = RELEASED.get("records").get(topic.name());
            Object fromAvro = topic.decode(bytes(sample.get("avro")));

            assertThat(topic.decode(Json.bytes(sample.get("json"))))
                    .usingRecursiveComparison()
                    .isEqualTo(fromAvro);
            assertHolds(
                    EventJson.parse(fromAvro instanceof Event event ? EventJson.write(event) : Json.bytes(fromAvro)),
                    sample.get("json"));
        }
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
        Pipeline pipeline = new Pipeline(
                Admission.of(Fleets.write(config, 3)),
                TOPICS,
                Timing.DEFAULT,
                DrivenFleet.ONE_PARTITION,
                new PipelineMetrics(new SimpleMeterRegistry()));
        List<Set<String>> storesByStage =
                RiskTopology.of(pipeline, Clock.systemUTC()).describe().subtopologies().stream()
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

        MockProcessorContext<byte[], byte[]> vessels = open();
        VesselProcessor processor = new VesselProcessor(pipeline);
        processor.init(vessels);
        Instant time = DrivenFleet.START;
        for (ConditionEvent event : List.of(
                ConditionEvent.discrete("v0", time, "gas/detector", ConditionKind.FAILURE),
                ConditionEvent.reading("v1", time, "pump/pressure", 6))) {
            vessels.setRecordMetadata(TOPICS.conditions().name(), 0, 0);
            processor.process(new Record<>(null, TOPICS.conditions().encode(event), NOW));
        }
        vessels.setRecordMetadata(TOPICS.exchange(), 0, 0);
        processor.process(new Record<>(null, bytes(RELEASED.get("routed")), NOW));
        List.copyOf(vessels.scheduledPunctuators())
                .forEach(scheduled -> scheduled.getPunctuator().punctuate(NOW));

        MockProcessorContext<byte[], byte[]> fleet = open();
        FleetProcessor second = new FleetProcessor(pipeline);
        second.init(fleet);
        second.process(new Record<>(null, bytes(RELEASED.get("share")), NOW));
        vessels.forwarded("SHARES")
                .forEach(share ->
                        second.process(new Record<>(null, share.record().value(), NOW)));

        Outputs outputs = new Outputs();
        Map.of(
                        "RANKINGS",
                        TOPICS.rankings(),
                        "ALERTS_V2",
                        TOPICS.alerts(),
                        "WINDOWS",
                        TOPICS.windows(),
                        "PRIORITIES",
                        TOPICS.priorities())
                .forEach((sink, topic) -> Stream.of(vessels, fleet)
                        .flatMap(context -> context.forwarded(sink).stream())
                        .forEach(sent -> outputs.take(
                                TOPICS,
                                topic.name(),
                                sent.record().key(),
                                sent.record().value())));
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

    /** A task whose stores hold what release 1 left in them. */
    private static MockProcessorContext<byte[], byte[]> open() {
        MockProcessorContext<byte[], byte[]> context = new MockProcessorContext<>();
        context.setCurrentSystemTimeMs(NOW);
        ObjectNode stores = RELEASED.get("stores").deepCopy();
        stores.putObject(Store.ALARMS.name());
        stores.putObject(Store.MEMORIES.name());
        stores.properties().forEach(saved -> {
            KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                            Stores.inMemoryKeyValueStore(saved.getKey()), Serdes.String(), Serdes.ByteArray())
                    .withLoggingDisabled()
                    .build();
            store.init(context.getStateStoreContext(), store);
            context.addStateStore(store);
            saved.getValue().properties().forEach(entry -> store.put(entry.getKey(), bytes(entry.getValue())));
        });
        return context;
    }
}

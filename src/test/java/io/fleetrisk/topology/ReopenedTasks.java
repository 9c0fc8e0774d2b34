package io.fleetrisk.topology;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.topology.fleet.FleetProcessor;
import io.fleetrisk.topology.state.RevivalGuard;
import io.fleetrisk.topology.state.Store;
import io.fleetrisk.topology.state.WriteBuffer;
import io.fleetrisk.topology.vessel.VesselProcessor;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Both stages, started on stores that hold what a release left in them. {@link DrivenFleet} can only start empty. */
final class ReopenedTasks {
    private static final Topics TOPICS = Topics.DEFAULT;

    private final MockProcessorContext<byte[], byte[]> vessels;
    private final MockProcessorContext<byte[], byte[]> fleet;
    private final VesselProcessor first;
    private final FleetProcessor second;
    private final long now;

    /** @param stores hex values by store and key */
    ReopenedTasks(FleetModel model, JsonNode stores, Instant now) {
        this.now = now.toEpochMilli();
        vessels = open(stores);
        fleet = open(stores);
        first = new VesselProcessor(pipeline(model));
        second = new FleetProcessor(pipeline(model));
        first.init(vessels);
        second.init(fleet);
    }

    static Pipeline pipeline(FleetModel model) {
        return new Pipeline(
                Admission.of(model),
                TOPICS,
                Timing.DEFAULT,
                DrivenFleet.ONE_PARTITION,
                new PipelineMetrics(new SimpleMeterRegistry()));
    }

    static byte[] bytes(JsonNode hex) {
        return HexFormat.of().parseHex(hex.asText());
    }

    private MockProcessorContext<byte[], byte[]> open(JsonNode saved) {
        MockProcessorContext<byte[], byte[]> context = new MockProcessorContext<>();
        context.setCurrentSystemTimeMs(now);
        IntStream.of(0, 1).forEach(stage -> {
            context.addStateStore(RevivalGuard.builder(stage).build());
            context.addStateStore(WriteBuffer.builder(stage).build());
        });
        ObjectNode stores = saved.deepCopy();
        stores.withObjectProperty(Store.ALARMS.name());
        stores.withObjectProperty(Store.MEMORIES.name());
        stores.withObjectProperty(Store.WATCH.name());
        stores.properties().forEach(entries -> {
            KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                            Stores.inMemoryKeyValueStore(entries.getKey()), Serdes.String(), Serdes.ByteArray())
                    .withLoggingDisabled()
                    .build();
            store.init(context.getStateStoreContext(), store);
            context.addStateStore(store);
            entries.getValue().properties().forEach(entry -> store.put(entry.getKey(), bytes(entry.getValue())));
        });
        return context;
    }

    void send(List<ConditionEvent> events) {
        events.forEach(
                event -> send(TOPICS.conditions().name(), TOPICS.conditions().encode(event)));
    }

    void send(String topic, byte[] value) {
        vessels.setRecordMetadata(topic, 0, 0);
        first.process(new Record<>(null, value, now));
    }

    void share(byte[] value) {
        second.process(new Record<>(null, value, now));
    }

    /** Runs what is scheduled, once, and gives all that has been published. */
    Outputs outputs() {
        List.copyOf(vessels.scheduledPunctuators())
                .forEach(scheduled -> scheduled.getPunctuator().punctuate(now));
        vessels.forwarded("SHARES").forEach(share -> share(share.record().value()));
        Outputs outputs = new Outputs();
        Map.of(
                        "RANKINGS",
                        TOPICS.rankings(),
                        "ALERTS_V2",
                        TOPICS.alerts(),
                        "WINDOWS",
                        TOPICS.windows(),
                        "PRIORITIES",
                        TOPICS.priorities(),
                        "WORKLIST",
                        TOPICS.worklist(),
                        "HISTORY",
                        TOPICS.history())
                .forEach((sink, topic) -> Stream.of(vessels, fleet)
                        .flatMap(context -> context.forwarded(sink).stream())
                        .forEach(sent -> outputs.take(
                                TOPICS,
                                topic.name(),
                                sent.record().key(),
                                sent.record().value())));
        return outputs;
    }
}

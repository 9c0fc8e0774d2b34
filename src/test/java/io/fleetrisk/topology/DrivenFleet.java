package io.fleetrisk.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.stream.Installation;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.topology.state.BoundedRocksDb;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;

/** The topology under {@link TopologyTestDriver}, with a clock that the test moves. */
final class DrivenFleet implements AutoCloseable {
    static final Instant START = Instant.parse("2026-03-10T12:20:00Z");

    static final Installation ONE_PARTITION = new Installation("driven", 1, 100_000, Set.of());

    final MeterRegistry metrics = new SimpleMeterRegistry();
    private final Topics topics;
    private final TopologyTestDriver driver;
    private final Outputs outputs = new Outputs();
    private Instant now = START;

    DrivenFleet(FleetModel model) {
        this(model, Topics.DEFAULT, ONE_PARTITION);
    }

    DrivenFleet(FleetModel model, Topics topics, Installation installation) {
        this.topics = topics;
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "driven-" + UUID.randomUUID());
        config.put(StreamsConfig.STATE_DIR_CONFIG, Path.of("target", "driven").toString());
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
        config.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        config.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        // A time of receipt is never later than the driver's clock, so a clock far ahead makes the two equal.
        driver = new TopologyTestDriver(
                RiskTopology.of(
                        new Pipeline(
                                Admission.of(model),
                                topics,
                                Timing.DEFAULT,
                                installation,
                                new PipelineMetrics(metrics)),
                        Clock.fixed(Instant.parse("2100-01-01T00:00:00Z"), ZoneOffset.UTC)),
                config,
                START);
        settle();
    }

    Instant now() {
        return now;
    }

    /** Sends events with no time between them. */
    DrivenFleet send(Event... events) {
        for (Event event : events) {
            if (event instanceof ConditionEvent condition) {
                sendBytes(topics.conditions(), topics.conditions().encode(condition));
            } else {
                sendBytes(
                        event instanceof JudgementEvent ? topics.judgements() : topics.acknowledgements(),
                        EventJson.write(event));
            }
        }
        return this;
    }

    DrivenFleet send(List<? extends Event> events) {
        return send(events.toArray(Event[]::new));
    }

    Outputs order(WatchOrder order) {
        return sendBytes(topics.orders(), topics.orders().encode(order)).settle();
    }

    Outputs reportAs(String by, ConditionEvent event) {
        driver.createInputTopic(topics.conditions().name(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(
                        "any key",
                        topics.conditions().encode(event),
                        new RecordHeaders().add("fleetrisk-by", by.getBytes(UTF_8)),
                        now));
        return settle();
    }

    DrivenFleet sendBytes(Topic<?> topic, byte[] value) {
        return sendBytes(topic, value, now);
    }

    DrivenFleet sendBytes(Topic<?> topic, byte[] value, Instant recordTimestamp) {
        driver.createInputTopic(topic.name(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput("any key", value, recordTimestamp);
        return this;
    }

    Outputs read(String vessel, String signal, double value) {
        return send(ConditionEvent.reading(vessel, now, signal, value)).settle();
    }

    Outputs report(String vessel, String signal, ConditionKind kind) {
        return send(ConditionEvent.discrete(vessel, now, signal, kind)).settle();
    }

    Outputs after(Duration idle) {
        advance(idle);
        return settle();
    }

    /** Lets two seconds pass, enough for a sweep and the ticks that follow it. */
    Outputs settle() {
        for (int step = 0; step < 4; step++) {
            advance(Duration.ofMillis(500));
        }
        for (String topic : Outputs.names(topics)) {
            for (TestRecord<byte[], byte[]> record : driver.createOutputTopic(
                            topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                    .readRecordsToList()) {
                outputs.take(topics, topic, record.key(), record.value());
                lastBytes.put(topic, record);
            }
        }
        return outputs;
    }

    private final Map<String, TestRecord<byte[], byte[]>> lastBytes = new HashMap<>();

    TestRecord<byte[], byte[]> last(Topic<?> topic) {
        return lastBytes.get(topic.name());
    }

    void advance(Duration step) {
        now = now.plus(step);
        driver.advanceWallClockTime(step);
    }

    /** Every entry of every store, by store and key. */
    Map<String, byte[]> state() {
        Map<String, byte[]> state = new TreeMap<>();
        for (String name : driver.getAllStateStores().keySet()) {
            if (driver.getKeyValueStore(name) == null) {
                continue;
            }
            try (KeyValueIterator<String, byte[]> entries =
                    driver.<String, byte[]>getKeyValueStore(name).all()) {
                entries.forEachRemaining(entry -> state.put(name + ": " + entry.key, entry.value));
            }
        }
        return state;
    }

    double count(String metric, String... tags) {
        return metrics.get(metric).tags(tags).counter().count();
    }

    @Override
    public void close() {
        driver.close();
    }
}

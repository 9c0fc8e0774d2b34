package io.fleetrisk.topology;

import io.fleetrisk.stream.Installation;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.topology.SinkWriter.Sink;
import io.fleetrisk.topology.fleet.FleetProcessor;
import io.fleetrisk.topology.state.RevivalGuard;
import io.fleetrisk.topology.state.Store;
import io.fleetrisk.topology.state.WriteBuffer;
import io.fleetrisk.topology.vessel.VesselProcessor;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;

/**
 * The whole topology.
 *
 * <pre>
 * conditions, judgements, acknowledgements ─► vessels ─► rankings, alerts, logbook, history, rejections
 *                                   exchange ◄─┘▲ │
 *                                       └───────┘ └─► shares ─► fleet ─► fleet-priorities, fleet-windows, worklist
 * </pre>
 *
 * The exchange topic feeds the tasks that write it, so a record that is already on its vessel's partition makes no extra hop.
 * Nothing uses stream time, so no sender's clock can affect another's results. The order of the two stages numbers their tasks
 * on disk, and must not change.
 */
public final class RiskTopology {
    private static final String VESSELS = "vessels";
    private static final String FLEET = "fleet";

    private RiskTopology() {}

    public static Topology of(Pipeline pipeline, Clock clock) {
        Topics topics = pipeline.topics();
        Topology topology = new Topology();

        TimestampExtractor receipt = receipt(pipeline.installation().stampedByBroker(), clock);
        topology.addSource(
                receipt,
                "input",
                topics.conditions().name(),
                topics.judgements().name(),
                topics.acknowledgements().name(),
                topics.orders().name(),
                topics.exchange());
        topology.addProcessor(VESSELS, () -> new VesselProcessor(pipeline), "input");
        topology.addStateStore(RevivalGuard.builder(0), VESSELS);
        topology.addStateStore(WriteBuffer.builder(0), VESSELS);
        for (Store<?> store : List.of(
                Store.SENSORS,
                Store.JOURNAL,
                Store.JUDGEMENTS,
                Store.CONTACTS,
                Store.PUBLICATIONS,
                Store.FAILURES,
                Store.ALERTS,
                Store.WINDOWS,
                Store.ALARMS,
                Store.MEMORIES,
                Store.WATCH)) {
            topology.addStateStore(store.builder(), VESSELS);
        }
        sink(topology, VESSELS, Sink.RANKINGS, topics.rankings().name(), pipeline.installation());
        sink(topology, VESSELS, Sink.ALERTS, topics.alertsV1().name(), pipeline.installation());
        sink(topology, VESSELS, Sink.ALERTS_V2, topics.alerts().name(), pipeline.installation());
        sink(topology, VESSELS, Sink.LOGBOOK, topics.logbook().name(), pipeline.installation());
        sink(topology, VESSELS, Sink.HISTORY, topics.history().name(), pipeline.installation());
        sink(topology, VESSELS, Sink.SHELVES, topics.shelves().name(), pipeline.installation());
        sink(topology, VESSELS, Sink.REJECTIONS, topics.rejections().name(), pipeline.installation());
        sink(
                topology,
                VESSELS,
                Sink.HOME,
                topics.exchange(),
                new KeyPartitioner(key -> Set.of(Pipeline.homeOf(key, pipeline.partitions()))));
        Set<Integer> everywhere =
                IntStream.range(0, pipeline.partitions()).boxed().collect(Collectors.toSet());
        sink(topology, VESSELS, Sink.EVERYWHERE, topics.exchange(), KeyPartitioner.fixed(everywhere));
        sink(topology, VESSELS, Sink.SHARES, topics.shares(), KeyPartitioner.fixed(Set.of(0)));

        topology.addSource(receipt, "shares", topics.shares());
        topology.addProcessor(FLEET, () -> new FleetProcessor(pipeline), "shares");
        topology.addStateStore(RevivalGuard.builder(1), FLEET);
        topology.addStateStore(WriteBuffer.builder(1), FLEET);
        topology.addStateStore(Store.FLEET.builder(), FLEET);
        sink(topology, FLEET, Sink.PRIORITIES, topics.priorities().name(), pipeline.installation());
        sink(topology, FLEET, Sink.WINDOWS, topics.windows().name(), pipeline.installation());
        sink(topology, FLEET, Sink.WORKLIST, topics.worklist().name(), pipeline.installation());
        sink(topology, FLEET, Sink.MODEL_LOG, topics.logbook().name(), pipeline.installation());
        return topology;
    }

    /** A sender's timestamp may be anything. The record cannot say whose it has: Kafka Streams calls them all the sender's. */
    private static TimestampExtractor receipt(Set<String> stampedByBroker, Clock clock) {
        return (record, partitionTime) ->
                stampedByBroker.contains(record.topic()) ? record.timestamp() : clock.millis();
    }

    /** A key stays on its partition though the topic is given more, or its older record would outlive it there. */
    private static void sink(Topology topology, String parent, Sink sink, String topic, Installation installation) {
        int spread = installation.spread().getOrDefault(topic, 1);
        sink(topology, parent, sink, topic, new KeyPartitioner(key -> Set.of(Pipeline.homeOf(key, spread))));
    }

    private static void sink(Topology topology, String parent, Sink sink, String topic, KeyPartitioner partitioner) {
        topology.addSink(sink.name(), topic, new ByteArraySerializer(), new ByteArraySerializer(), partitioner, parent);
    }
}

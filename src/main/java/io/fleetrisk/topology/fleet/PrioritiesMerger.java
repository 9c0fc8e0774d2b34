package io.fleetrisk.topology.fleet;

import io.fleetrisk.avro.internal.PrioritiesShare;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.Leaderboard;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.stream.avro.FleetAvro;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Merges the partitions' priorities, and publishes an assessment's list when it changes. */
final class PrioritiesMerger {
    private static final String SHARES = "priorities";
    private static final String PUBLISHED = "published";

    private final Pipeline pipeline;
    private final SinkWriter sinks;
    private final Entries<FleetPriorities> store;
    private final Map<String, Map<String, FleetPriorities>> shares = new HashMap<>();
    private final Map<String, FleetPriorities> published = new HashMap<>();
    private boolean started;

    PrioritiesMerger(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        this.pipeline = pipeline;
        sinks = new SinkWriter(context);
        store = Store.FLEET.open(context).as(FleetAvro.PRIORITIES);
        store.forEach(SHARES, this::index);
        store.forEach(PUBLISHED, (key, list) -> published.put(list.assessment(), list));
    }

    private void index(String key, FleetPriorities share) {
        shares.computeIfAbsent(share.assessment(), id -> new HashMap<>()).put(key, share);
    }

    /** A share of an assessment that this instance does not know is kept, since its model may come back. */
    void add(PrioritiesShare message, long now) {
        FleetPriorities share = FleetAvro.PRIORITIES.decode(AvroCodec.bytes(message.getPriorities()));
        // A task that only passes input on has no vessels to speak for.
        if (message.getPartition() >= pipeline.partitions()) {
            return;
        }
        String key = Store.key(SHARES, share.assessment(), String.valueOf(message.getPartition()));
        store.put(key, share);
        index(key, share);
        publish(share.assessment(), now);
    }

    /** A list needs every partition's share, all from this version of the model. Indices of two versions do not compare. */
    private void publish(String assessment, long now) {
        if (pipeline.admission().model().assessment(assessment) == null) {
            return;
        }
        Study study = pipeline.admission().study(assessment);
        Collection<FleetPriorities> parts =
                shares.getOrDefault(assessment, Map.of()).values();
        if (parts.size() < pipeline.partitions()
                || parts.stream().anyMatch(part -> !part.modelVersion().equals(study.version()))) {
            return;
        }
        FleetPriorities last = published.get(assessment);
        FleetPriorities list = Leaderboard.merge(study, parts, Instant.ofEpochMilli(now));
        if (last == null || !last.at(list.time()).equals(list)) {
            sinks.send(
                    SinkWriter.Sink.PRIORITIES,
                    assessment,
                    pipeline.topics().priorities().encode(list));
            store.put(Store.key(PUBLISHED, assessment), list);
            published.put(assessment, list);
        }
    }

    void publishAgain(long now) {
        published
                .values()
                .forEach(list -> sinks.send(
                        SinkWriter.Sink.PRIORITIES,
                        list.assessment(),
                        pipeline.topics().priorities().encode(list.at(Instant.ofEpochMilli(now)))));
    }

    /** Once after a start, brings the topic into line with the model. */
    void sweep(long now) {
        if (started) {
            return;
        }
        started = true;
        for (String assessment : List.copyOf(published.keySet())) {
            if (pipeline.admission().model().assessment(assessment) == null) {
                sinks.send(SinkWriter.Sink.PRIORITIES, assessment, null);
                store.delete(Store.key(PUBLISHED, assessment));
                published.remove(assessment);
            }
        }
        shares.keySet().forEach(assessment -> publish(assessment, now));
    }
}

package io.fleetrisk.topology.fleet;

import io.fleetrisk.avro.internal.WorklistShare;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.stream.avro.WorklistAvro;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.Shares;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** Merges the partitions' parts of the worklist, and publishes its first items when they change. */
final class WorklistMerger {
    private static final String SHARES = "worklist-share";
    private static final String PUBLISHED = "worklist-published";
    private static final String KEY = "fleet";

    private final Pipeline pipeline;
    private final SinkWriter sinks;
    private final Entries<WorklistShare> shares;
    private final Entries<Worklist> lists;
    private final Map<Integer, Worklist.Part> parts = new HashMap<>();
    private @Nullable Worklist published;

    WorklistMerger(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        this.pipeline = pipeline;
        sinks = new SinkWriter(context);
        shares = Store.FLEET.open(context).as(Shares.WORKLIST);
        lists = shares.as(WorklistAvro.WORKLIST);
        shares.forEach(SHARES, (key, share) -> parts.put(share.getPartition(), Shares.part(share)));
        published = lists.get(PUBLISHED);
    }

    void publishAgain() {
        if (published != null) {
            sinks.send(
                    SinkWriter.Sink.WORKLIST, KEY, pipeline.topics().worklist().encode(published));
        }
    }

    /** A list that lacked a partition could lack the gravest alert, so none is published until each has had its say. */
    void add(WorklistShare share) {
        if (share.getPartition() >= pipeline.partitions()) {
            return;
        }
        shares.put(Store.key(SHARES, String.valueOf(share.getPartition())), share);
        parts.put(share.getPartition(), Shares.part(share));
        if (parts.size() < pipeline.partitions()) {
            return;
        }
        Worklist list = Worklist.merge(parts.values(), Worklist.PUBLISHED);
        if (!list.equals(published)) {
            sinks.send(
                    SinkWriter.Sink.WORKLIST, KEY, pipeline.topics().worklist().encode(list));
            lists.put(PUBLISHED, list);
            published = list;
        }
    }
}

package io.fleetrisk.topology.vessel;

import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.avro.WatchAvro;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** A partition's shelves. One that is ended early is remembered until it would have run out, so that a repeat cannot bring it back. */
final class ShelfKeeper {
    private static final String IN_FORCE = "shelf";
    private static final String ENDED = "ended";

    private final Topic<Shelf> topic;
    private final SinkWriter sinks;
    private final Entries<Shelf> store;
    private final LogbookEmitter logbook;
    private final Map<String, List<Shelf>> byVessel = new HashMap<>();
    private final Queue<Shelf> byEnd = new PriorityQueue<>(Comparator.comparing(Shelf::until));
    private boolean unpublished;

    ShelfKeeper(
            Pipeline pipeline, ProcessorContext<byte[], byte[]> context, LogbookEmitter logbook, boolean publishAll) {
        this.logbook = logbook;
        topic = pipeline.topics().shelves();
        sinks = new SinkWriter(context);
        store = Store.WATCH.open(context).as(WatchAvro.SHELF);
        unpublished = publishAll;
        store.forEach(IN_FORCE, (key, shelf) -> remember(shelf));
        store.forEach(ENDED, (key, shelf) -> byEnd.add(shelf));
    }

    private void remember(Shelf shelf) {
        byVessel.computeIfAbsent(shelf.vesselId(), id -> new ArrayList<>()).add(shelf);
        byEnd.add(shelf);
    }

    List<Shelf> on(String vesselId) {
        return byVessel.getOrDefault(vesselId, List.of());
    }

    void begin(Shelf shelf) {
        if (store.get(Store.key(IN_FORCE, shelf.id())) == null && store.get(Store.key(ENDED, shelf.id())) == null) {
            remember(shelf);
            store.put(Store.key(IN_FORCE, shelf.id()), shelf);
            sinks.send(SinkWriter.Sink.SHELVES, shelf.id(), topic.encode(shelf));
            logbook.shelved(shelf);
        }
    }

    void end(WatchOrder.Unshelve order) {
        Shelf shelf = store.get(Store.key(IN_FORCE, order.shelfId()));
        if (shelf != null) {
            store.put(Store.key(ENDED, shelf.id()), shelf);
            end(shelf, order.time(), order.by());
        }
    }

    private void end(Shelf shelf, Instant time, @Nullable String by) {
        on(shelf.vesselId()).remove(shelf);
        store.delete(Store.key(IN_FORCE, shelf.id()));
        sinks.send(SinkWriter.Sink.SHELVES, shelf.id(), null);
        logbook.unshelved(shelf, time, by);
    }

    /** Ends the shelves that have run out, and gives their vessels. */
    Set<String> advance(long now) {
        if (unpublished) {
            byVessel.values().stream()
                    .flatMap(List::stream)
                    .forEach(shelf -> sinks.send(SinkWriter.Sink.SHELVES, shelf.id(), topic.encode(shelf)));
            unpublished = false;
        }
        Set<String> vessels = new LinkedHashSet<>();
        while (!byEnd.isEmpty() && byEnd.element().until().toEpochMilli() <= now) {
            Shelf shelf = byEnd.remove();
            if (on(shelf.vesselId()).contains(shelf)) {
                end(shelf, shelf.until(), null);
                vessels.add(shelf.vesselId());
            } else {
                store.delete(Store.key(ENDED, shelf.id()));
            }
        }
        return vessels;
    }
}

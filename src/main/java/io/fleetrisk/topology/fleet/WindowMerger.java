package io.fleetrisk.topology.fleet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredWindow;
import io.fleetrisk.avro.internal.WindowShare;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.risk.fleet.WindowTotals;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.Shares;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import io.fleetrisk.topology.state.WindowedEntries;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Adds up the partitions' totals, and publishes a window when it changes. */
public final class WindowMerger {
    private static final Codec<StoredWindow> CODEC = AvroCodec.of(new StoredWindow());
    private static final String WINDOW = "window";

    private final Pipeline pipeline;
    private final Topic<FleetWindow> topic;
    private final SinkWriter sinks;
    private final Entries<StoredWindow> store;
    private final Map<WindowSize, WindowedEntries> sizes = new EnumMap<>(WindowSize.class);
    private final Set<String> hazards = new HashSet<>();
    private boolean started;

    WindowMerger(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        this.pipeline = pipeline;
        topic = pipeline.topics().windows();
        sinks = new SinkWriter(context);
        store = Store.FLEET.open(context).as(CODEC);
        for (WindowSize size : WindowSize.values()) {
            sizes.put(size, new WindowedEntries(size, store));
        }
        for (Assessment assessment : pipeline.admission().model().assessments()) {
            assessment.hazards().forEach(hazard -> hazards.add(Store.key(assessment.id(), hazard.id())));
        }
    }

    void add(WindowShare share, long now) {
        WindowedEntries windows = requireNonNull(sizes.get(WindowSize.parse(share.getSize())));
        if (!windows.isOpen(share.getStart(), oldestKept(windows, now))) {
            return;
        }
        String key = windows.key(WINDOW, share.getStart(), Store.key(share.getAssessment(), share.getHazard()));
        StoredWindow window = requireNonNullElse(store.get(key), new StoredWindow(List.of(), false));
        if (!window.getShares().contains(share)) {
            window.setShares(Stream.concat(
                            window.getShares().stream().filter(other -> other.getPartition() != share.getPartition()),
                            Stream.of(share))
                    .toList());
            publish(key, window);
        }
    }

    private boolean isModelled(StoredWindow window) {
        WindowShare any = window.getShares().get(0);
        return hazards.contains(Store.key(any.getAssessment(), any.getHazard()));
    }

    /** Publishes the window, or withdraws it if the model no longer has its hazard. */
    private void publish(String key, StoredWindow stored) {
        WindowShare any = stored.getShares().get(0);
        FleetWindow window = stored.getShares().stream()
                .map(Shares::totals)
                .reduce(WindowTotals.NONE, WindowTotals::plus)
                .window(
                        any.getAssessment(),
                        any.getHazard(),
                        WindowSize.parse(any.getSize()),
                        Instant.ofEpochMilli(any.getStart()));
        stored.setPublished(isModelled(stored));
        store.put(key, stored);
        sinks.send(SinkWriter.Sink.WINDOWS, window.key(), stored.getPublished() ? topic.encode(window) : null);
    }

    private long oldestKept(WindowedEntries windows, long now) {
        return pipeline.timing().oldestOpen(windows.size(), now - Timing.WINDOW_GRACE.toMillis());
    }

    void sweep(long now) {
        if (!started) {
            started = true;
            Map<String, StoredWindow> outOfLine = new HashMap<>();
            store.forEach(WINDOW, (key, window) -> {
                if (window.getPublished() != isModelled(window)) {
                    outOfLine.put(key, window);
                }
            });
            outOfLine.forEach(this::publish);
        }
        sizes.values().forEach(windows -> windows.close(oldestKept(windows, now), now, List.of(WINDOW)));
    }
}

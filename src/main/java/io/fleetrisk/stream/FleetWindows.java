package io.fleetrisk.stream;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredWindow;
import io.fleetrisk.avro.internal.WindowShare;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.risk.fleet.WindowTotals;
import java.time.Duration;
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
final class FleetWindows {
    private static final Codec<StoredWindow> CODEC = AvroCodec.of(new StoredWindow());
    private static final String WINDOW = "window";

    /** A window's last shares may be on their way when it closes, or be held up by a stop. */
    static final Duration GRACE = Duration.ofDays(7);

    private final Pipeline pipeline;
    private final Topic<FleetWindow> topic;
    private final Outlet outlet;
    private final Entries<StoredWindow> store;
    private final Map<WindowSize, WindowShelf> shelves = new EnumMap<>(WindowSize.class);
    private final Set<String> hazards = new HashSet<>();
    private boolean started;

    FleetWindows(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        this.pipeline = pipeline;
        topic = pipeline.topics().windows();
        outlet = new Outlet(context);
        store = Store.FLEET.open(context).as(CODEC);
        for (WindowSize size : WindowSize.values()) {
            shelves.put(size, new WindowShelf(size, store));
        }
        for (Assessment assessment : pipeline.admission().model().assessments()) {
            assessment.hazards().forEach(hazard -> hazards.add(Store.key(assessment.id(), hazard.id())));
        }
    }

    void add(WindowShare share, long now) {
        WindowShelf shelf = requireNonNull(shelves.get(WindowSize.parse(share.getSize())));
        if (!shelf.isOpen(share.getStart(), oldestKept(shelf, now))) {
            return;
        }
        String key = shelf.key(WINDOW, share.getStart(), Store.key(share.getAssessment(), share.getHazard()));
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
                .map(WindowLedger::totals)
                .reduce(WindowTotals.NONE, WindowTotals::plus)
                .window(
                        any.getAssessment(),
                        any.getHazard(),
                        WindowSize.parse(any.getSize()),
                        Instant.ofEpochMilli(any.getStart()));
        stored.setPublished(isModelled(stored));
        store.put(key, stored);
        outlet.send(Outlet.Sink.WINDOWS, window.key(), stored.getPublished() ? topic.encode(window) : null);
    }

    private long oldestKept(WindowShelf shelf, long now) {
        return pipeline.timing().oldestOpen(shelf.size(), now - GRACE.toMillis());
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
        shelves.values().forEach(shelf -> shelf.close(oldestKept(shelf, now), now, List.of(WINDOW)));
    }
}

package io.fleetrisk.server.views;

import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.Shelf;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The shelves in force. */
public final class ShelfView {
    private final Map<String, Map<String, Shelf>> byVessel = new HashMap<>();
    private final Consumer<String> listener;

    /** The listener is told of the vessel whose shelves have changed. */
    ShelfView(Consumer<String> listener) {
        this.listener = listener;
    }

    /** Takes a record, or with no shelf its tombstone. */
    public void put(String id, @Nullable Shelf shelf) {
        synchronized (this) {
            byVessel.computeIfAbsent(Alert.vesselOf(id), vessel -> new HashMap<>(2))
                    .compute(id, (same, before) -> shelf);
            notifyAll();
        }
        listener.accept(Alert.vesselOf(id));
    }

    public synchronized boolean has(String id) {
        return byVessel.getOrDefault(Alert.vesselOf(id), Map.of()).containsKey(id);
    }

    public synchronized List<Shelf> on(String vesselId) {
        return List.copyOf(byVessel.getOrDefault(vesselId, Map.of()).values());
    }

    /** In no order. */
    public synchronized List<Shelf> all() {
        return byVessel.values().stream()
                .flatMap(shelves -> shelves.values().stream())
                .toList();
    }

    /** Waits, for at most this long, until the shelf is in force or is not. */
    public synchronized void await(String id, boolean inForce, Duration patience) throws InterruptedException {
        long end = System.nanoTime() + patience.toNanos();
        while (has(id) != inForce && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }
}

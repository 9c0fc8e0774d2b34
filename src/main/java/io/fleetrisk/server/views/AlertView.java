package io.fleetrisk.server.views;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.risk.alerts.Alert;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every alert that is open or still needs a look, and of the rest those that cleared most recently. */
public final class AlertView {
    /** What waits for a look comes first, and what is done with last; then the highest priority, then the newest. */
    public static final Comparator<Alert> ORDER = Comparator.comparing(
                    (Alert alert) -> alert.shelved() || !alert.awaitsLook())
            .thenComparing(alert -> !alert.awaitsLook() && !alert.stillOpen())
            .thenComparing(Alert::priority, Comparator.reverseOrder())
            .thenComparing(Alert::updatedAt, Comparator.reverseOrder())
            .thenComparing(Alert::id);

    static final int MOST_CLEARED = 2_000;

    private final Map<String, Alert> byId = new HashMap<>();
    private final Map<String, Map<String, Alert>> byVessel = new HashMap<>();
    private final NavigableSet<Alert> cleared =
            new TreeSet<>(Comparator.comparing(Alert::updatedAt).thenComparing(Alert::id));
    private final NavigableSet<Alert> unseen =
            new TreeSet<>(Comparator.comparing(Alert::listedUntil).thenComparing(Alert::id));
    private final Consumer<Change> listener;
    private final InstantSource clock;

    AlertView(Consumer<Change> listener, InstantSource clock) {
        this.clock = clock;
        this.listener = listener;
    }

    /** Takes a record, or with no alert its tombstone. */
    public void put(String id, @Nullable Alert alert) {
        replace(id, alert);
        listener.accept(new Change(Change.Kind.ALERT, id, Alert.vesselOf(id), () -> find(id)));
    }

    private synchronized void replace(String id, @Nullable Alert alert) {
        Alert before = alert == null ? byId.remove(id) : byId.put(id, alert);
        if (before != null) {
            cleared.remove(before);
            unseen.remove(before);
            of(before.vesselId()).remove(id);
        }
        if (alert != null) {
            of(alert.vesselId()).put(id, alert);
            if (!alert.stillOpen()) {
                unseen.add(alert);
            }
        }
        while (!unseen.isEmpty() && !unseen.first().isCurrent(clock.instant())) {
            Alert done = requireNonNull(unseen.pollFirst());
            of(done.vesselId()).remove(done.id());
            cleared.add(done);
        }
        while (cleared.size() > MOST_CLEARED) {
            byId.remove(cleared.first().id());
            cleared.remove(cleared.first());
        }
    }

    private Map<String, Alert> of(String vesselId) {
        return byVessel.computeIfAbsent(vesselId, id -> new HashMap<>(2));
    }

    public synchronized @Nullable Alert find(String id) {
        return byId.get(id);
    }

    /** In no order. */
    public synchronized List<Alert> all() {
        return List.copyOf(byId.values());
    }

    /** Those of a vessel that may be on the worklist. */
    synchronized List<Alert> on(String vesselId) {
        return List.copyOf(byVessel.getOrDefault(vesselId, Map.of()).values());
    }
}

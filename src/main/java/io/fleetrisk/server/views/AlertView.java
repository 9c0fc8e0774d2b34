package io.fleetrisk.server.views;

import io.fleetrisk.risk.alerts.Alert;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every open alert, and those that cleared most recently. */
public final class AlertView {
    /** What still waits for an operator comes first, and cleared alerts last; then the most serious, then the newest. */
    public static final Comparator<Alert> ORDER = Comparator.comparing(Alert::state)
            .thenComparing(Alert::level, Comparator.reverseOrder())
            .thenComparing(Alert::updatedAt, Comparator.reverseOrder())
            .thenComparing(Alert::id);

    static final int MOST_CLEARED = 2_000;

    private final Map<String, Alert> byId = new HashMap<>();
    private final Map<String, List<Alert>> openByVessel = new HashMap<>();
    private final NavigableSet<Alert> cleared =
            new TreeSet<>(Comparator.comparing(Alert::updatedAt).thenComparing(Alert::id));
    private final Consumer<Change> listener;

    AlertView(Consumer<Change> listener) {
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
            openOf(before.vesselId()).remove(before);
        }
        if (alert != null && alert.stillOpen()) {
            openOf(alert.vesselId()).add(alert);
        } else if (alert != null) {
            cleared.add(alert);
        }
        if (cleared.size() > MOST_CLEARED) {
            byId.remove(cleared.first().id());
            cleared.remove(cleared.first());
        }
    }

    private List<Alert> openOf(String vesselId) {
        return openByVessel.computeIfAbsent(vesselId, id -> new ArrayList<>(2));
    }

    public synchronized @Nullable Alert find(String id) {
        return byId.get(id);
    }

    /** In no order. */
    public synchronized List<Alert> all() {
        return List.copyOf(byId.values());
    }

    synchronized List<Alert> openOn(String vesselId) {
        return List.copyOf(openByVessel.getOrDefault(vesselId, List.of()));
    }
}

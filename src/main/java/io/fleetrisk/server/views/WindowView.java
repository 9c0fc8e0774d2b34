package io.fleetrisk.server.views;

import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.WindowSize;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The newest fleet windows of each hazard and size. */
public final class WindowView {
    /** Six weeks of hourly windows. */
    static final int MOST_IN_A_SERIES = 1_008;

    /** By the record's key without its start, then by the whole key, whose ISO 8601 start sorts as time does. */
    private final Map<String, NavigableMap<String, FleetWindow>> series = new HashMap<>();

    private final Consumer<Change> listener;

    WindowView(Consumer<Change> listener) {
        this.listener = listener;
    }

    /** Takes a record, or with no window its tombstone. */
    public void put(String key, @Nullable FleetWindow window) {
        replace(key, window);
        listener.accept(new Change(Change.Kind.WINDOW, key, null, () -> find(key)));
    }

    private synchronized void replace(String key, @Nullable FleetWindow window) {
        NavigableMap<String, FleetWindow> windows = series.computeIfAbsent(seriesOf(key), name -> new TreeMap<>());
        if (window == null) {
            windows.remove(key);
        } else {
            windows.put(key, window);
        }
        if (windows.size() > MOST_IN_A_SERIES) {
            windows.pollFirstEntry();
        }
    }

    /** Oldest first. */
    public synchronized List<FleetWindow> series(String assessment, String hazard, WindowSize size) {
        NavigableMap<String, FleetWindow> windows = series.get(prefix(assessment, hazard, size));
        return windows == null ? List.of() : List.copyOf(windows.values());
    }

    /** The window that holds the time, if any vessel has reported in it. */
    public @Nullable FleetWindow at(String assessment, String hazard, WindowSize size, Instant time) {
        return find(prefix(assessment, hazard, size) + Instant.ofEpochMilli(size.startOf(time.toEpochMilli())));
    }

    private synchronized @Nullable FleetWindow find(String key) {
        NavigableMap<String, FleetWindow> windows = series.get(seriesOf(key));
        return windows == null ? null : windows.get(key);
    }

    private static String prefix(String assessment, String hazard, WindowSize size) {
        return assessment + "/" + hazard + "/" + size + "/";
    }

    private static String seriesOf(String key) {
        return key.substring(0, key.lastIndexOf('/') + 1);
    }
}

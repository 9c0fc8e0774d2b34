package io.fleetrisk.server.live;

import io.fleetrisk.server.views.Change;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The things that have changed, each listed once, in the order of its last change. All subscribers share it and each holds
 * only a position, so a slow one skips to the newest state of each thing and costs no memory.
 */
final class ChangeLog {
    /** A change and its position. */
    record Entry(long position, Change change) {}

    private record Name(Change.Kind kind, String key) {
        static Name of(Change change) {
            return new Name(change.kind(), change.key());
        }
    }

    private final int capacity;
    private final NavigableMap<Long, Change> changes = new TreeMap<>();
    private final Map<Name, Long> positions = new HashMap<>();
    private long end;
    private long forgotten;

    ChangeLog(int capacity) {
        this.capacity = capacity;
    }

    synchronized void add(Change change) {
        end++;
        Long earlier = positions.put(Name.of(change), end);
        if (earlier != null) {
            changes.remove(earlier);
        }
        changes.put(end, change);
        if (changes.size() > capacity) {
            forgotten = changes.firstKey();
            forgetThrough(forgotten);
        }
    }

    /** Frees what every subscriber has passed. */
    synchronized void forgetThrough(long position) {
        Map<Long, Change> passed = changes.headMap(position, true);
        passed.values().forEach(change -> positions.remove(Name.of(change)));
        passed.clear();
    }

    synchronized long end() {
        return end;
    }

    /** Whether a change after this position was pushed out, so that a reader there has missed it. */
    synchronized boolean overran(long position) {
        return position < forgotten;
    }

    synchronized @Nullable Entry after(long position) {
        Map.Entry<Long, Change> next = changes.higherEntry(position);
        return next == null ? null : new Entry(next.getKey(), next.getValue());
    }
}

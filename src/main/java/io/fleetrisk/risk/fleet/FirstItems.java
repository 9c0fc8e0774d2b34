package io.fleetrisk.risk.fleet;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps the first of any number of distinct items, and counts them all. */
public final class FirstItems<T> {
    private final Comparator<T> order;
    private final NavigableSet<T> items;
    private final int limit;
    private int offered;

    public FirstItems(Comparator<T> order, int limit) {
        this.order = order;
        this.limit = limit;
        items = new TreeSet<>(order);
    }

    public void offer(T item) {
        offered++;
        if (items.size() < limit) {
            items.add(item);
        } else if (limit > 0 && order.compare(item, items.last()) < 0) {
            items.pollLast();
            items.add(item);
        }
    }

    /** What an item must come before to be kept, or nothing while there is room. */
    @Nullable
    T lastOfAFullList() {
        return items.isEmpty() || items.size() < limit ? null : items.last();
    }

    public int offered() {
        return offered;
    }

    public List<T> items() {
        return List.copyOf(items);
    }
}

package io.fleetrisk.risk.fleet;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Keeps the first of any number of distinct items, and counts them all. */
final class FirstItems<T> {
    private final Comparator<T> order;
    private final NavigableSet<T> items;
    private final int limit;
    private int offered;

    FirstItems(Comparator<T> order, int limit) {
        this.order = order;
        this.limit = limit;
        items = new TreeSet<>(order);
    }

    void offer(T item) {
        offered++;
        if (items.size() < limit) {
            items.add(item);
        } else if (limit > 0 && order.compare(item, items.last()) < 0) {
            items.pollLast();
            items.add(item);
        }
    }

    int offered() {
        return offered;
    }

    List<T> items() {
        return List.copyOf(items);
    }
}

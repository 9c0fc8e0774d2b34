package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The cells of a sheet that are merged down a column. */
public final class Merges {
    private static final int MOST = 100_000;

    private final String name;
    /** For each column, the last line of each range by its first. */
    private final Map<Integer, NavigableMap<Long, Long>> ranges = new HashMap<>();

    private int count;

    Merges(String name) {
        this.name = name;
    }

    void add(int column, long firstLine, long lastLine) {
        if (lastLine > firstLine) {
            if (++count > MOST) {
                throw new InvalidInputException(name + ": the sheet passes the limit of " + MOST + " merged ranges");
            }
            ranges.computeIfAbsent(column, same -> new TreeMap<>()).put(firstLine, lastLine);
        }
    }

    /** The line on which a cell's value stands. */
    long origin(long line, int column) {
        Map.Entry<Long, Long> range =
                ranges.getOrDefault(column, Collections.emptyNavigableMap()).floorEntry(line);
        return range != null && line <= range.getValue() ? range.getKey() : line;
    }
}

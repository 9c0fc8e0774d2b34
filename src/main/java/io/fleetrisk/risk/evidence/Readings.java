package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.Signal;

/**
 * The newest readings of one sensor, newest first. For each time it keeps the least and the greatest value: the worst is one of
 * those two, whatever the limits become. It is one flat array, because every reading in the fleet passes through one of these.
 */
final class Readings {
    private static final int TIME = 0;
    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int WIDTH = 3;

    /** A double holds epoch milliseconds exactly. */
    private final double[] cells;

    private int size;

    Readings(int capacity) {
        cells = new double[capacity * WIDTH];
    }

    int size() {
        return size;
    }

    long time(int place) {
        return (long) cells[place * WIDTH + TIME];
    }

    double low(int place) {
        return cells[place * WIDTH + LOW];
    }

    double high(int place) {
        return cells[place * WIDTH + HIGH];
    }

    double worst(int place, Signal listing) {
        double low = low(place);
        double high = high(place);
        return low != high && listing.degree(low) > listing.degree(high) ? low : high;
    }

    /** Returns whether anything changed. */
    boolean add(long time, double value) {
        int place = 0;
        while (place < size && time(place) > time) {
            place++;
        }
        int at = place * WIDTH;
        if (at == cells.length) {
            return false;
        }
        if (place < size && time(place) == time) {
            boolean widens = value < low(place) || value > high(place);
            cells[at + LOW] = Math.min(low(place), value);
            cells[at + HIGH] = Math.max(high(place), value);
            return widens;
        }
        System.arraycopy(cells, at, cells, at + WIDTH, cells.length - at - WIDTH);
        cells[at + TIME] = (double) time;
        cells[at + LOW] = value;
        cells[at + HIGH] = value;
        size = Math.min(size + 1, cells.length / WIDTH);
        return true;
    }
}

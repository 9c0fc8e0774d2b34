package io.fleetrisk.risk.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A series of values in little room, newest first. The newest {@value #EXACT} are kept as they are, so among those the order of
 * arrival does not matter. An older one is folded into the one before it if the two say the same, which leaves the start of each run.
 * The last to arrive late is kept too, so that a backlog can be judged as it goes by.
 */
public final class Trace {
    static final int EXACT = 32;
    private static final int MOST = 2 * EXACT;
    private static final int TIME = 0;
    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int UNTIL = 3;
    private static final int WIDTH = 4;

    /**
     * The least and the greatest value at one time, or in one run.
     *
     * @param until the time of the last value that was folded into it
     */
    public record Entry(long time, double low, double high, long until) {}

    /** Whether an entry says the same as the one before it. */
    interface Likeness {
        boolean repeats(Trace trace, int place);
    }

    private final Likeness likeness;
    /** A double holds epoch milliseconds exactly. */
    private double[] cells = {};

    private int size;
    private int revision;
    private long late = Sensor.NEVER;

    Trace(Likeness likeness) {
        this.likeness = likeness;
    }

    /** It changes whenever the entries may have. */
    int revision() {
        return revision;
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

    long until(int place) {
        return (long) cells[place * WIDTH + UNTIL];
    }

    /** The place of the newest entry that is not after a time, or {@link #size} if there is none. */
    int floor(long time) {
        int place = 0;
        while (place < size && time(place) > time) {
            place++;
        }
        return place;
    }

    /** The time of the oldest entry that is not before a time, or {@link Long#MAX_VALUE}. */
    long ceiling(long time) {
        int place = floor(time - 1) - 1;
        return place < 0 ? Long.MAX_VALUE : time(place);
    }

    /** Returns whether anything changed. */
    boolean add(long time, double value) {
        revision++;
        int place = floor(time);
        late = place > 0 ? time : late;
        if (place < size && time(place) == time) {
            boolean widens = value < low(place) || value > high(place);
            cells[place * WIDTH + LOW] = Math.min(low(place), value);
            cells[place * WIDTH + HIGH] = Math.max(high(place), value);
            return widens;
        }
        if (place < size && until(place) >= time) {
            // It falls within a run, whose end becomes an entry again.
            Entry end = new Entry(until(place), low(place), high(place), until(place));
            cells[place * WIDTH + UNTIL] = (double) (time - 1);
            if (end.time() > time) {
                insert(place++, end);
            }
        }
        insert(place, new Entry(time, value, value, time));
        fold();
        return true;
    }

    private void fold() {
        for (int place = size - 2; place >= EXACT; place--) {
            if (time(place) != late && likeness.repeats(this, place)) {
                int before = (place + 1) * WIDTH;
                cells[before + LOW] = Math.min(low(place), low(place + 1));
                cells[before + HIGH] = Math.max(high(place), high(place + 1));
                cells[before + UNTIL] = (double) until(place);
                remove(place);
            }
        }
        while (size > MOST) {
            // A backlog needs its last entry, the start of that run, and the entry before.
            int kept = floor(late);
            remove(kept < size && kept >= size - 3 ? kept - 1 : size - 1);
        }
    }

    private void insert(int place, Entry entry) {
        if (size * WIDTH == cells.length) {
            cells = Arrays.copyOf(cells, cells.length + 6 * WIDTH);
        }
        int at = place * WIDTH;
        System.arraycopy(cells, at, cells, at + WIDTH, (size++ - place) * WIDTH);
        cells[at + TIME] = (double) entry.time();
        cells[at + LOW] = entry.low();
        cells[at + HIGH] = entry.high();
        cells[at + UNTIL] = (double) entry.until();
    }

    private void remove(int place) {
        System.arraycopy(cells, (place + 1) * WIDTH, cells, place * WIDTH, (--size - place) * WIDTH);
    }

    List<Entry> entries() {
        return IntStream.range(0, size)
                .mapToObj(place -> new Entry(time(place), low(place), high(place), until(place)))
                .toList();
    }

    /** Takes back what {@link #entries} gave, before anything is added. */
    void restore(List<Entry> entries) {
        revision++;
        entries.forEach(entry -> insert(size, entry));
    }
}

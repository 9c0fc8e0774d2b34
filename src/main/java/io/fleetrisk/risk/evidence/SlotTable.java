package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Learning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The recent slots of one learned signal, newest first: in each, the newest reading of the signal and of each of its contexts.
 * It keeps the newest {@value Trace#EXACT} of each of those, and enough complete ones for a deviation, both now and in a backlog.
 */
final class SlotTable {
    private static final int SPAN = Deviation.SLOTS;
    private static final int LEAST_USABLE = 8;
    private static final double CLAMP = 3;

    /** Three steps hold the exact slots and the one that is being added. */
    private static final int GROWTH = 11;

    private final Learning learning;
    private final long step;
    private final int columns;
    /**
     * A slot is its index, and then a time and a value for each column, the signal's own first. A missing value is NaN. They are in one
     * array, since each reading goes through fifteen of them.
     */
    private double[] cells = {};

    private int size;
    private long late = Long.MIN_VALUE;

    SlotTable(Learning learning) {
        this.learning = learning;
        step = learning.step().toMillis();
        columns = 1 + learning.against().size();
    }

    private int at(int place) {
        return place * (1 + 2 * columns);
    }

    private long index(int place) {
        return (long) cells[at(place)];
    }

    private long time(int place, int column) {
        return (long) cells[at(place) + 1 + 2 * column];
    }

    private double value(int place, int column) {
        return cells[at(place) + 2 + 2 * column];
    }

    private boolean isComplete(int place) {
        for (int column = 0; column < columns; column++) {
            if (Double.isNaN(value(place, column))) {
                return false;
            }
        }
        return true;
    }

    private int floor(long time) {
        long index = time / step;
        int place = 0;
        while (place < size && index(place) > index) {
            place++;
        }
        return place;
    }

    private boolean holds(int place, long time) {
        return place < size && index(place) == time / step;
    }

    /** Returns whether anything changed. */
    boolean add(int column, long time, double value) {
        int before = size;
        late = floor(time) > 0 ? time / step : late;
        boolean changed = put(column, time, value);
        if (size > before && size > Trace.EXACT) {
            evict();
        }
        return changed;
    }

    /** As {@link #add}, but it drops nothing, for what was stored a column at a time. */
    boolean put(int column, long time, double value) {
        int place = floor(time);
        if (!holds(place, time)) {
            if (at(size) == cells.length) {
                cells = Arrays.copyOf(cells, at(size + GROWTH));
            }
            System.arraycopy(cells, at(place), cells, at(place + 1), at(size++ - place));
            Arrays.fill(cells, at(place), at(place + 1), Double.NaN);
            cells[at(place)] = (double) Math.floorDiv(time, step);
        }
        double held = value(place, column);
        boolean wins = Double.isNaN(held)
                || time > time(place, column)
                || (time == time(place, column)
                        && (learning.side() == Learning.Side.LOW ? value < held : value > held));
        if (wins) {
            cells[at(place) + 1 + 2 * column] = (double) time;
            cells[at(place) + 2 + 2 * column] = value;
        }
        return wins;
    }

    private void evict() {
        int[] newer = new int[columns];
        int complete = 0;
        int behindLate = 0;
        int completeBehindLate = 0;
        int left = 0;
        for (int place = 0; place < size; place++) {
            boolean whole = isComplete(place);
            // One more than the span, since the newest complete slot may be idle or only just begun.
            boolean kept = whole && complete++ <= SPAN;
            for (int column = 0; column < columns; column++) {
                kept |= !Double.isNaN(value(place, column)) && newer[column]++ < Trace.EXACT;
            }
            if (index(place) <= late) {
                kept |= behindLate++ < 2;
                kept |= whole && completeBehindLate++ < SPAN;
            }
            if (kept && left++ < place) {
                System.arraycopy(cells, at(place), cells, at(left - 1), at(1));
            }
        }
        size = left;
    }

    /** The readings of a column. */
    List<Trace.Entry> entries(int column) {
        return IntStream.range(0, size)
                .filter(place -> !Double.isNaN(value(place, column)))
                .mapToObj(place -> new Trace.Entry(
                        time(place, column), value(place, column), value(place, column), time(place, column)))
                .toList();
    }

    /** Whether the slot that holds a time is complete, and its gates held then. */
    boolean countsAt(long time, Gates gates) {
        int place = floor(time);
        return holds(place, time) && isComplete(place) && gates.counts(time(place, 0), time(place, 0));
    }

    /** The values of the slot that holds a time, the signal's own first. */
    double[] valuesAt(long time) {
        int place = floor(time);
        return IntStream.range(0, columns)
                .mapToDouble(column -> value(place, column))
                .toArray();
    }

    /** How many complete slots are later than that of a time. */
    int completeAfter(long time) {
        int complete = 0;
        for (int place = floor(time) - 1; place >= 0; place--) {
            complete += isComplete(place) ? 1 : 0;
        }
        return complete;
    }

    /** Steps 4 and 5, over the slots up to that of a time, under the gates as they were then. */
    Deviation deviation(LearnedCurve curve, Gates gates, long asOf) {
        int complete = 0;
        int usable = 0;
        double sum = 0;
        int newest = -1;
        double expectedNow = Double.NaN;
        for (int place = floor(asOf); place < size && complete < SPAN; place++) {
            int slot = place;
            if (isComplete(slot) && gates.counts(asOf, time(slot, 0))) {
                double expected = curve.expected(context -> value(slot, 1 + context));
                if (complete++ == 0) {
                    newest = slot;
                    expectedNow = expected;
                }
                if (!Double.isNaN(expected)) {
                    usable++;
                    sum += Math.max(-CLAMP, Math.min(CLAMP, (value(slot, 0) - expected) / curve.limit()));
                }
            }
        }
        double z = complete < SPAN || usable < LEAST_USABLE ? Double.NaN : sum / usable;
        return new Deviation(
                complete,
                usable,
                z,
                degree(z),
                newest < 0 ? Sensor.NEVER : time(newest, 0),
                newest < 0 ? Double.NaN : value(newest, 0),
                expectedNow,
                curve.limit());
    }

    private int degree(double z) {
        double towardsFault = switch (learning.side()) {
            case BOTH -> Math.abs(z);
            case HIGH -> z;
            case LOW -> -z;
        };
        return Double.isNaN(z) ? 0 : Degrees.round(Math.max(0, Math.min(1, 2 * towardsFault - 1)));
    }
}

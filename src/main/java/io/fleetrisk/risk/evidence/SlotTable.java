package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Learning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The recent slots of one learned signal, newest first: in each, the newest reading of the signal and of each of its contexts.
 * It keeps the newest {@value Trace#EXACT} of each of those, and enough complete ones for a deviation, both now and in a backlog.
 */
final class SlotTable {
    private static final int SPAN = Deviation.SLOTS;
    private static final int LEAST_USABLE = 8;
    private static final double CLAMP = 3;

    private final Learning learning;
    private final long step;
    private final int columns;
    /** Each is its index, and then a time and a value for each column, the signal's own first. A missing value is NaN. */
    private final List<double[]> slots = new ArrayList<>();

    private long late = Long.MIN_VALUE;

    SlotTable(Learning learning) {
        this.learning = learning;
        step = learning.step().toMillis();
        columns = 1 + learning.against().size();
    }

    private static long index(double[] slot) {
        return (long) slot[0];
    }

    private static long time(double[] slot, int column) {
        return (long) slot[1 + 2 * column];
    }

    private static double value(double[] slot, int column) {
        return slot[2 + 2 * column];
    }

    private boolean isComplete(double[] slot) {
        for (int column = 0; column < columns; column++) {
            if (Double.isNaN(value(slot, column))) {
                return false;
            }
        }
        return true;
    }

    private int floor(long time) {
        int place = 0;
        while (place < slots.size() && index(slots.get(place)) > time / step) {
            place++;
        }
        return place;
    }

    private double @Nullable [] find(long time) {
        int place = floor(time);
        return place < slots.size() && index(slots.get(place)) == time / step ? slots.get(place) : null;
    }

    /** Returns whether anything changed. */
    boolean add(int column, long time, double value) {
        int before = slots.size();
        late = floor(time) > 0 ? time / step : late;
        boolean changed = put(column, time, value);
        if (slots.size() > before && slots.size() > Trace.EXACT) {
            evict();
        }
        return changed;
    }

    /** As {@link #add}, but it drops nothing, for what was stored a column at a time. */
    boolean put(int column, long time, double value) {
        double[] slot = find(time);
        if (slot == null) {
            slot = new double[1 + 2 * columns];
            Arrays.fill(slot, Double.NaN);
            slot[0] = (double) Math.floorDiv(time, step);
            slots.add(floor(time), slot);
        }
        double held = value(slot, column);
        boolean wins = Double.isNaN(held)
                || time > time(slot, column)
                || (time == time(slot, column) && (learning.side() == Learning.Side.LOW ? value < held : value > held));
        if (wins) {
            slot[1 + 2 * column] = (double) time;
            slot[2 + 2 * column] = value;
        }
        return wins;
    }

    private void evict() {
        int[] newer = new int[columns];
        int complete = 0;
        int behindLate = 0;
        int completeBehindLate = 0;
        for (Iterator<double[]> each = slots.iterator(); each.hasNext(); ) {
            double[] slot = each.next();
            boolean whole = isComplete(slot);
            // One more than the span, since the newest complete slot may be idle or only just begun.
            boolean kept = whole && complete++ <= SPAN;
            for (int column = 0; column < columns; column++) {
                kept |= !Double.isNaN(value(slot, column)) && newer[column]++ < Trace.EXACT;
            }
            if (index(slot) <= late) {
                kept |= behindLate++ < 2;
                kept |= whole && completeBehindLate++ < SPAN;
            }
            if (!kept) {
                each.remove();
            }
        }
    }

    /** The readings of a column. */
    List<Trace.Entry> entries(int column) {
        return slots.stream()
                .filter(slot -> !Double.isNaN(value(slot, column)))
                .map(slot -> new Trace.Entry(
                        time(slot, column), value(slot, column), value(slot, column), time(slot, column)))
                .toList();
    }

    /** The values of the slot that holds a time, the signal's own first, if it is complete and its gates held then. */
    double @Nullable [] completeAt(long time, Gates gates) {
        double[] slot = find(time);
        if (slot == null || !isComplete(slot) || !gates.counts(time(slot, 0), time(slot, 0))) {
            return null;
        }
        double[] values = new double[columns];
        Arrays.setAll(values, column -> value(slot, column));
        return values;
    }

    /** How many complete slots are later than that of a time. */
    int completeAfter(long time) {
        return (int)
                slots.subList(0, floor(time)).stream().filter(this::isComplete).count();
    }

    /** Steps 4 and 5, over the slots up to that of a time, under the gates as they were then. */
    Deviation deviation(LearnedCurve curve, Gates gates, long asOf) {
        int complete = 0;
        int usable = 0;
        double sum = 0;
        double[] newest = null;
        double expectedNow = Double.NaN;
        for (int place = floor(asOf); place < slots.size() && complete < SPAN; place++) {
            double[] slot = slots.get(place);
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
                newest == null ? Sensor.NEVER : time(newest, 0),
                newest == null ? Double.NaN : value(newest, 0),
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

package io.fleetrisk.risk.alerts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When one origin was in alarm, as far as the events so far show, in whatever order they came. It holds marks: "in alarm" or
 * "normal" at an event time. A <em>spell</em> is a run of alarm marks, and one of them, its <em>anchor</em>, names the alert that
 * tells of it. A new mark can start, widen, shorten or split a spell, but never join two. So a spell with no anchor is news.
 */
public final class AlarmTimeline {
    /** Marks are stored a day to a page. */
    static final long PAGE_MILLIS = 86_400_000;
    /** A contact that repeats its state must not fill the store. A longer run keeps its first mark and its newest. */
    private static final int LONGEST_RUN = 128;

    /** Only an anchor has an alert. */
    public record Mark(long time, boolean alarm, @Nullable String alertId) {}

    /**
     * A run of alarm marks.
     *
     * @param until the next normal mark; absent while it stands
     */
    record Spell(long since, @Nullable Long until, @Nullable Mark anchor) {
        Cause cause(Cause.Origin origin) {
            return until == null ? origin.from(since) : origin.from(since).endedAt(until);
        }
    }

    /** Each is twice its time, and 1 more for an alarm, which so outlasts a normal mark of the same time. In order. */
    private long[] marks = new long[4];

    private int size;
    private final NavigableMap<Long, String> anchors = new TreeMap<>();
    private final Set<Long> changedPages = new TreeSet<>();

    private static long code(long time, boolean alarm) {
        return 2 * time + (alarm ? 1 : 0);
    }

    private long time(int place) {
        return marks[place] >> 1;
    }

    private boolean isAlarm(int place) {
        return (marks[place] & 1) == 1;
    }

    /** The place of the last mark that is not after the code, or −1. */
    private int floor(long code) {
        int found = Arrays.binarySearch(marks, 0, size, code);
        return found >= 0 ? found : -found - 2;
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean stands() {
        return size > 0 && isAlarm(size - 1);
    }

    /** The time of the last mark, or {@link Long#MIN_VALUE}. */
    long end() {
        return size == 0 ? Long.MIN_VALUE : time(size - 1);
    }

    boolean has(long time, boolean alarm) {
        return Arrays.binarySearch(marks, 0, size, code(time, alarm)) >= 0;
    }

    /** The last mark at or before a time. */
    @Nullable
    Mark at(long time) {
        int place = floor(code(time, true));
        return place < 0 ? null : mark(place);
    }

    OptionalLong normalAfter(long time) {
        return IntStream.range(floor(code(time, true)) + 1, size)
                .filter(place -> !isAlarm(place))
                .mapToLong(this::time)
                .findFirst();
    }

    /** Drops the marks after a time that only repeat that all is normal, since a late reading has made the present an alarm. */
    void dropNormalAfter(long time) {
        while (size > 1 && time(size - 1) > time && !isAlarm(size - 1) && !isAlarm(size - 2)) {
            remove(size - 1, size);
        }
    }

    private Mark mark(int place) {
        return new Mark(time(place), isAlarm(place), isAlarm(place) ? anchors.get(time(place)) : null);
    }

    void add(long time, boolean alarm) {
        int place = insert(time, alarm);
        if (place >= 0) {
            changedPages.add(time / PAGE_MILLIS);
            thin(place);
        }
    }

    /** Returns its place, or −1 if it was there. */
    private int insert(long time, boolean alarm) {
        int found = Arrays.binarySearch(marks, 0, size, code(time, alarm));
        if (found >= 0) {
            return -1;
        }
        int place = -found - 1;
        if (size == marks.length) {
            marks = Arrays.copyOf(marks, size + size / 2);
        }
        System.arraycopy(marks, place, marks, place + 1, size++ - place);
        marks[place] = code(time, alarm);
        return place;
    }

    /** Adds a mark after all others, a moment later than its time if need be, and returns the time that it got. */
    long append(long time, boolean alarm) {
        long at = Math.max(time, end());
        at += size > 0 && code(at, alarm) < marks[size - 1] ? 1 : 0;
        add(at, alarm);
        return at;
    }

    /** Makes an alarm mark its spell's anchor. */
    void anchor(long time, String alertId) {
        anchors.put(time, alertId);
        changedPages.add(time / PAGE_MILLIS);
    }

    private void thin(int added) {
        int first = runStart(added);
        if (runEnd(added) - first > LONGEST_RUN) {
            int place = first + 1;
            while (place == added || mark(place).alertId() != null) {
                place++;
            }
            remove(place, place + 1);
        }
    }

    private int runStart(int place) {
        int start = place;
        while (start > 0 && isAlarm(start - 1) == isAlarm(place)) {
            start--;
        }
        return start;
    }

    private int runEnd(int place) {
        int end = place;
        while (end < size && isAlarm(end) == isAlarm(place)) {
            end++;
        }
        return end;
    }

    private void remove(int from, int to) {
        for (int place = from; place < to; place++) {
            changedPages.add(time(place) / PAGE_MILLIS);
            if (isAlarm(place)) {
                anchors.remove(time(place));
            }
        }
        System.arraycopy(marks, to, marks, from, size - to);
        size -= to - from;
    }

    /** The spell that an alarm mark is in, or those on either side of a normal mark, in order. */
    List<Spell> spellsAround(long time, boolean alarm) {
        int place = floor(code(time, alarm));
        return (alarm ? IntStream.of(place) : IntStream.of(place - 1, place + 1))
                .filter(near -> near >= 0 && near < size && isAlarm(near))
                .mapToObj(this::spell)
                .toList();
    }

    private Spell spell(int place) {
        int start = runStart(place);
        int end = runEnd(place);
        Map.Entry<Long, String> anchor =
                anchors.subMap(time(start), true, time(end - 1), true).lastEntry();
        return new Spell(
                time(start),
                end == size ? null : Long.valueOf(time(end)),
                anchor == null ? null : new Mark(anchor.getKey(), true, anchor.getValue()));
    }

    /** Forgets what is older, but for a spell that reaches that time. */
    void forgetBefore(long time) {
        int last = floor(code(time, false) - 1);
        if (last >= 0) {
            remove(0, isAlarm(last) ? runStart(last) : last + 1);
        }
    }

    /** Takes back a mark that was stored. */
    void restore(Mark mark) {
        insert(mark.time(), mark.alarm());
        if (mark.alertId() != null) {
            anchors.put(mark.time(), mark.alertId());
        }
    }

    /** Hands over each page that has changed since the last call, by its number. */
    void drainChanges(BiConsumer<Long, List<Mark>> pages) {
        for (long page : changedPages) {
            int from = floor(code(page * PAGE_MILLIS, false) - 1) + 1;
            int to = floor(code((page + 1) * PAGE_MILLIS, false) - 1) + 1;
            pages.accept(page, IntStream.range(from, to).mapToObj(this::mark).toList());
        }
        changedPages.clear();
    }
}

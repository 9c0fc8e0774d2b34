package io.fleetrisk.risk.evidence;

import io.fleetrisk.risk.fleet.WindowSize;

/** The highest degree that one signal has given the latest window of each size. It spares the store most readings. */
public final class WindowPeaks {
    /** Each is the window's start plus that degree in hundredths. */
    private long hour;

    private long day;
    private long history;

    /** False if the signal has already given that window at least this degree. */
    public boolean mayRaise(WindowSize size, long start, int hundredths) {
        long known = size == WindowSize.HOUR ? hour : day;
        if (covers(known, start, hundredths)) {
            return false;
        }
        if (size == WindowSize.HOUR) {
            hour = start + hundredths;
        } else {
            day = start + hundredths;
        }
        return true;
    }

    /** The same for an hour of the history, which stays open for longer than the hourly windows. */
    public boolean mayRaiseHistory(long start, int hundredths) {
        if (covers(history, start, hundredths)) {
            return false;
        }
        history = start + hundredths;
        return true;
    }

    private static boolean covers(long known, long start, int hundredths) {
        return known >= start + hundredths && known <= start + Degrees.FULL;
    }
}

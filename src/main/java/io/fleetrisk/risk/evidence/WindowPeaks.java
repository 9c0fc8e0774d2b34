package io.fleetrisk.risk.evidence;

import io.fleetrisk.risk.fleet.WindowSize;

/** The highest degree that one signal has given the latest window of each size. It spares the store most readings. */
public final class WindowPeaks {
    /** Each is the window's start plus that degree in hundredths. */
    private long hour;

    private long day;

    /** False if the signal has already given that window at least this degree. */
    public boolean mayRaise(WindowSize size, long start, int hundredths) {
        long known = size == WindowSize.HOUR ? hour : day;
        if (known >= start + hundredths && known <= start + Degrees.FULL) {
            return false;
        }
        if (size == WindowSize.HOUR) {
            hour = start + hundredths;
        } else {
            day = start + hundredths;
        }
        return true;
    }
}

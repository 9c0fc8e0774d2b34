package io.fleetrisk.risk.fleet;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.risk.evidence.Degrees;
import java.time.Instant;

/** The sums behind a {@link FleetWindow}, over any set of vessels. Peaks are in hundredths, so that the sums are exact. */
public record WindowTotals(int reporting, int degraded, long peakSum, int maxPeak, long alarms, long failures) {
    public static final WindowTotals NONE = new WindowTotals(0, 0, 0, 0, 0, 0);

    /** The peak of a vessel that has not reported. */
    public static final int NO_PEAK = -1;

    /** What to add when one vessel's peak rises. */
    public static WindowTotals rise(int from, int to) {
        return new WindowTotals(
                from == NO_PEAK ? 1 : 0,
                from < Degrees.HALF && to >= Degrees.HALF ? 1 : 0,
                to - (long) Math.max(from, 0),
                to,
                0,
                0);
    }

    /** What to add for an event that has not been seen before. */
    public static WindowTotals count(ConditionKind kind) {
        return new WindowTotals(0, 0, 0, 0, kind == ConditionKind.ALARM ? 1 : 0, kind == ConditionKind.FAILURE ? 1 : 0);
    }

    public WindowTotals plus(WindowTotals other) {
        return new WindowTotals(
                reporting + other.reporting,
                degraded + other.degraded,
                peakSum + other.peakSum,
                Math.max(maxPeak, other.maxPeak),
                alarms + other.alarms,
                failures + other.failures);
    }

    public FleetWindow window(String assessment, String hazard, WindowSize size, Instant start) {
        double meanPeak = reporting == 0 ? 0 : peakSum / ((double) Degrees.FULL * reporting);
        return new FleetWindow(
                assessment,
                hazard,
                size,
                start,
                reporting,
                degraded,
                meanPeak,
                Degrees.fraction(maxPeak),
                alarms,
                failures);
    }
}

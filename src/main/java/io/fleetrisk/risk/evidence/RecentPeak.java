package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.Learning;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The greatest learned degree of the last few slots, counting only slots that had several readings. Each of those moves the mean,
 * so a signal that is logged faster than its step flickers about a threshold. An open alert holds by this, and so stays one.
 */
final class RecentPeak {
    private static final int SLOTS = Deviation.SLOTS;

    private final long step;
    private final byte[] peaks = new byte[SLOTS];
    private @Nullable Deviation last;

    RecentPeak(Learning learning) {
        step = learning.step().toMillis();
    }

    void note(Deviation next) {
        Deviation before = last;
        last = next;
        long slot = next.time() / step;
        if (before == null || !before.isKnown() || !next.isKnown()) {
            Arrays.fill(peaks, (byte) 0);
        } else if (slot != before.time() / step) {
            LongStream.rangeClosed(before.time() / step + 1, slot)
                    .limit(SLOTS)
                    .forEach(passed -> peaks[(int) (passed % SLOTS)] = 0);
        } else if (next.time() != before.time()) {
            peaks[(int) (slot % SLOTS)] =
                    (byte) Math.max(peaks[(int) (slot % SLOTS)], Math.max(before.degree(), next.degree()));
        }
    }

    /** In hundredths. */
    int degree() {
        int greatest = 0;
        for (byte peak : peaks) {
            greatest = Math.max(greatest, peak);
        }
        return greatest;
    }
}

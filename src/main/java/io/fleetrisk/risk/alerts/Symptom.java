package io.fleetrisk.risk.alerts;

import io.fleetrisk.risk.evidence.Degrees;
import java.util.function.Supplier;

/**
 * How one possible cause stands now.
 *
 * @param time the event time at which it began or ended, if it has just done so
 * @param before the time of the same sensor's last reading out of alarm before that, or {@link Sensor#NEVER}
 * @param words worked out only if the alert changes
 */
record Symptom(Cause.Origin origin, Presence presence, long time, long before, Supplier<String> words) {
    enum Presence {
        PRESENT,
        /** Enough to keep a cause standing, but not to start one. */
        LINGERING,
        ABSENT;

        private static final int DEADBAND_FROM = 90;

        /** For a degree in hundredths. */
        static Presence of(int degree) {
            if (degree >= Degrees.FULL) {
                return PRESENT;
            }
            return degree >= DEADBAND_FROM ? LINGERING : ABSENT;
        }

        static Presence of(double degree) {
            return of(Degrees.round(degree));
        }
    }
}

package io.fleetrisk.risk.evidence;

import io.fleetrisk.risk.Wording;
import org.jspecify.annotations.Nullable;

/**
 * How far a learned signal has been from what is normal for its vessel.
 *
 * @param complete how many complete slots it rests on, of which {@code usable} are within the learned ranges
 * @param z the mean residual in units of the limit; NaN if there are too few slots
 * @param degree in hundredths
 * @param time of the reading in the newest complete slot, or {@link Sensor#NEVER}; {@code value} is that reading
 * @param expected for that slot; NaN if it is not usable
 */
public record Deviation(
        int complete, int usable, double z, int degree, long time, double value, double expected, double limit) {
    /** The number of complete slots that it is the mean of. */
    public static final int SLOTS = 15;

    public boolean isKnown() {
        return !Double.isNaN(z);
    }

    /** What follows the signal's id, such as {@code reads 399 degC where 310 degC is expected, and has run high for this vessel}. */
    public String describe(@Nullable String unit) {
        if (!isKnown()) {
            return "has no learned degree yet: "
                    + (complete < SLOTS
                            ? complete + " of " + SLOTS + " slots are complete"
                            : "only " + usable + " of " + complete + " slots are within the learned ranges");
        }
        return "reads " + Wording.quantity(value, unit)
                + (Double.isNaN(expected)
                        ? ""
                        : " where " + Wording.quantity(Wording.rough(expected, limit), unit) + " is expected")
                + ", and has run " + (z < 0 ? "low" : "high") + " for this vessel";
    }
}

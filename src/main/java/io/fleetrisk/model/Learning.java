package io.fleetrisk.model;

import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * How a signal is held against what is normal for each vessel.
 *
 * @param against context signals, the load first
 * @param step the length of a slot
 */
public record Learning(List<String> against, Duration step, Side side) {
    public static final Duration DEFAULT_STEP = Duration.ofMinutes(1);

    /** Which deviations count. */
    public enum Side {
        BOTH,
        HIGH,
        LOW;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Learning {
        against = List.copyOf(against);
        Names.requireDistinct("context signal", against);
        Quantities.requireAtMost(Limits.LEARNED_AGAINST, "signals to learn against", against.size());
    }
}

package io.fleetrisk.risk;

import io.fleetrisk.risk.fleet.WindowSize;
import java.time.Duration;

/**
 * How long things last, by the monitor's clock.
 *
 * @param silentAfter without traffic, before a vessel's data alert is raised
 * @param hourlyOpenFor after its end, in which an hourly window takes late events
 * @param dailyOpenFor the same for a daily window
 * @param retention of input, rejections and cleared alerts
 */
public record Timing(Duration silentAfter, Duration hourlyOpenFor, Duration dailyOpenFor, Duration retention) {
    public static final Timing DEFAULT =
            new Timing(Duration.ofHours(6), Duration.ofHours(48), Duration.ofDays(35), Duration.ofDays(90));

    /** A window's last shares may be on their way when it closes, or be held up by a stop. */
    public static final Duration WINDOW_GRACE = Duration.ofDays(7);

    public Duration openFor(WindowSize size) {
        return size == WindowSize.HOUR ? hourlyOpenFor : dailyOpenFor;
    }

    /** The start of the oldest window that is still open, in epoch milliseconds. */
    public long oldestOpen(WindowSize size, long now) {
        return size.startOf(now - openFor(size).toMillis());
    }
}

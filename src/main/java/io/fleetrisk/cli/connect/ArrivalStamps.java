package io.fleetrisk.cli.connect;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;

/** The times of arrival. Those of one topic always rise, since a queue comes many to the millisecond and the monitor orders by time alone. */
final class ArrivalStamps {
    private static final int MOST_TOPICS = 20_000;

    /** The monitor refuses a time that is ten minutes ahead. */
    private static final long MOST_AHEAD_MILLIS = Duration.ofMinutes(5).toMillis();

    private final InstantSource clock;
    private final Map<String, Long> lasts = new HashMap<>();

    ArrivalStamps(InstantSource clock) {
        this.clock = clock;
    }

    synchronized Instant next(String topic) {
        long now = clock.millis();
        if (lasts.size() >= MOST_TOPICS) {
            lasts.clear();
        }
        return Instant.ofEpochMilli(lasts.merge(
                topic, now, (last, same) -> Math.min(Math.max(now, last + 1), now + MOST_AHEAD_MILLIS)));
    }
}

package io.fleetrisk.topology;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the brokers last said of the input that waits. The tasks pace themselves by it. */
public final class Backlog {
    /** Input that has waited this long is not live traffic. */
    private static final Duration LONG = Duration.ofSeconds(2);

    /** How long the oldest input of each partition has waited. Absent while that is not known. */
    private volatile @Nullable Map<Integer, Duration> waits = Map.of();

    public void measured(Map<Integer, Duration> byPartition) {
        waits = Map.copyOf(byPartition);
    }

    public void unknown() {
        waits = null;
    }

    /** Whether a partition's task is working through old input. */
    public boolean isLong(int partition) {
        Map<Integer, Duration> known = waits;
        return known != null && known.getOrDefault(partition, Duration.ZERO).compareTo(LONG) >= 0;
    }

    /** Whether a vessel's traffic may be waiting unread. With no key, it can be on any partition. */
    public boolean mayHideTraffic() {
        Map<Integer, Duration> known = waits;
        return known == null || known.keySet().stream().anyMatch(this::isLong);
    }
}

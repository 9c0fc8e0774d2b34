package io.fleetrisk.topology;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What the brokers last said of the input that waits. The tasks pace themselves by it. */
public final class Backlog {
    /** Input that has waited this long is not live traffic. */
    private static final Duration LONG = Duration.ofSeconds(2);

    /**
     * What waits on one partition.
     *
     * @param age of the oldest
     * @param readableUntil the offset after the last that no open transaction holds up
     */
    public record Waiting(long records, Duration age, long readableUntil) {
        private boolean isLong() {
            return age.compareTo(LONG) >= 0;
        }
    }

    /** Absent while it is not known. */
    private volatile @Nullable Map<TopicPartition, Waiting> waiting = Map.of();

    public void measured(Map<TopicPartition, Waiting> byPartition) {
        waiting = Map.copyOf(byPartition);
    }

    public void unknown() {
        waiting = null;
    }

    /** Whether a task is working through old input. */
    public boolean isLong(int partition) {
        Map<TopicPartition, Waiting> known = waiting;
        return known != null
                && known.entrySet().stream()
                        .anyMatch(one -> one.getKey().partition() == partition
                                && one.getValue().isLong());
    }

    /** Whether old input follows a record. One more offset may be only the marker of its transaction. */
    public boolean follows(TopicPartition partition, long offset) {
        Map<TopicPartition, Waiting> known = waiting;
        Waiting there = known == null ? null : known.get(partition);
        return there != null && there.isLong() && offset + 2 < there.readableUntil();
    }

    /** Whether a vessel's traffic may be waiting unread. With no key, it can be on any partition. */
    public boolean mayHideTraffic() {
        Map<TopicPartition, Waiting> known = waiting;
        return known == null || known.values().stream().anyMatch(Waiting::isLong);
    }
}

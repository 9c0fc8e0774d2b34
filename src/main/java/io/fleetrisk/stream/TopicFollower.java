package io.fleetrisk.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads all partitions of some topics, committed records only. One thread uses it. */
public final class TopicFollower implements AutoCloseable {
    /** For a topic that is read from its start. */
    public static final long ALL = Long.MAX_VALUE;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> consumer;
    /** The end of each partition at the start, until it is reached. */
    private final Map<TopicPartition, Long> unreached = new HashMap<>();

    private TopicFollower(Cluster cluster) {
        this.cluster = cluster;
        consumer = cluster.consumer();
    }

    /**
     * Starts to follow topics.
     *
     * @param lookBack for each topic's name, how many offsets before the end of each partition to start, or {@link #ALL}
     * @throws UnavailableException if a topic is missing or Kafka does not answer
     */
    public static TopicFollower of(Cluster cluster, Map<String, Long> lookBack) {
        TopicFollower follower = new TopicFollower(cluster);
        try {
            follower.seek(lookBack);
            return follower;
        } catch (KafkaException | UnavailableException e) {
            follower.close();
            throw new UnavailableException("cannot read from Kafka at " + cluster + ": " + e.getMessage(), e);
        }
    }

    private void seek(Map<String, Long> lookBack) {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : lookBack.keySet()) {
            List<PartitionInfo> found = consumer.partitionsFor(topic, PATIENCE);
            if (found.isEmpty()) {
                throw new UnavailableException(
                        "there is no topic " + topic + "; the monitor creates it when it first runs");
            }
            found.forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
        }
        consumer.assign(partitions);
        takeEnds();
        consumer.beginningOffsets(partitions, PATIENCE)
                .forEach((partition, first) -> consumer.seek(
                        partition,
                        Math.max(
                                first,
                                unreached.getOrDefault(partition, 0L)
                                        - lookBack.getOrDefault(partition.topic(), ALL))));
    }

    /** Reads a partition from this offset, if it goes so far. Call it before the first poll. */
    public boolean skipTo(TopicPartition partition, long offset) {
        boolean there = offset < unreached.getOrDefault(partition, 0L);
        if (there) {
            consumer.seek(partition, offset);
        }
        return there;
    }

    /** Makes {@link #caughtUp} wait for all that is there now. Throws {@link UnavailableException} if Kafka does not answer. */
    public void takeEnds() {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        consumer.assignment().forEach(partition -> partitions.put(partition, OffsetSpec.latest()));
        // The consumer's own end offsets stop at the oldest open transaction, which may hide committed records.
        try (Admin admin = cluster.admin()) {
            ListOffsetsOptions options =
                    new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED).timeoutMs((int) PATIENCE.toMillis());
            Answers.await(admin.listOffsets(partitions, options).all(), "find the ends of the topics")
                    .forEach((partition, end) -> unreached.put(partition, end.offset()));
        }
    }

    /** The next records, if any come within the time. A tombstone has a null value.  */
    public Iterable<ConsumerRecord<byte[], byte[]>> poll(Duration timeout) {
        return consumer.poll(timeout);
    }

    /** Reads all that was there at the start. Throws {@link UnavailableException} if Kafka stops answering. */
    public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        long heard = System.nanoTime();
        while (!caughtUp()) {
            for (ConsumerRecord<byte[], byte[]> record : poll(Duration.ofMillis(20))) {
                reader.accept(record);
                heard = System.nanoTime();
            }
            if (System.nanoTime() - heard > 2 * PATIENCE.toNanos()) {
                throw new UnavailableException(
                        "Kafka at " + cluster + " stopped answering; it is safe to run the command again");
            }
        }
    }

    /** Whether the polls so far have returned everything that was there at the start. */
    public boolean caughtUp() {
        try {
            unreached.entrySet().removeIf(end -> consumer.position(end.getKey(), Duration.ZERO) >= end.getValue());
        } catch (TimeoutException e) {
            return false;
        }
        return unreached.isEmpty();
    }

    /** How many offsets it is known to be behind. */
    public long lag() {
        return consumer.assignment().stream()
                .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
                .sum();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    }
}

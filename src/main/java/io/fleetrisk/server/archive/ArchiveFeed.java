package io.fleetrisk.server.archive;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.RejectedException;
import io.fleetrisk.stream.Background;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicFollower;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies a topic into its archive, on a thread of its own. The copy is taken up where it stopped only if Kafka still has the very records
 * that it stopped at, so that it never outlives a restored backup or a topic made anew.
 */
public final class ArchiveFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ArchiveFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final long DROP_EVERY_NANOS = Duration.ofHours(6).toNanos();
    private static final long MOST_LAG = 50_000;

    /** The last record taken from a partition. */
    private record Last(long offset, long checksum) {
        static Last of(ConsumerRecord<byte[], byte[]> record) {
            CRC32C sum = new CRC32C();
            sum.update(requireNonNullElse(record.value(), new byte[0]));
            return new Last(record.offset(), sum.getValue() ^ record.timestamp());
        }
    }

    private final Cluster cluster;
    private final String topic;
    private final Archive archive;
    private final Background thread = new Background();
    private final Map<Integer, Last> lasts = new TreeMap<>();

    private ArchiveFeed(Cluster cluster, String topic, Archive archive) {
        this.cluster = cluster;
        this.topic = topic;
        this.archive = archive;
    }

    public static ArchiveFeed start(Cluster cluster, Topic<?> topic, Archive archive) {
        ArchiveFeed feed = new ArchiveFeed(cluster, topic.name(), archive);
        feed.thread.start(archive.name(), feed::run);
        return feed;
    }

    private void run() throws InterruptedException {
        String told = "";
        do {
            try {
                follow();
            } catch (RuntimeException e) {
                String why = String.valueOf(e.getMessage());
                archive.obstacle("cannot be brought up to date: " + why);
                if (thread.isOpen() && !why.equals(told)) {
                    LOG.warn("Cannot copy {}, and will try again: {}", topic, why);
                }
                told = why;
            }
        } while (thread.pause(RETRY));
    }

    private void follow() {
        lasts.clear();
        archive.index
                .mark()
                .lines()
                .map(line -> line.split(" ", -1))
                .forEach(parts -> lasts.put(
                        Integer.valueOf(parts[0]), new Last(Long.parseLong(parts[1]), Long.parseLong(parts[2]))));
        Map<Integer, Last> unconfirmed = new HashMap<>(lasts);
        long droppedAt = System.nanoTime() - DROP_EVERY_NANOS;
        try (TopicFollower follower = TopicFollower.of(cluster, Map.of(topic, TopicFollower.ALL))) {
            boolean intact = lasts.entrySet().stream()
                    .allMatch(last -> follower.skipTo(
                            new TopicPartition(topic, last.getKey()),
                            last.getValue().offset()));
            while (intact && thread.isOpen()) {
                intact = take(follower.poll(POLL), unconfirmed);
                if (intact && follower.caughtUp()) {
                    intact = unconfirmed.isEmpty();
                    archive.obstacle(intact && follower.lag() <= MOST_LAG ? null : "is still being read from Kafka");
                }
                if (System.nanoTime() - droppedAt >= DROP_EVERY_NANOS) {
                    droppedAt = System.nanoTime();
                    archive.dropExpired();
                }
            }
            if (!intact) {
                LOG.info("The local copy of {} is not of this topic; reading it again", topic);
                archive.index.clear();
            }
        }
    }

    /** Returns false if a record is not the one that the copy stopped at. */
    private boolean take(Iterable<ConsumerRecord<byte[], byte[]>> records, Map<Integer, Last> unconfirmed) {
        List<TimeIndex.Row> rows = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
            Last last = Last.of(record);
            if (!last.equals(requireNonNullElse(unconfirmed.remove(record.partition()), last))) {
                return false;
            }
            lasts.put(record.partition(), last);
            try {
                rows.addAll(archive.rows(
                        requireNonNullElse(record.value(), new byte[0]), record.partition() + "-" + record.offset()));
            } catch (RejectedException e) {
                LOG.warn("Passed over {}-{}@{}: {}", topic, record.partition(), record.offset(), e.reason());
            }
        }
        if (!rows.isEmpty()) {
            archive.index.write(
                    rows,
                    lasts.entrySet().stream()
                            .map(last -> last.getKey() + " " + last.getValue().offset() + " "
                                    + last.getValue().checksum())
                            .collect(Collectors.joining("\n")));
        }
        return true;
    }

    @Override
    public void close() {
        thread.close();
    }
}

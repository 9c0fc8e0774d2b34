package io.fleetrisk.topology.running;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Durations;
import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.TopicsChangedException;
import io.fleetrisk.stream.UnavailableException;
import io.fleetrisk.topology.Backlog.Waiting;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/** Asks the brokers how much input waits and since when, and what has stopped moving. One thread uses it. */
final class InputProbe implements AutoCloseable {
    /** Past the monitor's own transaction timeout, and the time that a dead instance's tasks take to move. */
    static final Duration STALL = Duration.ofSeconds(30);

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final String DOING = "measure the waiting input";

    record Finding(Map<TopicPartition, Waiting> waiting, Optional<String> stall) {}

    /** An offset at which something waits, with when it was first seen there. */
    private record Mark(long offset, Instant seen) {}

    private final Cluster cluster;
    private final Map<IsolationLevel, KafkaConsumer<byte[], byte[]>> readers = new EnumMap<>(IsolationLevel.class);
    private final Map<TopicPartition, Mark> unread = new HashMap<>();
    private final Map<TopicPartition, Mark> undecided = new HashMap<>();
    /** The offsets up to which a partition is known to hold nothing more to read, but markers and aborted records. */
    private final Map<TopicPartition, Long> emptyUntil = new HashMap<>();

    private Map<TopicPartition, Long> lastEnds = Map.of();

    InputProbe(Cluster cluster) {
        this.cluster = cluster;
    }

    /** After an outage, nothing has had the chance to move. */
    void forget() {
        unread.clear();
        undecided.clear();
    }

    /** @param partitions those of all the fleet's topics, since an open transaction on any can hold the monitor or its readers up */
    Finding measure(Admin admin, Set<TopicPartition> partitions, Instant now) {
        Topics topics = cluster.topics();
        Map<TopicPartition, Long> ends = ends(admin, partitions, IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, Long> stable = ends(admin, partitions, IsolationLevel.READ_COMMITTED);
        Map<TopicPartition, OffsetAndMetadata> committed = Answers.await(
                admin.listConsumerGroupOffsets(topics.application()).partitionsToOffsetAndMetadata(), DOING, PATIENCE);
        Set<String> inputs = Stream.concat(topics.sources().stream(), Stream.of(topics.shares()))
                .collect(Collectors.toSet());
        Map<TopicPartition, Waiting> waiting = new HashMap<>();
        for (TopicPartition partition : partitions) {
            long end = requireNonNull(ends.get(partition));
            if (end < lastEnds.getOrDefault(partition, 0L)) {
                throw new TopicsChangedException(
                        partition + " has gone back from offset " + lastEnds.get(partition) + " to " + end
                                + ", as when a backup is restored. Start again, and the state is rebuilt from what Kafka now holds");
            }
            long decided = Math.min(end, requireNonNull(stable.get(partition)));
            mark(undecided, partition, decided < end, decided, now);
            if (inputs.contains(partition.topic())) {
                OffsetAndMetadata done = committed.get(partition);
                waiting(partition, done == null ? 0 : done.offset(), decided, end, now)
                        .ifPresent(found -> waiting.put(partition, found));
            }
        }
        lastEnds = ends;
        return new Finding(
                waiting,
                stuck(undecided, now)
                        .map(partition -> blocked(admin, partition))
                        .or(() -> stuck(unread, now)
                                .map(partition -> "no instance has read " + partition + " for "
                                        + Durations.format(STALL)
                                        + ". Unless one is rebuilding its state, look at the instances' logs")));
    }

    private static Map<TopicPartition, Long> ends(
            Admin admin, Set<TopicPartition> partitions, IsolationLevel isolation) {
        return Answers.await(
                        admin.listOffsets(
                                        partitions.stream()
                                                .collect(Collectors.toMap(each -> each, each -> OffsetSpec.latest())),
                                        new ListOffsetsOptions(isolation))
                                .all(),
                        DOING,
                        PATIENCE)
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    private static void mark(
            Map<TopicPartition, Mark> marks, TopicPartition partition, boolean waits, long offset, Instant now) {
        marks.compute(
                partition,
                (same, mark) -> !waits ? null : mark != null && mark.offset() == offset ? mark : new Mark(offset, now));
    }

    private static Optional<TopicPartition> stuck(Map<TopicPartition, Mark> marks, Instant now) {
        return marks.entrySet().stream()
                .filter(mark -> !now.isBefore(mark.getValue().seen().plus(STALL)))
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(TopicPartition::toString));
    }

    private Optional<Waiting> waiting(TopicPartition partition, long done, long decided, long end, Instant now) {
        long from = Math.max(done, emptyUntil.getOrDefault(partition, 0L));
        unread.computeIfPresent(partition, (same, mark) -> mark.offset() < from ? null : mark);
        if (from >= end) {
            return Optional.empty();
        }
        if (done >= lastEnds.getOrDefault(partition, Long.MAX_VALUE)) {
            // All of it has come since the last look, so there is no need to read any.
            return Optional.of(new Waiting(end - from, Duration.ZERO, decided));
        }
        ConsumerRecord<byte[], byte[]> first = first(IsolationLevel.READ_COMMITTED, partition, from, decided);
        mark(unread, partition, first != null, first == null ? 0 : first.offset(), now);
        if (first == null) {
            emptyUntil.put(partition, decided);
            first = first(IsolationLevel.READ_UNCOMMITTED, partition, decided, end);
        }
        if (first == null) {
            return Optional.empty();
        }
        Mark mark = unread.getOrDefault(partition, undecided.get(partition));
        // A sender's timestamp may be anything.
        Instant since = first.timestampType() == TimestampType.LOG_APPEND_TIME
                ? Instant.ofEpochMilli(first.timestamp())
                : mark == null ? now : mark.seen();
        return Optional.of(new Waiting(
                end - first.offset(), since.isAfter(now) ? Duration.ZERO : Duration.between(since, now), decided));
    }

    private @Nullable ConsumerRecord<byte[], byte[]> first(
            IsolationLevel isolation, TopicPartition partition, long from, long until) {
        if (from >= until) {
            return null;
        }
        KafkaConsumer<byte[], byte[]> reader = readers.computeIfAbsent(
                isolation,
                level -> cluster.consumer(Map.of(
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                        level.toString(),
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        1,
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                        16 * 1024,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        10)));
        reader.assign(List.of(partition));
        reader.seek(partition, from);
        for (long start = System.nanoTime(); reader.position(partition, PATIENCE) < until; ) {
            List<ConsumerRecord<byte[], byte[]>> records =
                    reader.poll(Duration.ofMillis(20)).records(partition);
            if (!records.isEmpty()) {
                return records.get(0);
            }
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new UnavailableException("cannot read " + partition + " in time");
            }
        }
        return null;
    }

    private String blocked(Admin admin, TopicPartition partition) {
        long offset = requireNonNull(undecided.get(partition)).offset();
        String producer = Answers.await(
                        admin.describeProducers(List.of(partition)).partitionResult(partition), DOING, PATIENCE)
                .activeProducers()
                .stream()
                .filter(state -> state.currentTransactionStartOffset().equals(OptionalLong.of(offset)))
                .map(state -> " of producer " + state.producerId())
                .findAny()
                .orElse("");
        return "an open transaction" + producer + " holds up " + partition + " from offset " + offset
                + ". End it or its sender; see \"A stall\" in docs/operations.md";
    }

    @Override
    public void close() {
        readers.values().forEach(reader -> reader.close(CloseOptions.timeout(Duration.ZERO)));
    }
}

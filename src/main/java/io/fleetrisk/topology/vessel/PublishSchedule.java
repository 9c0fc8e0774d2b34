package io.fleetrisk.topology.vessel;

import io.fleetrisk.topology.Backlog;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * When a partition publishes. A short tick gathers changes, ranks each changed vessel once and commits at once; it runs only
 * while there is work, so an idle monitor is quiet. A sweep each second does what the clock alone causes.
 */
final class PublishSchedule {
    /** Ticks fall on multiples of this, so that the tasks of one thread share a commit. */
    private static final long TICK_MILLIS = 80;

    static final Duration SWEEP = Duration.ofSeconds(1);

    /**
     * On a backlog most rankings would be outdated within moments, so they are held: this long for each one that is due, which
     * keeps their share of the work the same for any size of fleet. One ship's upload hardly delays the others.
     */
    private static final long HOLD_MILLIS_PER_RANKING = 10;

    private static final long LONGEST_HOLD_MILLIS = 20_000;

    /** A large fleet's round takes many ticks. On a backlog each is followed by this long for each ranking, or reading would stop. */
    private static final long PAUSE_MILLIS_PER_RANKING = 2;

    /** A thread's tasks take turns, a fetch at a time, so one that reads nothing for a while may still be behind. */
    private static final long LONGEST_TURN_MILLIS = 5_000;

    private final ProcessorContext<?, ?> context;
    private final PartitionVessels vessels;
    private final Backlog backlog;
    private final Cancellable sweep;
    private @Nullable Cancellable tick;

    private long publishedAt;
    /** How many of the rankings that were due when the hold ended have yet to be published. */
    private int leftOfRound;

    private int lastPublished;

    /** Whether a record has come since the last tick. */
    private boolean reading;

    private String lastTopic = "";
    private long lastOffset;
    private long readAt;

    PublishSchedule(ProcessorContext<?, ?> context, PartitionVessels vessels, Backlog backlog) {
        this.backlog = backlog;
        this.context = context;
        this.vessels = vessels;
        sweep = context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, this::sweep);
        wrote();
    }

    /** A record has been processed. */
    void read(RecordMetadata place) {
        long now = context.currentSystemTimeMs();
        lastTopic = place.topic();
        lastOffset = place.offset();
        readAt = now;
        reading = true;
        if (tick == null && vessels.hasWork(now)) {
            wrote();
        }
    }

    /** Something has been written that readers wait for. */
    void wrote() {
        if (tick == null) {
            Instant next = Instant.ofEpochMilli((context.currentSystemTimeMs() / TICK_MILLIS + 1) * TICK_MILLIS);
            tick = context.schedule(next, Duration.ofMillis(TICK_MILLIS), PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private void tick(long now) {
        int due = vessels.rankingsDue();
        long hold = leftOfRound > 0
                ? PAUSE_MILLIS_PER_RANKING * lastPublished
                : Math.min(HOLD_MILLIS_PER_RANKING * due, LONGEST_HOLD_MILLIS);
        int partition = context.taskId().partition();
        boolean behind = reading
                ? backlog.isLong(partition)
                : now - readAt < LONGEST_TURN_MILLIS
                        && backlog.follows(new TopicPartition(lastTopic, partition), lastOffset);
        reading = false;
        if (behind && vessels.hasRankedAll() && now - publishedAt < hold) {
            return;
        }
        lastPublished = vessels.publish(now);
        leftOfRound = Math.min((leftOfRound > 0 ? leftOfRound : due) - lastPublished, vessels.rankingsDue());
        publishedAt = now;
        context.commit();
        if (!vessels.hasWork(now) && tick != null) {
            tick.cancel();
            tick = null;
        }
    }

    private void sweep(long now) {
        vessels.sweep(now, backlog.mayHideTraffic());
        if (vessels.hasWork(now)) {
            wrote();
        }
    }

    void stop() {
        sweep.cancel();
        if (tick != null) {
            tick.cancel();
        }
    }
}

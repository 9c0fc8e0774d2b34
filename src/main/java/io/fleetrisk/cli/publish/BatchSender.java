package io.fleetrisk.cli.publish;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.NativeJson;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Gathers items into batches and delivers each before it takes more, so that memory holds one batch.
 */
public final class BatchSender implements AutoCloseable {
    static final int BATCH_ITEMS = 5_000;
    /** A monitor's limit on a body is eight times this, which leaves room for JSON's escapes. */
    static final int BATCH_BYTES = 2 << 20;

    /** A line of JSON less its names. */
    private static final int READING_BYTES = 130;

    private static final Duration LONGEST_WAIT = Duration.ofMillis(500);

    private final Outlet outlet;
    private final Clock clock;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final List<Item> batch = new ArrayList<>();
    private int bytes;
    private boolean lostBytes;
    private Instant lastDelivery;

    private @Nullable RuntimeException failure;

    public BatchSender(Outlet outlet, Clock clock) {
        this.outlet = outlet;
        this.clock = clock;
        this.lastDelivery = clock.instant();
    }

    /** For a reader that may be blocked on a pipe, and so cannot flush. */
    public void flushByTheClock() {
        long period = LONGEST_WAIT.toMillis() / 2;
        Future<?> unused = timer.scheduleWithFixedDelay(this::flushIfWaiting, period, period, MILLISECONDS);
    }

    public synchronized void add(Item item) {
        batch.add(item);
        bytes += size(item);
        lostBytes |= item instanceof Item.Unreadable broken && broken.truncated();
        if (failure != null || batch.size() >= BATCH_ITEMS || bytes >= BATCH_BYTES) {
            flush();
        }
    }

    /** Delivers what is waiting. After a failure it throws that failure again, and sends no more. */
    public synchronized void flush() {
        if (failure != null) {
            throw failure;
        }
        if (batch.isEmpty()) {
            return;
        }
        try {
            outlet.take(batch);
        } catch (RuntimeException e) {
            failure = e;
            throw e;
        }
        batch.clear();
        bytes = 0;
        lastDelivery = clock.instant();
    }

    /** Whether some input was neither read nor small enough to be kept whole as a rejection. */
    public synchronized boolean lostBytes() {
        return lostBytes;
    }

    /** A failure here ends the timer, and reaches the reading thread at its next call. */
    private synchronized void flushIfWaiting() {
        if (clock.instant().isAfter(lastDelivery.plus(LONGEST_WAIT))) {
            flush();
        }
    }

    /** About what it takes to hold or send. */
    private static int size(Item item) {
        if (item instanceof Item.Unreadable broken) {
            return broken.bytes().length + broken.fault().reason().length();
        }
        if (!(item instanceof Item.Parsed parsed)) {
            return 0;
        } else if (parsed.original() != null) {
            return parsed.original().length;
        } else if (parsed.event() instanceof ConditionEvent event && event.kind() == ConditionKind.READING) {
            return READING_BYTES
                    + event.vesselId().length()
                    + event.signal().length()
                    + requireNonNullElse(event.unit(), "").length()
                    + requireNonNullElse(event.source(), "").length();
        }
        return NativeJson.line(item).length;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}

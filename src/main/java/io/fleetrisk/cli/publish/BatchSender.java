package io.fleetrisk.cli.publish;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.model.Names;
import io.fleetrisk.server.ingest.Receipt;
import java.io.PrintWriter;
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
 * Gathers items into batches and delivers each before it takes more, so that memory holds one batch. A batch also leaves
 * once it has waited a moment, so that a live pipe is not held back.
 */
public final class BatchSender implements AutoCloseable {
    private static final int BATCH_ITEMS = 5_000;
    /** A monitor's limit on a body is eight times this, which leaves room for JSON's escapes. */
    private static final int BATCH_BYTES = 2 << 20;

    private static final int REJECTIONS_SHOWN = 20;
    private static final Duration LONGEST_WAIT = Duration.ofMillis(500);
    private static final Duration PROGRESS_EVERY = Duration.ofSeconds(2);

    private final Retries link;
    private final Clock clock;
    private final PrintWriter err;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final List<Item> batch = new ArrayList<>();
    private int bytes;
    private boolean lostBytes;
    private Instant lastDelivery;
    private Instant lastProgress;
    private Tally tally = Tally.NONE;
    private @Nullable RuntimeException failure;

    public BatchSender(Retries link, Clock clock, PrintWriter err) {
        this.link = link;
        this.clock = clock;
        this.err = err;
        this.lastDelivery = clock.instant();
        this.lastProgress = lastDelivery;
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
            report(link.deliver(batch));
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

    public synchronized Tally tally() {
        return tally;
    }

    /** A failure here ends the timer, and reaches the reading thread at its next call. */
    private synchronized void flushIfWaiting() {
        if (clock.instant().isAfter(lastDelivery.plus(LONGEST_WAIT))) {
            flush();
        }
    }

    private void report(Receipt receipt) {
        long shown = tally.rejected();
        for (Receipt.Refusal refusal : receipt.rejected()) {
            if (++shown <= REJECTIONS_SHOWN) {
                err.println(Names.printable(batch.get(refusal.index()).place() + ": " + refusal.reason()));
            } else if (shown == REJECTIONS_SHOWN + 1) {
                err.println("more are rejected; the monitor keeps each one with its reason");
            }
        }
        tally = tally.plus(receipt);
        if (clock.instant().isAfter(lastProgress.plus(PROGRESS_EVERY))) {
            lastProgress = clock.instant();
            err.println(Names.printable("up to " + batch.get(batch.size() - 1).place() + ": " + tally));
        }
    }

    /** About what it takes to hold or send. */
    private static int size(Item item) {
        if (item instanceof Item.Unreadable broken) {
            return broken.bytes().length + broken.fault().reason().length();
        }
        if (item instanceof Item.Parsed parsed) {
            return parsed.original() == null ? parsed.event().toString().length() : parsed.original().length;
        }
        return 0;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}

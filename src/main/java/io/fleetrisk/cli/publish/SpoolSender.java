package io.fleetrisk.cli.publish;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.cli.publish.Destination.LinkDownException;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.server.ingest.Receipt;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Writes every batch to the spool, and sends from there on a thread of its own, so that no state of the link holds up the source. What was
 * newest when the link returned is sent first, with all that follows it. The backlog goes in between, oldest first.
 */
public final class SpoolSender implements Outlet {
    private static final long IDLE_MILLIS = 200;

    private final Spool spool;
    private final long limit;
    private final boolean sourceCanWait;
    private final Destination destination;
    private final Deliveries deliveries;
    private final PrintWriter err;
    private final Duration patience;
    private final Thread thread = new Thread(this::run, "fleetrisk-spool");
    private final AtomicLong dropped = new AtomicLong();
    private volatile @Nullable RuntimeException failure;
    private volatile @Nullable Outage outage;
    private volatile boolean closed;
    private boolean full;

    private record Outage(String why, long sinceNanos) {}

    /**
     * Starts to send what the spool holds.
     *
     * @param sourceCanWait whether a full spool makes the source wait, as a file can, and drops nothing
     * @param patience how long the source waits for a link that is down, if the user has said
     */
    public SpoolSender(
            Spool spool,
            long limit,
            boolean sourceCanWait,
            @Nullable Duration patience,
            Destination destination,
            Deliveries deliveries,
            PrintWriter err) {
        this.spool = spool;
        this.limit = limit;
        this.sourceCanWait = sourceCanWait;
        this.patience = requireNonNullElse(patience, Retries.AT_FIRST);
        this.destination = destination;
        this.deliveries = deliveries;
        this.err = err;
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void take(List<Item> batch) {
        requireSending();
        if (sourceCanWait && !awaitAtMost(limit)) {
            throw new UnavailableException(
                    "the spool is full and the link is down; nothing was dropped, and it is safe to run the command again");
        }
        List<Item> sendable = batch.stream()
                .filter(item -> item instanceof Item.Parsed || item instanceof Item.Unreadable)
                .map(SpoolSender::withItsPlace)
                .toList();
        try {
            if (!sendable.isEmpty()) {
                spool.append(sendable);
            }
            makeRoom();
        } catch (IOException e) {
            throw new UnavailableException(
                    "cannot write to the spool (" + e + "); free some disk, or lower --spool-size", e);
        }
        int unused = (int) batch.stream().filter(Item.Unused.class::isInstance).count();
        deliveries.arrived(List.of(), new Receipt(unused, unused, batch.size() - sendable.size() - unused, List.of()));
    }

    /** From the spool on, an item's place is a line of a file that will be gone. */
    private static Item withItsPlace(Item item) {
        return item instanceof Item.Unreadable broken
                        && !broken.fault().reason().startsWith(item.place().source())
                ? new Item.Unreadable(
                        item.place(),
                        RejectedException.malformed(
                                item.place() + ": " + broken.fault().reason()),
                        broken.bytes(),
                        broken.truncated())
                : item;
    }

    private void makeRoom() throws IOException {
        full &= outage != null || spool.bytes() > limit / 2;
        while (!sourceCanWait && spool.bytes() > limit) {
            OptionalLong count = spool.thin();
            if (count.isEmpty()) {
                return;
            }
            dropped.addAndGet(count.getAsLong());
            if (!full) {
                err.println(
                        "warning: the spool is full, so its oldest readings are being dropped; alarms and failures go last");
            }
            full = true;
        }
    }

    private void run() {
        long current = spool.newest();
        long pause = Retries.FIRST_PAUSE_MILLIS;
        try {
            while (!closed) {
                try {
                    boolean busy = send(spool.firstFrom(current), Long.MAX_VALUE);
                    busy |= send(spool.firstFrom(0), current);
                    pause = Retries.FIRST_PAUSE_MILLIS;
                    Thread.sleep(busy ? 0 : IDLE_MILLIS);
                } catch (LinkDownException e) {
                    down(String.valueOf(e.getMessage()));
                    Thread.sleep(Math.max(pause, e.retryAfter.toMillis()));
                    pause = Math.min(2 * pause, Retries.LONGEST_PAUSE_MILLIS);
                    current = spool.newest();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            failure = new UnavailableException("cannot send from the spool: " + e, e);
        }
    }

    /** Returns whether more is likely to be waiting. A trickle is left to gather, since each request costs on a ship's link. */
    private boolean send(Spool.@Nullable Part part, long before)
            throws LinkDownException, InterruptedException, IOException {
        if (part == null || part.number() >= before) {
            return false;
        }
        if (!part.items().isEmpty()) {
            deliveries.arrived(part.items(), destination.deliver(part.items()));
            if (outage != null) {
                err.println("the link is back");
            }
            outage = null;
        }
        spool.done(part);
        return part.number() + 1 < spool.newest() || before < Long.MAX_VALUE;
    }

    private void down(String why) {
        Outage before = outage;
        if (before == null || !before.why().equals(why)) {
            err.println(why + "; spooling");
        }
        outage = new Outage(why, before == null ? System.nanoTime() : before.sinceNanos());
    }

    private void requireSending() {
        RuntimeException fault = failure;
        if (fault != null) {
            throw fault;
        }
    }

    /** Returns false if the link stays down. */
    private boolean awaitAtMost(long bytes) {
        while (spool.bytes() > bytes) {
            requireSending();
            Outage now = outage;
            if (Thread.currentThread().isInterrupted()
                    || (now != null
                            && System.nanoTime() - now.sinceNanos() >= TimeUnit.NANOSECONDS.convert(patience))) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return true;
    }

    @Override
    public void drain() {
        if (!awaitAtMost(0)) {
            err.println("note: the rest stays in the spool, and the next run with it sends it");
        }
    }

    @Override
    public String remainder() {
        return ", " + dropped + " dropped, " + spool.bytes() / 1_024 + " KiB in the spool";
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(5_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        spool.close();
    }
}

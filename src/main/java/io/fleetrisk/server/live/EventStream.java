package io.fleetrisk.server.live;

import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.views.Change;
import io.fleetrisk.server.views.Readiness;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells subscribers what changes in the views. One thread serves them all in turn and waits for none. */
public final class EventStream implements AutoCloseable {
    public static final int MOST_SUBSCRIBERS = 200;

    /** So that ships cannot take the operations centre's places. */
    public static final int MOST_SHIP_SUBSCRIBERS = 100;

    private static final int MOST_CHANGES = 100_000;
    private static final long ROUND_MILLIS = 100;
    private static final Logger LOG = LoggerFactory.getLogger(EventStream.class);

    private record Seat(Subscriber subscriber, NonBlockingResponse response, boolean ship, BooleanSupplier allowed) {}

    private final ChangeLog log = new ChangeLog(MOST_CHANGES);
    private final List<Seat> seats = new CopyOnWriteArrayList<>();
    private final AtomicLong dropped = new AtomicLong();
    private final Readiness readiness;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "fleetrisk-event-stream"));
    private final ScheduledFuture<?> rounds;

    public EventStream(Readiness readiness) {
        this.readiness = readiness;
        rounds = thread.scheduleWithFixedDelay(this::round, ROUND_MILLIS, ROUND_MILLIS, TimeUnit.MILLISECONDS);
    }

    public void announce(Change change) {
        if (!seats.isEmpty()) {
            log.add(change);
        }
    }

    /**
     * Turns the request into a stream of the wanted changes that its caller may read.
     *
     * @param allowed asked on every round, so that a revoked token ends the stream
     */
    public void subscribe(Context ctx, Predicate<Change> wanted, BooleanSupplier allowed) {
        ctx.future(() -> seat(ctx, wanted, allowed));
    }

    private synchronized CompletableFuture<Void> seat(Context ctx, Predicate<Change> wanted, BooleanSupplier allowed) {
        Caller caller = Caller.of(ctx);
        boolean ship = caller.vesselId() != null;
        if (seats.size() >= MOST_SUBSCRIBERS
                || (ship && seats.stream().filter(Seat::ship).count() >= MOST_SHIP_SUBSCRIBERS)) {
            return CompletableFuture.failedFuture(new ServiceUnavailableResponse("this instance takes "
                    + MOST_SUBSCRIBERS + " subscribers, " + MOST_SHIP_SUBSCRIBERS + " of them ships, and is full"));
        }
        ctx.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
        NonBlockingResponse response = NonBlockingResponse.of(ctx);
        Subscriber subscriber = new Subscriber(
                response,
                wanted.and(change -> caller.mayRead(change.vesselId())),
                log.end(),
                readiness.status().time());
        seats.add(new Seat(subscriber, response, ship, allowed));
        return response.closed();
    }

    private void round() {
        if (seats.isEmpty()) {
            return;
        }
        Readiness.Status status = readiness.status();
        List<Seat> finished =
                seats.stream().filter(seat -> !serve(seat, status)).toList();
        seats.removeAll(finished);
        finished.forEach(seat -> seat.response().close());
        forgetWhatAllHaveSeen();
    }

    private boolean serve(Seat seat, Readiness.Status status) {
        try {
            if (seat.response().closed().isDone() || !seat.allowed().getAsBoolean()) {
                return false;
            }
            boolean keepingUp = seat.subscriber().serve(log, status);
            if (!keepingUp) {
                dropped.incrementAndGet();
            }
            return keepingUp;
        } catch (IOException e) {
            return false;
        } catch (RuntimeException e) {
            // An exception would silently end the schedule, and with it every other subscriber's stream.
            LOG.error("Dropped a subscriber", e);
            return false;
        }
    }

    private synchronized void forgetWhatAllHaveSeen() {
        log.forgetThrough(seats.stream()
                .mapToLong(seat -> seat.subscriber().position())
                .min()
                .orElse(log.end()));
    }

    public int subscribers() {
        return seats.size();
    }

    /** How many subscribers were cut off for not keeping up. */
    public long dropped() {
        return dropped.get();
    }

    @Override
    public void close() {
        rounds.cancel(false);
        thread.shutdown();
        seats.forEach(seat -> seat.response().close());
    }
}

package io.fleetrisk.cli.publish;

import io.fleetrisk.cli.publish.Destination.LinkDownException;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.model.Durations;
import io.fleetrisk.server.ingest.Receipt;
import io.fleetrisk.stream.UnavailableException;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends a batch again until it arrives, pausing twice as long each time, or as long as it is asked to. */
public final class Retries {
    /** A destination that has never answered is more often a wrong address than a dropped link. */
    static final Duration AT_FIRST = Duration.ofSeconds(10);

    public static final Duration FOR_EVER = Duration.ofDays(100 * 365);

    private static final Duration ONCE_CONNECTED = Duration.ofMinutes(10);
    static final long FIRST_PAUSE_MILLIS = 250;
    static final long LONGEST_PAUSE_MILLIS = 15_000;

    private final Destination destination;
    private final @Nullable Duration chosen;
    private final Clock clock;
    private final PrintWriter err;
    private boolean connected;

    /** The patience is how long one outage may last, if the user has said. */
    public Retries(Destination destination, @Nullable Duration patience, Clock clock, PrintWriter err) {
        this.destination = destination;
        this.chosen = patience;
        this.clock = clock;
        this.err = err;
    }

    Receipt deliver(List<Item> batch) {
        try {
            Receipt receipt = persist(batch);
            connected = true;
            return receipt;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("interrupted; it is safe to run the command again", e);
        }
    }

    private Receipt persist(List<Item> batch) throws InterruptedException {
        Duration usual = connected ? ONCE_CONNECTED : AT_FIRST;
        Duration patience = chosen == null ? usual : chosen;
        Instant deadline = clock.instant().plus(patience);
        for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                Receipt receipt = destination.deliver(batch);
                if (pause > FIRST_PAUSE_MILLIS && patience.equals(FOR_EVER)) {
                    err.println("the link is back");
                }
                return receipt;
            } catch (LinkDownException e) {
                long left = Duration.between(clock.instant(), deadline).toMillis();
                if (left <= 0) {
                    throw new UnavailableException(
                            e.getMessage() + "; gave up after " + Durations.format(patience)
                                    + " (--retry-for), and it is safe to run the command again",
                            e);
                }
                if (pause == FIRST_PAUSE_MILLIS && (connected || chosen != null)) {
                    err.println(e.getMessage() + "; retrying"
                            + (patience.equals(FOR_EVER) ? "" : " for up to " + Durations.format(patience)));
                }
                Thread.sleep(Math.min(Math.max(pause, e.retryAfter.toMillis()), left));
            }
        }
    }
}

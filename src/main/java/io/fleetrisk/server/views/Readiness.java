package io.fleetrisk.server.views;

import io.fleetrisk.stream.Health;
import io.fleetrisk.stream.Trouble;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether the views can be shown at all, and whether they are up to date. */
public final class Readiness {
    /** How long a running monitor waits for every vessel to be ranked under its own model. */
    static final Duration PATIENCE = Duration.ofSeconds(60);

    /** How the reading of the output topics stands. */
    public enum Feed {
        BEHIND,
        CAUGHT_UP,
        STOPPED
    }

    /**
     * The state at one time.
     *
     * @param ready all of the three that follow
     * @param loaded the views have been whole once, so that what they hold is the fleet, if perhaps not as of now
     * @param caughtUp the views are at the end of the output topics
     * @param processing this instance's part of the stream is running
     */
    public record Status(
            boolean ready,
            boolean loaded,
            boolean caughtUp,
            boolean processing,
            List<Trouble> troubles,
            Instant time) {}

    private final BooleanSupplier complete;
    private final Supplier<Feed> feed;
    private final Health health;
    private final Clock clock;
    private final List<Supplier<Optional<Trouble>>> others = new CopyOnWriteArrayList<>();
    private volatile boolean loaded;
    private @Nullable Instant runningSince;

    public Readiness(BooleanSupplier complete, Supplier<Feed> feed, Health health, Clock clock) {
        this.complete = complete;
        this.feed = feed;
        this.health = health;
        this.clock = clock;
    }

    /** Reports a trouble that is not the stream's, and does not bear on readiness. */
    public void alsoReport(Supplier<Optional<Trouble>> trouble) {
        others.add(trouble);
    }

    /** False once only a restart can bring the views up to date. */
    public boolean alive() {
        return feed.get() != Feed.STOPPED;
    }

    public Status status() {
        boolean atEnd = feed.get() == Feed.CAUGHT_UP;
        boolean running = health.isProcessing();
        Instant now = clock.instant();
        boolean whole = loaded || (atEnd && load(running, now));
        return new Status(
                whole && atEnd && running,
                whole,
                atEnd,
                running,
                Stream.concat(health.troubles().stream(), others.stream().flatMap(other -> other.get().stream()))
                        .toList(),
                now);
    }

    private synchronized boolean load(boolean running, Instant now) {
        if (running && runningSince == null) {
            runningSince = now;
        }
        if (complete.getAsBoolean()
                || health.isStandingBy()
                || (runningSince != null && !now.isBefore(runningSince.plus(PATIENCE)))) {
            loaded = true;
        }
        return loaded;
    }
}

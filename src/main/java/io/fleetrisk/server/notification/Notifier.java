package io.fleetrisk.server.notification;

import io.fleetrisk.stream.Trouble;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one Alertmanager in step with the unseen alerts, on a thread of its own. It works from the present state and has no queue, so one
 * that has been down gets exactly what still matters.
 */
public final class Notifier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
    private static final Duration TICK = Duration.ofSeconds(1);

    /** Alertmanager forgets its alerts when it restarts, which may be too quick to notice. */
    private static final Duration REPEAT = Duration.ofSeconds(15);

    /** It is asked this often whether it is there, also with nothing to tell. */
    private static final Duration PROBE = Duration.ofSeconds(5);

    /** An alert must not seem resolved because the monitors have stopped. */
    private static final Duration LEASE = Duration.ofDays(1);

    private static final int BATCH = 500;

    private final Alertmanager alertmanager;
    private final Notices notices;
    private final BooleanSupplier loaded;
    private final InstantSource clock;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "fleetrisk-notifier");

    /** What it may hold as firing, by the labels. */
    private final Map<Map<String, String>, Notice> firing = new HashMap<>();

    private boolean reconciled;
    private Instant repeatedAt = Instant.MIN;
    private Instant postedAt = Instant.MIN;
    private volatile @Nullable String fault;

    /** It does nothing until the views are loaded, since it would resolve what they still lack. */
    public Notifier(Alertmanager alertmanager, Notices notices, BooleanSupplier loaded, InstantSource clock) {
        this.alertmanager = alertmanager;
        this.notices = notices;
        this.loaded = loaded;
        this.clock = clock;
    }

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            while (!closing.await(TICK.toMillis(), TimeUnit.MILLISECONDS)) {
                step();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void step() throws InterruptedException {
        if (!loaded.getAsBoolean()) {
            return;
        }
        try {
            if (!reconciled) {
                // It may hold alerts that were seen while no monitor could tell it.
                alertmanager.firing(notices.fleet()).forEach(notice -> firing.putIfAbsent(notice.labels(), notice));
                reconciled = true;
                return;
            }
            tell(clock.instant());
            if (fault != null) {
                LOG.warn("Alertmanager at {} answers again", alertmanager);
            }
            fault = null;
        } catch (IOException | RuntimeException e) {
            if (fault == null && closing.getCount() > 0) {
                LOG.warn(
                        "Cannot notify through Alertmanager at {}, and will try again: {}",
                        alertmanager,
                        e.getMessage());
            }
            fault = String.valueOf(e.getMessage());
            repeatedAt = Instant.MIN;
        }
    }

    private void tell(Instant now) throws IOException, InterruptedException {
        boolean all = isDue(repeatedAt, REPEAT, now);
        Map<Map<String, String>, Notice> over = new HashMap<>(firing);
        List<Notice> posts = new ArrayList<>();
        for (Notice notice : notices.at(now)) {
            over.remove(notice.labels());
            if (firing.put(notice.labels(), notice) == null || all) {
                posts.add(notice.endingAt(now.plus(LEASE)));
            }
        }
        over.values().forEach(notice -> posts.add(notice.endingAt(now)));
        if (posts.isEmpty() && fault == null && !isDue(postedAt, PROBE, now)) {
            return;
        }
        for (int from = 0; from == 0 || from < posts.size(); from += BATCH) {
            alertmanager.post(posts.subList(from, Math.min(from + BATCH, posts.size())));
        }
        firing.keySet().removeAll(over.keySet());
        postedAt = now;
        repeatedAt = all ? now : repeatedAt;
    }

    private static boolean isDue(Instant last, Duration period, Instant now) {
        return last.isAfter(now) || !last.isAfter(now.minus(period));
    }

    public Optional<Trouble> trouble() {
        return Optional.ofNullable(fault)
                .map(why -> new Trouble(
                        Trouble.Kind.NOTIFICATION,
                        "nobody is notified through Alertmanager at " + alertmanager + ": " + why));
    }

    @Override
    public void close() {
        closing.countDown();
        thread.interrupt();
    }
}

package io.fleetrisk.server.notification;

import io.fleetrisk.server.views.Readiness;
import io.fleetrisk.stream.Background;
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
import java.util.function.Supplier;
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

    /** What it holds is read this often, since it forgets all when it restarts, and another instance may have told it wrong. */
    private static final Duration COMPARE = Duration.ofSeconds(15);

    /** It is asked this often whether it is there, also with nothing to tell. */
    private static final Duration PROBE = Duration.ofSeconds(5);

    /** An alert must not seem resolved because the monitors have stopped. */
    private static final Duration LEASE = Duration.ofDays(1);

    private static final int BATCH = 500;

    private final Alertmanager alertmanager;
    private final Notices notices;
    private final Supplier<Readiness.Status> readiness;
    private final InstantSource clock;
    private final Background thread = new Background();

    /** What it holds as firing, by the labels. */
    private final Map<Map<String, String>, Notice> firing = new HashMap<>();

    private boolean known;
    private Instant comparedAt = Instant.MIN;
    private Instant postedAt = Instant.MIN;
    private volatile @Nullable String fault;

    /** It does nothing until the views are loaded, since it would resolve what they still lack. */
    public Notifier(
            Alertmanager alertmanager, Notices notices, Supplier<Readiness.Status> readiness, InstantSource clock) {
        this.alertmanager = alertmanager;
        this.notices = notices;
        this.readiness = readiness;
        this.clock = clock;
    }

    public void start() {
        thread.start("notifier", () -> {
            while (thread.pause(TICK)) {
                step();
            }
        });
    }

    void step() throws InterruptedException {
        Readiness.Status status = readiness.get();
        if (!status.loaded()) {
            return;
        }
        Instant now = clock.instant();
        try {
            // An instance that is not ready may have lost Kafka, and must not bring back what the others have resolved.
            if (!known || (status.ready() && isDue(comparedAt, COMPARE, now))) {
                List<Notice> held = alertmanager.firing(notices.fleet());
                firing.clear();
                held.forEach(notice -> firing.put(notice.labels(), notice));
                known = true;
                comparedAt = now;
                // By the next step the views have what another instance had told it.
                return;
            }
            tell(now);
            if (fault != null) {
                LOG.warn("Alertmanager at {} answers again", alertmanager);
            }
            fault = null;
        } catch (IOException | RuntimeException e) {
            if (fault == null && thread.isOpen()) {
                LOG.warn(
                        "Cannot notify through Alertmanager at {}, and will try again: {}",
                        alertmanager,
                        e.getMessage());
            }
            fault = String.valueOf(e.getMessage());
            known = false;
        }
    }

    private void tell(Instant now) throws IOException, InterruptedException {
        Map<Map<String, String>, Notice> over = new HashMap<>(firing);
        List<Notice> posts = new ArrayList<>();
        for (Notice notice : notices.at(now)) {
            Notice held = over.remove(notice.labels());
            if (held == null || held.endsAt().isBefore(now.plus(LEASE.dividedBy(2)))) {
                posts.add(notice.endingAt(now.plus(LEASE)));
            }
        }
        stillHeld(over).forEach(notice -> posts.add(notice.endingAt(now)));
        if (posts.isEmpty() && fault == null && !isDue(postedAt, PROBE, now)) {
            return;
        }
        for (int from = 0; from == 0 || from < posts.size(); from += BATCH) {
            alertmanager.post(posts.subList(from, Math.min(from + BATCH, posts.size())));
        }
        posts.forEach(notice -> firing.put(notice.labels(), notice));
        firing.keySet().removeAll(over.keySet());
        postedAt = now;
    }

    /** What another instance has just resolved must not be resolved again, or it would be in the next message once more. */
    private List<Notice> stillHeld(Map<Map<String, String>, Notice> over) throws IOException, InterruptedException {
        return over.isEmpty()
                ? List.of()
                : alertmanager.firing(notices.fleet()).stream()
                        .filter(notice -> over.containsKey(notice.labels()))
                        .toList();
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
        thread.close();
    }
}

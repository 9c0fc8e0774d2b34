package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Level;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Verdict;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * When a vessel was last heard from, by time of receipt, in epoch milliseconds. Both times start at its registration.
 *
 * @param heard any condition event
 * @param fresh one that carried a current time
 */
public record Contact(long heard, long fresh) {
    private static final int SIGNALS_NAMED = 5;

    /** Whether an event's own time shows a working clock and a live link. */
    public static boolean isFresh(Observation observation, long received) {
        Signal signal = observation.signal();
        Duration freshFor = signal == null ? null : signal.freshFor();
        return received - observation.time()
                <= requireNonNullElse(freshFor, Signal.DEFAULT_STALE_AFTER).toMillis();
    }

    public Contact received(long time, boolean isFresh) {
        return new Contact(Math.max(heard, time), isFresh ? Math.max(fresh, time) : fresh);
    }

    /**
     * The verdict on the vessel's data.
     *
     * @param mayBeQueued whether its traffic could still be waiting unread, in which case silence raises nothing
     */
    public Verdict verdict(VesselEvidence vessel, Duration silentAfter, boolean mayBeQueued, long now) {
        boolean silent = now - heard > silentAfter.toMillis();
        boolean outOfDate = now - fresh > silentAfter.toMillis();
        List<Alert.Ground> grounds = new ArrayList<>(0);
        if (outOfDate && !mayBeQueued) {
            grounds.add(silent ? Alert.Ground.SILENT : Alert.Ground.CLOCK);
        }
        if (!vessel.faultySignals().isEmpty()) {
            grounds.add(Alert.Ground.FAULTY);
        }
        return new Verdict(
                Verdict.Subject.data(vessel.vessel().id()),
                Level.MEDIUM,
                grounds,
                outOfDate || !grounds.isEmpty(),
                false,
                () -> grounds.isEmpty()
                        ? "data is arriving, current and in range"
                        : grounds.stream()
                                .map(ground -> describe(ground, vessel.faultySignals()))
                                .collect(Collectors.joining("; ")));
    }

    private String describe(Alert.Ground ground, Set<String> faulty) {
        if (ground == Alert.Ground.FAULTY) {
            return "readings outside the valid range on "
                    + faulty.stream().limit(SIGNALS_NAMED).collect(Collectors.joining(", "))
                    + (faulty.size() > SIGNALS_NAMED ? " and " + (faulty.size() - SIGNALS_NAMED) + " more" : "");
        }
        return ground == Alert.Ground.SILENT
                ? "silent: nothing received since " + second(heard)
                : "traffic has carried only stale or impossible times since " + second(fresh)
                        + "; check the ship's clock";
    }

    private static Instant second(long millis) {
        return Instant.ofEpochMilli(millis).truncatedTo(ChronoUnit.SECONDS);
    }
}

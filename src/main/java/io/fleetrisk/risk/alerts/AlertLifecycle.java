package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How an alert is raised, escalated, acknowledged and cleared. Each step gives the next state, or nothing for no change. */
public final class AlertLifecycle {
    private AlertLifecycle() {}

    /** An id that names its vessel, so that an acknowledgement can find it. */
    public static String id(String vesselId, long serial) {
        return vesselId + "~" + Long.toString(serial, Character.MAX_RADIX);
    }

    /** A new alert, for a verdict that has grounds. */
    public static Alert raise(String id, Verdict verdict, Instant now) {
        Verdict.Subject subject = verdict.subject();
        String reason = verdict.reason().get();
        return new Alert(
                id,
                subject.hazard() == null ? Alert.Type.DATA : Alert.Type.HAZARD,
                subject.vesselId(),
                subject.assessment(),
                subject.hazard(),
                verdict.level(),
                Alert.State.OPEN,
                List.copyOf(verdict.grounds()),
                reason,
                now,
                now,
                List.of(new Alert.Entry(now, Alert.Action.RAISED, verdict.level(), null, reason)));
    }

    /**
     * Clears, escalates or eases an open alert. It escalates on a level or a ground that it does not have, and then needs a new
     * acknowledgement. It gives up the ground of an equipment alarm that has ended, so that the next failure is news again.
     */
    public static Optional<Alert> review(Alert open, Verdict verdict, Instant now) {
        if (!verdict.holds()) {
            Alert.Entry entry = new Alert.Entry(
                    now,
                    Alert.Action.CLEARED,
                    open.level(),
                    null,
                    verdict.reason().get());
            return Optional.of(next(open, Alert.State.CLEARED, open.grounds(), open.reason(), entry, now));
        }
        boolean higher = verdict.level().isAbove(open.level());
        boolean worse = higher || !open.grounds().containsAll(verdict.grounds());
        boolean eased = !verdict.alarmHolds() && open.grounds().contains(Alert.Ground.CONDITION);
        if (!worse && !eased) {
            return Optional.empty();
        }
        List<Alert.Ground> grounds = Stream.concat(open.grounds().stream(), verdict.grounds().stream())
                .filter(ground -> !eased || ground != Alert.Ground.CONDITION)
                .distinct()
                .sorted()
                .toList();
        Alert.Entry entry = new Alert.Entry(
                now,
                worse ? Alert.Action.ESCALATED : Alert.Action.EASED,
                higher ? verdict.level() : open.level(),
                null,
                verdict.reason().get());
        return Optional.of(next(open, worse ? Alert.State.OPEN : open.state(), grounds, entry.note(), entry, now));
    }

    /**
     * Records an acknowledgement, unless the history already has it. One that crosses with the clearing is still recorded.
     */
    public static Optional<Alert> acknowledge(Alert alert, Acknowledgement event, Instant now) {
        List<Alert.Entry> earlier = alert.history().stream()
                .filter(entry -> entry.action() == Alert.Action.ACKNOWLEDGED)
                .toList();
        if (earlier.stream()
                .anyMatch(e -> e.time().equals(event.time())
                        && event.by().equals(e.by())
                        && e.note().equals(event.note()))) {
            return Optional.empty();
        }
        Alert.Entry entry =
                new Alert.Entry(event.time(), Alert.Action.ACKNOWLEDGED, alert.level(), event.by(), event.note());
        return Optional.of(next(
                alert,
                alert.stillOpen() ? Alert.State.ACKNOWLEDGED : Alert.State.CLEARED,
                alert.grounds(),
                alert.reason(),
                entry,
                now));
    }

    private static Alert next(
            Alert alert, Alert.State state, List<Alert.Ground> grounds, String reason, Alert.Entry entry, Instant now) {
        List<Alert.Entry> history = new ArrayList<>(alert.history());
        history.add(entry);
        if (history.size() > Limits.ALERT_HISTORY) {
            history.remove(1);
        }
        return new Alert(
                alert.id(),
                alert.type(),
                alert.vesselId(),
                alert.assessment(),
                alert.hazard(),
                entry.level(),
                state,
                grounds,
                reason,
                alert.raisedAt(),
                now,
                List.copyOf(history));
    }
}

package io.fleetrisk.risk;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How an alert is raised, escalated, acknowledged and cleared. Each step gives the next state, or nothing for no change. */
public final class AlertLife {
    private AlertLife() {}

    /** An id that names its vessel, so that an acknowledgement can find it. */
    public static String id(String vesselId, long serial) {
        return vesselId + "~" + Long.toString(serial, Character.MAX_RADIX);
    }

    /** A new alert, for a finding that has grounds. */
    public static Alert raise(String id, Finding finding, Instant now) {
        Finding.Subject subject = finding.subject();
        String reason = finding.reason().get();
        return new Alert(
                id,
                subject.hazard() == null ? Alert.Type.DATA : Alert.Type.HAZARD,
                subject.vesselId(),
                subject.assessment(),
                subject.hazard(),
                finding.level(),
                Alert.State.OPEN,
                List.copyOf(finding.grounds()),
                reason,
                now,
                now,
                List.of(new Alert.Entry(now, Alert.Action.RAISED, finding.level(), null, reason)));
    }

    /**
     * Clears or escalates an open alert. It escalates on a level or a ground that it has not had before, so a flapping value
     * cannot make its history grow. An escalation asks for a new acknowledgement.
     */
    public static Optional<Alert> review(Alert open, Finding finding, Instant now) {
        if (!finding.holds()) {
            Alert.Entry entry = new Alert.Entry(
                    now,
                    Alert.Action.CLEARED,
                    open.level(),
                    null,
                    finding.reason().get());
            return Optional.of(next(open, Alert.State.CLEARED, open.grounds(), open.reason(), entry, now));
        }
        boolean higher = finding.level().isAbove(open.level());
        if (!higher && open.grounds().containsAll(finding.grounds())) {
            return Optional.empty();
        }
        List<Alert.Ground> grounds = Stream.concat(open.grounds().stream(), finding.grounds().stream())
                .distinct()
                .sorted()
                .toList();
        Alert.Entry entry = new Alert.Entry(
                now,
                Alert.Action.ESCALATED,
                higher ? finding.level() : open.level(),
                null,
                finding.reason().get());
        return Optional.of(next(open, Alert.State.OPEN, grounds, entry.note(), entry, now));
    }

    /**
     * Records an acknowledgement, unless the history already has it. One that crosses with the clearing is still recorded.
     *
     * @throws RejectedException if the history is full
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
        if (earlier.size() >= Limits.ACKNOWLEDGEMENTS) {
            throw new RejectedException(
                    RejectionCause.OVER_LIMIT,
                    "the alert already has " + Limits.ACKNOWLEDGEMENTS + " acknowledgements, which is the limit");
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
                Stream.concat(alert.history().stream(), Stream.of(entry)).toList());
    }
}

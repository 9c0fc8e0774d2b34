package io.fleetrisk.risk.intake;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.risk.alerts.AlertTracker;
import io.fleetrisk.risk.evidence.Degrees;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes condition events to the evidence and the alerts, in the order that the gates call for. The stream and the backtest both use it. */
public final class ConditionIntake {
    /** What else follows from an event. */
    public interface Effects {
        /** The event has changed its signal's state. */
        void changed(VesselEvidence vessel, SignalState signal, Observation event);

        /**
         * A valid event has been applied, and can be judged by its context.
         *
         * @return whether it is an alarm or a failure that is known to have come before
         */
        boolean applied(SignalState signal, Observation event, long now);

        /** A retired source has given up its place. */
        default void dropped(VesselEvidence vessel, SignalState signal, Sensor sensor) {}

        /** A ranking is out of date, since an event that reached Kafka at that time. */
        void moved(VesselRisk risk, long received);
    }

    /** A link that has been compared with what it was. */
    private record Look(SignalLink link, double before, boolean moved) {}

    private final AlertTracker alerts;
    private final Effects effects;
    private final HeldEvents held;
    /** The links that a gate has made worse, oldest first, with when each has waited long enough for the rest of that row. */
    private final Map<SignalLink, Long> waiting = new LinkedHashMap<>();

    private long clock;

    public ConditionIntake(AlertTracker alerts, Effects effects, HeldEvents.Archive archive) {
        this.alerts = alerts;
        this.effects = effects;
        held = new HeldEvents(archive, one -> apply(one.vessel(), one.signal(), one.event(), one.received()));
    }

    /** Takes back an event that was held, in the order of the serials. */
    public void restore(VesselEvidence vessel, int slot, long serial, Observation event, long received, long now) {
        held.restore(vessel, slot, serial, event, received, now);
    }

    /** Takes an event of a modelled signal. It throws {@link RejectedException}; a reading out of range marks its sensor first. */
    public void take(VesselEvidence vessel, Observation event, long received, long now) {
        advance(now);
        SignalState signal = vessel.state(requireNonNull(event.signal()).id());
        signal.makeRoomFor(event, sensor -> effects.dropped(vessel, signal, sensor));
        if (!event.isValid() || !held.offer(vessel, signal, event, received, now)) {
            apply(vessel, signal, event, received);
        }
        event.requireValid();
    }

    private void apply(VesselEvidence vessel, SignalState signal, Observation event, long received) {
        boolean changed = vessel.observe(event);
        if (changed) {
            effects.changed(vessel, signal, event);
        }
        // A repeat may be of an event that release 1 took, of which no timeline knows.
        boolean placed = event.isValid() && (!effects.applied(signal, event, clock) || changed);
        // A verdict reads all of a hazard's links, so those that must wait are marked before the first.
        List<Look> dependents = changed ? lookAtDependents(signal) : List.of();
        for (SignalLink link : signal.links()) {
            // An alarm of its own ends the wait. Any other event may be followed by more of its row.
            boolean waited = link.isWaiting() && event.isValid() && link.degreeOf(event) == Degrees.FULL;
            if (waited) {
                stopWaiting(link);
            }
            if (changed || waited) {
                review(look(link), event, received);
            }
            if (placed) {
                alerts.place(link, event, clock);
            }
            if (changed && event.kind() == ConditionKind.FAILURE) {
                alerts.failedAgain(link, clock);
            }
        }
        if (!changed) {
            return;
        }
        for (Look look : dependents) {
            SignalLink link = look.link();
            review(look, event, received);
            if (link.isLearnedAgainst(signal.signal()) && placed && event.kind() == ConditionKind.READING) {
                alerts.place(link, event, clock);
            }
        }
        if (signal.isGate()) {
            held.heard(signal);
        }
        signal.clearsAfter(event).forEach(clear -> apply(vessel, signal, clear, received));
    }

    private Look look(SignalLink link) {
        double before = link.degree();
        return new Look(link, before, link.review(clock));
    }

    private List<Look> lookAtDependents(SignalState signal) {
        List<Look> looks = new ArrayList<>(signal.dependents().size());
        for (SignalLink link : signal.dependents()) {
            Look look = look(link);
            if (link.degree() > look.before() && !link.isDeviating() && !link.isWaiting()) {
                link.waiting(true);
                waiting.put(link, clock + HeldEvents.WAIT_MILLIS);
            }
            looks.add(look);
        }
        return looks;
    }

    private void review(Look look, @Nullable Observation event, long received) {
        if (alerts.review(look.link(), look.before(), event, clock) || look.moved()) {
            effects.moved(look.link().risk(), received);
        }
    }

    private void stopWaiting(SignalLink link) {
        link.waiting(false);
        waiting.remove(link);
        effects.moved(link.risk(), clock);
    }

    /** Ends the waits that are over. */
    public void advance(long now) {
        clock = now;
        held.advance(now);
        while (waitingUntil() <= now) {
            SignalLink link = waiting.keySet().iterator().next();
            stopWaiting(link);
            review(look(link), null, now);
        }
    }

    private long waitingUntil() {
        return waiting.isEmpty() ? Long.MAX_VALUE : waiting.values().iterator().next();
    }

    /** When {@link #advance} should next be called, or {@link Long#MAX_VALUE}. */
    public long nextDeadline() {
        return Math.min(held.nextDeadline(), waitingUntil());
    }
}

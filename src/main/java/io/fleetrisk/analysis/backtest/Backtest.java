package io.fleetrisk.analysis.backtest;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.alerts.AlarmHistory;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertTracker;
import io.fleetrisk.risk.evidence.Contact;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.FleetExperience;
import io.fleetrisk.risk.intake.ConditionIntake;
import io.fleetrisk.risk.intake.HeldEvents;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays events in time order through the monitor's own evidence and alert rules, with a clock that follows them. */
public final class Backtest {
    private final Admission admission;
    private final Timing timing;
    private final Plots plots;
    private final Map<String, VesselEvidence> vessels = new LinkedHashMap<>();
    private final Map<String, Raising> raisings = new LinkedHashMap<>();
    private final Set<VesselRisk> due = new LinkedHashSet<>();
    private final Set<VesselEvidence> heard = new LinkedHashSet<>();
    private final FleetExperience experience;
    private final AlertTracker alerts;
    private final ConditionIntake intake;
    private long now;

    public Backtest(Admission admission, Timing timing, Plots plots) {
        this.admission = admission;
        this.timing = timing;
        this.plots = plots;
        experience = new FleetExperience(admission.model());
        Outcomes outcomes = new Outcomes();
        alerts = new AlertTracker(outcomes, new AlarmHistory(AlarmHistory.Archive.NONE), timing, risk -> {
            advanceExperience();
            return experience.sisters(risk);
        });
        intake = new ConditionIntake(alerts, outcomes, HeldEvents.Archive.NONE);
    }

    /** Takes the next condition. It throws {@link RejectedException} as the stream would. */
    public void accept(Observation event) {
        VesselEvidence vessel = reach(event.vessel(), event.time());
        if (heard.add(vessel)) {
            long silentFrom = vessel.contact().heard() + timing.silentAfter().toMillis() + 1;
            if (silentFrom <= now) {
                alerts.reviewData(vessel, false, silentFrom);
            }
            vessel.contact(new Contact(now, now));
        }
        if (event.signal() != null) {
            intake.take(vessel, event, now, now);
        }
    }

    /** Takes the next judgement, which must have been admitted. */
    public void accept(JudgementEvent event) {
        VesselEvidence vessel =
                reach(admission.vessel(event.vesselId()), event.time().toEpochMilli());
        VesselRisk risk = requireNonNull(vessel.risk(event.assessment()));
        if (risk.judge(event)) {
            due.add(risk);
        }
    }

    private VesselEvidence reach(Vessel vessel, long time) {
        if (time != now) {
            runUntil(time);
            now = time;
        }
        return vessels.computeIfAbsent(vessel.id(), id -> {
            VesselEvidence evidence = new VesselEvidence(vessel, admission);
            evidence.contact(new Contact(time, time));
            due.addAll(evidence.risks());
            return evidence;
        });
    }

    /** Ranks what the last row has changed, and ends the waits that fall before the next. */
    private void runUntil(long time) {
        rank();
        while (intake.nextDeadline() <= time) {
            now = Math.max(now, intake.nextDeadline());
            intake.advance(now);
            rank();
        }
    }

    private void advanceExperience() {
        Set<FleetExperience.Group> changed = experience.advance(now, faded -> {});
        if (!changed.isEmpty()) {
            vessels.values().stream()
                    .flatMap(vessel -> vessel.risks().stream())
                    .filter(risk -> changed.contains(FleetExperience.Group.of(risk)))
                    .forEach(due::add);
        }
    }

    private void rank() {
        advanceExperience();
        due.forEach(risk -> alerts.review(risk, now));
        due.clear();
        heard.forEach(vessel -> alerts.reviewData(vessel, false, now));
        heard.clear();
    }

    /** Ends the replay, and gives every alert in the order of its raising. */
    public List<Raising> finish() {
        runUntil(now + 2 * HeldEvents.WAIT_MILLIS);
        return raisings.values().stream()
                .sorted(Comparator.comparingLong(Raising::time))
                .toList();
    }

    /** Keeps in memory what the stream would store and publish. */
    private final class Outcomes implements AlertTracker.Ledger, ConditionIntake.Effects {
        @Override
        public @Nullable Alert find(String id) {
            Raising raising = raisings.get(id);
            return raising == null ? null : raising.alert();
        }

        @Override
        public void write(@Nullable Alert before, Alert alert) {
            raisings.compute(
                    alert.id(),
                    (id, first) ->
                            first == null ? attribute(alert) : new Raising(alert, first.signal(), first.learned()));
        }

        private Raising attribute(Alert alert) {
            VesselRisk risk = alert.assessment() == null
                    ? null
                    : requireNonNull(vessels.get(alert.vesselId())).risk(alert.assessment());
            return (risk == null ? Stream.<SignalLink>empty() : risk.links(requireNonNull(alert.hazard())).stream())
                    .filter(link -> link.degree() > 0)
                    .max(Comparator.comparingDouble(SignalLink::degree))
                    .map(link -> new Raising(alert, link.listing().id(), link.isDeviating()))
                    .orElseGet(() -> new Raising(alert, null, false));
        }

        @Override
        public void changed(VesselEvidence vessel, SignalState signal, Observation event) {}

        @Override
        public boolean applied(SignalState signal, Observation event, long time) {
            if (event.kind() == ConditionKind.FAILURE) {
                experience.add(
                        new FleetExperience.Equipment(
                                event.vessel().id(), signal.signal().id()),
                        event.time());
            }
            plots.record(signal, event);
            return false;
        }

        @Override
        public void moved(VesselRisk risk, long received) {
            due.add(risk);
        }
    }
}

package io.fleetrisk.risk.alerts;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Levels;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.Supposing;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.Sisters;
import io.fleetrisk.risk.fleet.WindowSize;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The alerts of a set of vessels. It applies the rules to each event and ranking, and hands every change to a ledger. */
public final class AlertTracker {
    /** Where alerts are kept and told. */
    public interface Ledger {
        @Nullable
        Alert find(String id);

        void write(@Nullable Alert before, Alert alert);

        default boolean isUnderShelf(Alert alert) {
            return false;
        }
    }

    private final Ledger ledger;
    private final AlarmHistory history;
    private final Timing timing;
    private final Function<VesselRisk, Sisters> sisters;
    private final Map<Subject, Alert> open = new HashMap<>();
    private long serial;

    public AlertTracker(Ledger ledger, AlarmHistory history, Timing timing, Function<VesselRisk, Sisters> sisters) {
        this.ledger = ledger;
        this.history = history;
        this.timing = timing;
        this.sisters = sisters;
    }

    /** Takes back an open alert that was stored. */
    public void restore(Alert alert) {
        open.put(Subject.of(alert), alert);
    }

    /** Gives an open alert of release 1 its causes, from its vessel's evidence, before any new event has been applied. */
    public void adopt(Alert alert, VesselEvidence vessel, long now) {
        VesselRisk risk = alert.assessment() == null ? null : vessel.risk(alert.assessment());
        Verdict verdict = risk == null
                ? DataRules.verdict(vessel, timing.silentAfter(), false, Set.of(), now)
                : assess(risk, requireNonNull(alert.hazard()), null, now);
        record(alert, AlertLifecycle.adopt(alert, verdict), verdict);
    }

    /**
     * Takes a link that an event has changed. Alarms start and end here, one event at a time, so that neither a quick all-clear nor a
     * crash can lose one, and no ranking has to be published for it.
     *
     * @param before the link's degree before the event
     * @return whether the hazard's open alert has gained or lost a cause
     */
    public boolean review(SignalLink link, double before, @Nullable Observation event, long now) {
        if (Symptom.Presence.of(Math.max(before, link.degree())) == Symptom.Presence.ABSENT) {
            return false;
        }
        Alert alert = open.get(Subject.of(link.risk(), link.hazard().id()));
        boolean turned = (alert != null || link.degree() == 1) && turns(alert, HazardRules.symptoms(link, event));
        if (turned) {
            review(assess(link.risk(), link.hazard().id(), event, now), now);
        }
        return turned;
    }

    /** Puts a valid event of a link's signal, or of its learned context, into the past that it belongs to. Call it after {@link #review}. */
    public void place(SignalLink link, Observation event, long now) {
        for (LateAlarms.Placed placed :
                LateAlarms.place(history, link, event, () -> timing.oldestOpen(WindowSize.DAY, now))) {
            tell(placed, link, now);
        }
    }

    private static boolean turns(@Nullable Alert alert, List<Symptom> symptoms) {
        Set<Cause.Origin> standing = alert == null ? Set.of() : alert.standing();
        return symptoms.stream()
                .anyMatch(symptom -> symptom.presence()
                        == (standing.contains(symptom.origin()) ? Symptom.Presence.ABSENT : Symptom.Presence.PRESENT));
    }

    private Verdict assess(VesselRisk risk, String hazard, @Nullable Observation event, long now) {
        return verdict(risk, hazard, risk.assess(hazard, Supposing.NOTHING, sisters.apply(risk), now), event, now);
    }

    private Verdict verdict(
            VesselRisk risk, String hazard, @Nullable RankedHazard line, @Nullable Observation event, long now) {
        return HazardRules.verdict(risk, hazard, line, event, () -> sisters.apply(risk), now);
    }

    /** Brings the alerts into line with the spells that a late event has touched. */
    private void tell(LateAlarms.Placed placed, SignalLink link, long now) {
        Instant time = Instant.ofEpochMilli(now);
        AlarmHistory.Track track = placed.track();
        AlarmTimeline.Spell again = placed.spells().stream()
                .filter(spell -> spell.anchor() == null && spell.until() == null)
                .findAny()
                .orElse(null);
        for (AlarmTimeline.Spell spell : placed.spells()) {
            AlarmTimeline.Mark anchor = spell.anchor();
            Alert alert = anchor == null ? null : ledger.find(requireNonNull(anchor.alertId()));
            if (anchor != null && alert != null) {
                Cause next = again == null || !alert.stillOpen() ? null : again.cause(track.origin());
                AlertLifecycle.correct(alert, anchor.time(), spell.cause(track.origin()), next, time)
                        .ifPresent(changed -> write(alert, changed));
                if (again != null) {
                    history.anchor(track, again, alert.id());
                }
            } else if (anchor == null && spell.until() != null) {
                VesselRisk risk = link.risk();
                Verdict verdict = HazardRules.past(
                        risk,
                        link.hazard(),
                        risk.assess(link.hazard().id(), Supposing.ALARM, sisters.apply(risk), now),
                        new Symptom(
                                track.origin(), Symptom.Presence.PRESENT, spell.since(), Sensor.NEVER, placed.words()));
                Alert born = AlertLifecycle.raiseEnded(newId(track.subject(), now), verdict, spell.until(), time);
                write(null, born);
                history.anchor(track, spell, born.id());
            }
        }
    }

    /** Holds every hazard of a new ranking against the rules. */
    public void review(VesselRisk risk, Ranking ranking, long now) {
        VesselRisk.Interest interest = interest(risk);
        review(
                risk,
                ranking.hazards().stream()
                        .filter(line -> interest.wants(
                                line.id(), line.condition(), line.riskIndex(), HazardRules.baseline(line)))
                        .toList(),
                now);
    }

    /** The same where no ranking is wanted. */
    public void review(VesselRisk risk, long now) {
        review(risk, risk.notable(interest(risk), sisters.apply(risk), now), now);
    }

    private VesselRisk.Interest interest(VesselRisk risk) {
        Levels levels = risk.assessment().levels();
        return (hazard, condition, index, baseline) ->
                HazardRules.raises(condition, index, baseline, levels) || open.containsKey(Subject.of(risk, hazard));
    }

    private void review(VesselRisk risk, List<RankedHazard> lines, long now) {
        lines.forEach(line -> review(verdict(risk, line.id(), line, null, now), now));
        for (String hazard : risk.unrated()) {
            if (risk.links(hazard).stream().anyMatch(link -> link.degree() == 1)
                    || open.containsKey(Subject.of(risk, hazard))) {
                review(verdict(risk, hazard, null, null, now), now);
            }
        }
    }

    /** Holds a vessel's data against the rules. While its traffic may be queued unread, silence raises nothing. */
    public void reviewData(VesselEvidence vessel, boolean mayBeQueued, long now) {
        Alert alert = open.get(Subject.data(vessel.vessel().id()));
        if (alert != null || DataRules.inDoubt(vessel, timing.silentAfter(), now)) {
            review(
                    DataRules.verdict(
                            vessel,
                            timing.silentAfter(),
                            mayBeQueued,
                            alert == null ? Set.of() : alert.standing(),
                            now),
                    now);
        }
    }

    /** Clears any alert on something that the model no longer has. */
    public void withdraw(Subject subject, long now) {
        Alert alert = open.get(subject);
        if (alert != null) {
            review(Verdict.removed(alert, now), now);
        }
    }

    private void review(Verdict verdict, long now) {
        Alert alert = open.get(verdict.subject());
        Instant time = Instant.ofEpochMilli(now);
        if (alert != null) {
            AlertLifecycle.review(alert, verdict, time).ifPresent(changed -> record(alert, changed, verdict));
        } else if (!verdict.grounds().isEmpty()) {
            record(null, AlertLifecycle.raise(newId(verdict.subject(), now), verdict, time), verdict);
        }
    }

    /** Writes the alert, and the turns of its equipment into their timelines. */
    private void record(@Nullable Alert before, Alert alert, Verdict verdict) {
        write(before, alert);
        if (alert.type() == Alert.Type.DATA) {
            return;
        }
        Set<Cause.Origin> stood = before == null ? Set.of() : before.standing();
        Set<Cause.Origin> stand = alert.standing();
        Map<Cause.Origin, Symptom> symptoms = verdict.byOrigin();
        Stream.concat(stood.stream(), stand.stream())
                .filter(origin -> stood.contains(origin) != stand.contains(origin))
                .forEach(origin -> {
                    Symptom symptom = symptoms.get(origin);
                    history.turned(
                            new AlarmHistory.Track(verdict.subject(), origin),
                            symptom == null ? Sensor.NEVER : symptom.before(),
                            symptom == null ? alert.updatedAt().toEpochMilli() : symptom.time(),
                            stand.contains(origin) ? alert.id() : null);
                });
    }

    private String newId(Subject subject, long now) {
        serial = Math.max(now, serial + 1);
        while (ledger.find(Alert.id(subject.vesselId(), serial)) != null) {
            serial++;
        }
        return Alert.id(subject.vesselId(), serial);
    }

    /**
     * Applies an acknowledgement, or throws {@link RejectedException}.
     *
     * @param received when it reached Kafka
     */
    public void acknowledge(Acknowledgement event, long received, long now) {
        Alert alert = require(event.alertId());
        AlertLifecycle.acknowledge(alert, event, Instant.ofEpochMilli(received), Instant.ofEpochMilli(now))
                .ifPresent(changed -> write(alert, changed));
    }

    /** Takes a newer {@code FAILURE} of a link's signal. Where one stands already it is no step, but it breaks through a shelf. */
    public void failedAgain(SignalLink link, long now) {
        Alert alert = open.get(Subject.of(link.risk(), link.hazard().id()));
        if (alert != null
                && alert.shelved()
                && alert.standing().stream().anyMatch(origin -> origin.kind() == Cause.Kind.FAILURE)) {
            AlertDraft draft = new AlertDraft(alert, Instant.ofEpochMilli(now));
            draft.failed();
            draft.changed().ifPresent(changed -> write(alert, changed));
        }
    }

    /** The alert, or else {@link RejectedException}. */
    public Alert require(String id) {
        Alert alert = ledger.find(id);
        if (alert == null) {
            throw new RejectedException(RejectionCause.UNKNOWN_ALERT, "unknown alert " + Names.quote(id));
        }
        return alert;
    }

    /** Puts an alert on or off the shelf, after its vessel's shelves have changed. */
    public void reviewShelves(Alert alert, long now) {
        AlertLifecycle.shelve(alert, ledger.isUnderShelf(alert), Instant.ofEpochMilli(now))
                .ifPresent(changed -> write(alert, changed));
    }

    private void write(@Nullable Alert before, Alert changed) {
        // One that is done with keeps the mark that it had.
        boolean moves = (before == null || changed.isCurrent(changed.updatedAt()))
                && changed.shelved() != ledger.isUnderShelf(changed);
        Alert alert = moves
                ? AlertLifecycle.shelve(changed, !changed.shelved(), changed.updatedAt())
                        .orElseThrow()
                : changed;
        if (alert.stillOpen()) {
            open.put(Subject.of(alert), alert);
        } else if (before != null && before.stillOpen()) {
            open.remove(Subject.of(alert));
        }
        ledger.write(before, alert);
    }
}

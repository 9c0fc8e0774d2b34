package io.fleetrisk.risk.alerts;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How an alert is raised, escalated, acknowledged and cleared. Each change gives the next state, or nothing if there is none. */
final class AlertLifecycle {
    private AlertLifecycle() {}

    /** A new alert, for a verdict that has grounds. */
    static Alert raise(String id, Verdict verdict, Instant now) {
        AlertDraft draft = AlertDraft.blank(id, verdict.subject(), Instant.ofEpochMilli(verdict.since()), now);
        return review(draft, verdict, now).orElseThrow();
    }

    /** A new alert for an alarm that newer events had ended before it arrived. */
    static Alert raiseEnded(String id, Verdict verdict, long until, Instant now) {
        AlertDraft draft = new AlertDraft(raise(id, verdict, now), now);
        draft.causes.replaceAll(cause -> cause.endedAt(until));
        draft.clear("newer events had ended it before it arrived");
        return draft.changed().orElseThrow();
    }

    static Optional<Alert> review(Alert open, Verdict verdict, Instant now) {
        return review(new AlertDraft(open, now), verdict, now);
    }

    /**
     * Clears, escalates or eases an open alert. It escalates on a new cause, a new ground, or a higher level or priority. It gives
     * up the ground of an equipment alarm that has ended.
     */
    private static Optional<Alert> review(AlertDraft draft, Verdict verdict, Instant now) {
        Map<Cause.Origin, Symptom> symptoms = verdict.byOrigin();
        List<Cause> before = List.copyOf(draft.causes);
        draft.causes.replaceAll(cause -> endIfOver(cause, symptoms.get(cause.origin()), now));
        draft.action = verdict.action();
        if (!verdict.holds()) {
            draft.clear(verdict.reason().apply(List.of()));
            return draft.changed();
        }
        boolean news = addCauses(draft, verdict.symptoms());
        Level level = draft.level.max(verdict.level());
        Level priority = draft.priority.max(priority(draft.causes, level, verdict));
        news |= level != draft.level || priority != draft.priority;
        news |= draft.grounds.addAll(verdict.grounds());
        boolean eased = !verdict.alarmHolds() && draft.grounds.remove(Alert.Ground.CONDITION);
        draft.level = level;
        draft.priority = priority;
        if (news || eased || !draft.causes.equals(before)) {
            draft.reason = verdict.reason().apply(newestFirst(draft.causes, symptoms));
        }
        if (news) {
            draft.step();
        } else if (eased) {
            draft.note(Alert.Action.EASED, draft.reason);
        }
        return draft.changed();
    }

    /** What rests on a learned deviation alone is at most medium. */
    private static Level priority(List<Cause> causes, Level level, Verdict verdict) {
        Level full = causes.isEmpty() ? level : level.max(verdict.severity());
        if (causes.stream().anyMatch(cause -> cause.kind() != Cause.Kind.LEARNED)) {
            return full;
        }
        Level capped = full.isAbove(Level.MEDIUM) ? Level.MEDIUM : full;
        return verdict.levelCounts() ? capped.max(level) : capped;
    }

    /** A cause with no symptom has left the model. */
    private static Cause endIfOver(Cause cause, @Nullable Symptom symptom, Instant now) {
        if (!cause.stands() || (symptom != null && symptom.presence() != Symptom.Presence.ABSENT)) {
            return cause;
        }
        return cause.endedAt(symptom == null ? now.toEpochMilli() : symptom.time());
    }

    /** Returns whether one of them is news. */
    private static boolean addCauses(AlertDraft draft, List<Symptom> symptoms) {
        Set<Cause.Origin> standing = draft.causes.stream()
                .filter(Cause::stands)
                .map(Cause::origin)
                .collect(Collectors.toCollection(HashSet::new));
        boolean news = false;
        for (Symptom symptom : symptoms) {
            Cause.Origin origin = symptom.origin();
            if (symptom.presence() == Symptom.Presence.PRESENT
                    && standing.size() < Limits.STANDING_CAUSES
                    && !standing.contains(origin)) {
                news |= isNews(origin, standing);
                standing.add(origin);
                draft.causes.add(origin.from(symptom.time()));
            }
        }
        return news;
    }

    /** A reading at its limit and the same sensor's {@code ALARM} tell one thing twice. A failure tells more than either, and each more than a deviation. */
    private static boolean isNews(Cause.Origin origin, Set<Cause.Origin> standing) {
        return origin.kind() == Cause.Kind.FAILURE
                || standing.stream()
                        .noneMatch(other -> other.kind() != Cause.Kind.LEARNED && origin.sharesSensorWith(other));
    }

    private static List<Symptom> newestFirst(List<Cause> causes, Map<Cause.Origin, Symptom> symptoms) {
        List<Symptom> standing = causes.stream()
                .filter(Cause::stands)
                .map(cause -> requireNonNull(symptoms.get(cause.origin())))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(standing);
        return standing;
    }

    static Optional<Alert> shelve(Alert alert, boolean covered, Instant now) {
        AlertDraft draft = new AlertDraft(alert, now);
        draft.shelve(covered);
        return draft.changed();
    }

    /** Gives an alert of release 1 the causes that stand on its grounds. They are no news. */
    static Alert adopt(Alert open, Verdict verdict) {
        AlertDraft draft = new AlertDraft(open, open.updatedAt());
        verdict.symptoms().stream()
                .filter(symptom -> symptom.presence() == Symptom.Presence.PRESENT
                        && open.grounds().contains(symptom.origin().kind().ground()))
                .limit(Limits.STANDING_CAUSES)
                .forEach(symptom -> draft.causes.add(symptom.origin().from(symptom.time())));
        Map<Cause.Origin, Symptom> symptoms = verdict.byOrigin();
        if (!draft.causes.isEmpty()) {
            draft.reason = verdict.reason().apply(newestFirst(draft.causes, symptoms));
        }
        return draft.changed().orElse(open);
    }

    /**
     * Gives a cause the bounds that late events have shown.
     *
     * @param within a time in the spell, as the alert has it
     * @param again the same origin's next spell, if it stands and the alert had taken the two for one
     */
    static Optional<Alert> correct(Alert alert, long within, Cause corrected, @Nullable Cause again, Instant now) {
        AlertDraft draft = new AlertDraft(alert, now);
        for (int place = draft.causes.size() - 1; place >= 0; place--) {
            Cause cause = draft.causes.get(place);
            if (cause.origin().equals(corrected.origin()) && cause.since().toEpochMilli() <= within) {
                // Its own cause may have been dropped for age, and this be an earlier one.
                if (cause.until() == null
                        || (!corrected.stands() && within <= cause.until().toEpochMilli())) {
                    draft.causes.set(place, corrected);
                }
                break;
            }
        }
        if (again != null) {
            draft.causes.add(again);
            draft.step();
        }
        return draft.changed();
    }

    /**
     * Records an acknowledgement, unless the history already has it. The alert is seen only if it covers the newest step.
     *
     * @param received when it reached Kafka
     * @throws RejectedException if it names a step that has not been made
     */
    static Optional<Alert> acknowledge(Alert alert, Acknowledgement event, Instant received, Instant now) {
        Integer named = event.step();
        if (named != null && named > alert.step()) {
            throw new RejectedException(RejectionCause.UNKNOWN_ALERT, alert.lacks(named));
        }
        if (alert.history().stream()
                .anyMatch(e -> e.action() == Alert.Action.ACKNOWLEDGED
                        && e.time().equals(event.time())
                        && event.by().equals(e.by())
                        && e.note().equals(event.note())
                        && (named == null || e.step() == named))) {
            return Optional.empty();
        }
        int covered = named != null
                ? named
                : newestStepBefore(alert, event.time().isBefore(received) ? event.time() : received);
        AlertDraft draft = new AlertDraft(alert, now);
        draft.seen |= covered == alert.step();
        draft.add(new Alert.Entry(
                event.time(), Alert.Action.ACKNOWLEDGED, alert.level(), event.by(), event.note(), covered));
        return draft.changed();
    }

    /** Whoever has the id has seen the raising. */
    private static int newestStepBefore(Alert alert, Instant time) {
        if (alert.steppedAt().isBefore(time)) {
            return alert.step();
        }
        return alert.history().stream()
                .filter(entry ->
                        entry.action() == Alert.Action.ESCALATED && entry.time().isBefore(time))
                .mapToInt(Alert.Entry::step)
                .max()
                .orElse(1);
    }
}

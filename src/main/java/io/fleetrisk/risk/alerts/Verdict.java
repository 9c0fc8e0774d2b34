package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Level;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the alert rules say of one subject at one moment.
 *
 * @param severity the least priority, once the equipment has been in alarm
 * @param grounds those that raise an alert
 * @param holds whether an open alert stays open; within the deadband it does, with no grounds
 * @param alarmHolds whether the equipment is in alarm, or within the deadband of it
 * @param levelCounts whether the level sets the priority even with no alarm: it does unless only a learned deviation has raised it
 * @param since the event time of what moved the index, for an alert that has no cause
 * @param reason puts the symptoms that stand into words
 */
public record Verdict(
        Subject subject,
        Level level,
        Level severity,
        @Nullable String action,
        List<Alert.Ground> grounds,
        boolean holds,
        boolean alarmHolds,
        boolean levelCounts,
        List<Symptom> symptoms,
        long since,
        Function<List<Symptom>, String> reason) {

    Map<Cause.Origin, Symptom> byOrigin() {
        return symptoms.stream().collect(Collectors.toMap(Symptom::origin, symptom -> symptom));
    }

    /** Ends any alert on something that the model no longer has. */
    static Verdict removed(Alert open, long now) {
        return new Verdict(
                Subject.of(open),
                Level.LOW,
                Level.LOW,
                open.action(),
                List.of(),
                false,
                false,
                false,
                List.of(),
                now,
                standing -> "it is no longer in the model");
    }
}

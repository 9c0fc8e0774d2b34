package io.fleetrisk.risk.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.evidence.Contact;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.VesselEvidence;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** When a vessel's data calls for an alert. */
final class DataRules {
    private DataRules() {}

    /** Whether the data could raise an alert. It is cheap, since every vessel is asked each second. */
    static boolean inDoubt(VesselEvidence vessel, Duration silentAfter, long now) {
        return now - vessel.contact().fresh() > silentAfter.toMillis()
                || !vessel.faultySignals().isEmpty();
    }

    /**
     * @param mayBeQueued whether its traffic could still be waiting unread, in which case silence raises nothing
     * @param standing the causes of its open alert, whose ends are dated
     */
    static Verdict verdict(
            VesselEvidence vessel, Duration silentAfter, boolean mayBeQueued, Set<Cause.Origin> standing, long now) {
        Contact contact = vessel.contact();
        boolean silent = now - contact.heard() > silentAfter.toMillis();
        boolean outOfDate = now - contact.fresh() > silentAfter.toMillis();
        Symptom.Presence quiet = mayBeQueued ? Symptom.Presence.LINGERING : Symptom.Presence.PRESENT;
        List<Symptom> symptoms = new ArrayList<>();
        symptoms.add(link(
                Cause.Kind.SILENT,
                silent ? quiet : Symptom.Presence.ABSENT,
                contact.heard(),
                "silent: nothing received since %s"));
        symptoms.add(link(
                Cause.Kind.CLOCK,
                outOfDate && !silent ? quiet : Symptom.Presence.ABSENT,
                silent ? contact.heard() : contact.fresh(),
                "traffic has carried only stale or impossible times since %s; check the ship's clock"));
        Map<Cause.Origin, Symptom> sensors = new LinkedHashMap<>();
        for (String signal : vessel.faultySignals()) {
            for (Sensor sensor : vessel.faultySensors(signal)) {
                Cause.Origin origin = new Cause.Origin(signal, sensor.source(), Cause.Kind.FAULTY);
                sensors.put(origin, sensor(origin, Symptom.Presence.PRESENT, sensor.newestReading()));
            }
        }
        for (Cause.Origin origin : standing) {
            if (origin.signal() != null && !sensors.containsKey(origin)) {
                long time = vessel.newestReading(origin.signal(), requireNonNullElse(origin.source(), ""))
                        .orElse(now);
                sensors.put(origin, sensor(origin, Symptom.Presence.ABSENT, time));
            }
        }
        symptoms.addAll(sensors.values());
        List<Alert.Ground> grounds = symptoms.stream()
                .filter(symptom -> symptom.presence() == Symptom.Presence.PRESENT)
                .map(symptom -> symptom.origin().kind().ground())
                .distinct()
                .toList();
        return new Verdict(
                Subject.data(vessel.vessel().id()),
                Level.MEDIUM,
                Level.MEDIUM,
                null,
                grounds,
                outOfDate || !grounds.isEmpty(),
                false,
                symptoms,
                now,
                DataRules::reason);
    }

    private static Symptom link(Cause.Kind kind, Symptom.Presence presence, long time, String words) {
        return new Symptom(
                new Cause.Origin(null, null, kind),
                presence,
                time,
                Sensor.NEVER,
                () -> words.replace(
                        "%s",
                        Instant.ofEpochMilli(time)
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toString()));
    }

    private static Symptom sensor(Cause.Origin origin, Symptom.Presence presence, long time) {
        return new Symptom(
                origin,
                presence,
                time,
                Sensor.NEVER,
                () -> Wording.sensor(requireNonNull(origin.signal()), origin.source()));
    }

    private static String reason(List<Symptom> standing) {
        List<String> reasons = new ArrayList<>();
        List<String> faulty = new ArrayList<>();
        standing.forEach(symptom -> (symptom.origin().signal() == null ? reasons : faulty)
                .add(symptom.words().get()));
        if (!faulty.isEmpty()) {
            reasons.add("readings outside the valid range on " + Wording.some(faulty, ", "));
        }
        return reasons.isEmpty() ? "data is arriving, current and in range" : String.join("; ", reasons);
    }
}

package io.fleetrisk.risk.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.evidence.Contact;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** When a vessel's data calls for an alert. */
final class DataRules {
    private static final Map<Cause.Kind, String> OPENINGS =
            Map.of(Cause.Kind.FAULTY, "readings outside the valid range on ", Cause.Kind.FROZEN, "frozen readings on ");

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
            SignalState state = vessel.state(signal);
            for (Sensor sensor :
                    state.sensors().stream().filter(state::isFaulty).toList()) {
                Cause.Origin origin = new Cause.Origin(
                        signal, sensor.source(), sensor.isOutOfRange() ? Cause.Kind.FAULTY : Cause.Kind.FROZEN);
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
                true,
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
        Map<Cause.Kind, List<String>> words = new EnumMap<>(Cause.Kind.class);
        standing.forEach(symptom -> words.computeIfAbsent(symptom.origin().kind(), kind -> new ArrayList<>())
                .add(symptom.words().get()));
        List<String> reasons = new ArrayList<>();
        words.forEach((kind, each) -> reasons.add(OPENINGS.getOrDefault(kind, "") + Wording.some(each, ", ")));
        return reasons.isEmpty() ? "data is arriving, current and in range" : String.join("; ", reasons);
    }
}

package io.fleetrisk.risk.alerts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Levels;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Rise;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.evidence.Degrees;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Remarks;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SensorPart;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.Supposing;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.Sisters;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** When a hazard on a vessel calls for an alert. */
final class HazardRules {
    private static final double INDEX_DEADBAND = 0.03;
    private static final double NOISE = 1e-9;

    private HazardRules() {}

    /** Whether a hazard would raise an alert. It is cheap, since every line of every ranking is asked. */
    static boolean raises(double condition, double index, double baseline, Levels levels) {
        return condition >= 1 || isRaised(index, baseline, levels);
    }

    private static boolean isRaised(double index, double baseline, Levels levels) {
        Level level = levels.of(index);
        return level.isAbove(Level.MEDIUM) && level.isAbove(levels.of(baseline));
    }

    private static boolean isRaised(RankedHazard line, Levels levels) {
        return isRaised(line.riskIndex(), baseline(line), levels);
    }

    private static boolean indexHolds(RankedHazard line, Levels levels) {
        Level baselineLevel = levels.of(baseline(line));
        double threshold = baselineLevel == Level.HIGH ? levels.critical() : levels.high();
        return baselineLevel != Level.CRITICAL
                && line.riskIndex() > Math.max(threshold - INDEX_DEADBAND, baseline(line)) + NOISE;
    }

    static double baseline(RankedHazard line) {
        return requireNonNullElse(line.baselineIndex(), 0.0);
    }

    /** What a link says now. The reading that has just been applied, if any, dates the parts that it speaks for. */
    static List<Symptom> symptoms(SignalLink link, @Nullable Observation event) {
        Signal signal = link.state().signal();
        List<Symptom> symptoms = new ArrayList<>();
        for (SensorPart part : link.parts()) {
            Cause.Origin origin = new Cause.Origin(signal.id(), part.source(), Cause.Kind.of(part.kind()));
            long time = event != null && dates(event, part, link) ? event.time() : part.turned();
            // A recent peak keeps a deviation standing, but starts none.
            int lingering = part.kind() == SensorPart.Kind.LEARNED ? Math.min(link.recentPeak(), Degrees.FULL - 1) : 0;
            Symptom.Presence presence = Symptom.Presence.of(Math.max(part.degree(), lingering));
            boolean waits =
                    link.isWaiting() && part.kind() != SensorPart.Kind.FAILURE && presence == Symptom.Presence.PRESENT;
            symptoms.add(new Symptom(
                    origin,
                    waits ? Symptom.Presence.LINGERING : presence,
                    time,
                    part.kind() == SensorPart.Kind.READING
                            ? requireNonNull(part.sensor()).outOfAlarmBefore(time, link.listing())
                            : Sensor.NEVER,
                    () -> part.kind() == SensorPart.Kind.LEARNED
                            ? signal.id() + " "
                                    + requireNonNull(link.deviation()).describe(signal.unit())
                            : Wording.event(
                                    signal.id(),
                                    origin.source(),
                                    part.event(),
                                    part.event() == ConditionKind.READING ? part.value() : null,
                                    signal.unit())));
        }
        return symptoms;
    }

    /** A late reading can tip a median or a mean of slots. */
    private static boolean dates(Observation event, SensorPart part, SignalLink link) {
        String id = requireNonNull(event.signal()).id();
        boolean own = id.equals(link.listing().id());
        return event.kind() == ConditionKind.READING
                && switch (part.kind()) {
                    case READING -> own && event.source().equals(part.source());
                    case LEARNED ->
                        event.time() < part.time()
                                && (own
                                        || requireNonNull(link.listing().learn())
                                                .against()
                                                .contains(id));
                    case ALARM, FAILURE -> false;
                };
    }

    /**
     * The verdict on a hazard.
     *
     * @param line absent for an unrated hazard
     */
    static Verdict verdict(
            VesselRisk risk,
            String hazardId,
            @Nullable RankedHazard line,
            @Nullable Observation event,
            Supplier<Sisters> sisters,
            long now) {
        List<SignalLink> links = risk.links(hazardId);
        List<Symptom> symptoms =
                links.stream().flatMap(link -> symptoms(link, event).stream()).toList();
        Levels levels = risk.assessment().levels();
        boolean alarm = symptoms.stream().anyMatch(symptom -> symptom.presence() == Symptom.Presence.PRESENT);
        boolean waits = !alarm && links.stream().anyMatch(SignalLink::isWaiting);
        boolean raised = line != null && isRaised(line, levels);
        List<Alert.Ground> grounds = new ArrayList<>(0);
        if (alarm) {
            grounds.add(Alert.Ground.CONDITION);
        }
        if (raised && !waits) {
            grounds.add(Alert.Ground.LEVEL);
        }
        boolean levelCounts = raised
                && !waits
                && (links.stream().allMatch(link -> link.listing().learn() == null)
                        || isRaised(
                                requireNonNull(risk.assess(hazardId, Supposing.NOTHING_LEARNED, sisters.get(), now)),
                                levels));
        boolean alarmHolds = symptoms.stream().anyMatch(symptom -> symptom.presence() != Symptom.Presence.ABSENT);
        boolean flickers = links.stream().anyMatch(link -> link.recentPeak() > 0);
        Hazard hazard = requireNonNull(risk.study().hazard(hazardId));
        return new Verdict(
                Subject.of(risk, hazardId),
                waits ? Level.LOW : level(line),
                risk.study().severity(hazardId),
                hazard.notes().action(),
                grounds,
                raised
                        || alarmHolds
                        || (line != null && indexHolds(line, levels))
                        || (line != null
                                && flickers
                                && indexHolds(
                                        requireNonNull(
                                                risk.assess(hazardId, Supposing.RECENT_PEAKS, sisters.get(), now)),
                                        levels)),
                alarmHolds,
                levelCounts,
                symptoms,
                line == null
                        ? now
                        : Rise.movedAt(line, risk.revisions())
                                .map(Instant::toEpochMilli)
                                .orElse(now),
                standing -> reason(hazard, " is ", line, standing, line == null ? List.of() : Remarks.moves(line)));
    }

    /** The verdict that an alarm would have had, though newer events have ended it. The line is scored as in alarm. */
    static Verdict past(VesselRisk risk, Hazard hazard, @Nullable RankedHazard line, Symptom symptom) {
        return new Verdict(
                Subject.of(risk, hazard.id()),
                level(line),
                risk.study().severity(hazard.id()),
                hazard.notes().action(),
                List.of(Alert.Ground.CONDITION),
                true,
                true,
                false,
                List.of(symptom),
                symptom.time(),
                standing -> reason(hazard, " was ", line, standing, List.of()));
    }

    /** Nobody has said how likely an unrated hazard is, so its alarm is taken as high. */
    private static Level level(@Nullable RankedHazard line) {
        return line == null ? Level.HIGH : line.level();
    }

    /** A ranking's first reason names the worst signal alone. The causes that stand take its place. */
    private static String reason(
            Hazard hazard, String verb, @Nullable RankedHazard line, List<Symptom> standing, List<String> ranked) {
        List<String> reasons = new ArrayList<>(ranked);
        if (!standing.isEmpty()) {
            if (line != null && line.condition() > 0 && !reasons.isEmpty()) {
                reasons.remove(0);
            }
            reasons.add(
                    0,
                    Wording.some(
                            standing.stream()
                                    .map(symptom -> symptom.words().get())
                                    .toList(),
                            "; "));
        }
        return hazard.title()
                + verb
                + (line == null ? "unrated" : line.level() + " at " + Wording.index(line.riskIndex()))
                + (reasons.isEmpty() ? "" : ": " + String.join("; ", reasons));
    }
}

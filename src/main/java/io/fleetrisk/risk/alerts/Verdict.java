package io.fleetrisk.risk.alerts;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Level;
import io.fleetrisk.model.Levels;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.risk.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the alert rules say of one subject at one moment.
 *
 * @param grounds those that raise an alert
 * @param holds whether an open alert stays open; within the deadband it does, with no grounds
 * @param alarmHolds whether the equipment is in alarm, or within the deadband of it
 * @param reason in words; worked out only if the alert changes
 */
public record Verdict(
        Subject subject,
        Level level,
        List<Alert.Ground> grounds,
        boolean holds,
        boolean alarmHolds,
        Supplier<String> reason) {
    /** What at most one open alert is about: a hazard on a vessel or, with neither assessment nor hazard, its data. */
    public record Subject(
            String vesselId,
            @Nullable String assessment,
            @Nullable String hazard) {
        public static Subject of(Alert alert) {
            return new Subject(alert.vesselId(), alert.assessment(), alert.hazard());
        }

        public static Subject data(String vesselId) {
            return new Subject(vesselId, null, null);
        }
    }

    private static final double CONDITION_CLEARS_BELOW = 0.9;
    private static final double INDEX_DEADBAND = 0.03;
    private static final double NOISE = 1e-9;

    /** One for each hazard of the ranking, rated or not. */
    public static List<Verdict> of(Ranking ranking, Levels levels) {
        List<Verdict> verdicts = new ArrayList<>(ranking.hazards().size());
        for (RankedHazard hazard : ranking.hazards()) {
            verdicts.add(of(new Subject(ranking.vesselId(), ranking.assessment(), hazard.id()), hazard, levels));
        }
        for (UnratedHazard hazard : ranking.unrated()) {
            verdicts.add(of(new Subject(ranking.vesselId(), ranking.assessment(), hazard.id()), hazard));
        }
        return verdicts;
    }

    private static Verdict of(Subject subject, RankedHazard hazard, Levels levels) {
        double baseline = requireNonNullElse(hazard.baselineIndex(), 0.0);
        Level baselineLevel = levels.of(baseline);
        List<Alert.Ground> grounds = new ArrayList<>(0);
        if (hazard.condition() >= 1) {
            grounds.add(Alert.Ground.CONDITION);
        }
        if (hazard.level().isAbove(Level.MEDIUM) && hazard.level().isAbove(baselineLevel)) {
            grounds.add(Alert.Ground.LEVEL);
        }
        double threshold = baselineLevel == Level.HIGH ? levels.critical() : levels.high();
        boolean indexHolds = baselineLevel != Level.CRITICAL
                && hazard.riskIndex() > Math.max(threshold - INDEX_DEADBAND, baseline) + NOISE;
        boolean alarmHolds = hazard.condition() >= CONDITION_CLEARS_BELOW;
        boolean holds = !grounds.isEmpty() || alarmHolds || indexHolds;
        return new Verdict(
                subject,
                hazard.level(),
                grounds,
                holds,
                alarmHolds,
                () -> hazard.name() + " is " + hazard.level() + " at " + Wording.index(hazard.riskIndex())
                        + (hazard.reasons().isEmpty() ? "" : ": " + String.join("; ", hazard.reasons())));
    }

    /** Nobody has said how bad an unrated hazard is, so its alarm is taken as high. */
    private static Verdict of(Subject subject, UnratedHazard hazard) {
        boolean alarmHolds = hazard.condition() >= CONDITION_CLEARS_BELOW;
        return new Verdict(
                subject,
                Level.HIGH,
                hazard.condition() >= 1 ? List.of(Alert.Ground.CONDITION) : List.of(),
                alarmHolds,
                alarmHolds,
                () -> hazard.name() + " is unrated"
                        + (hazard.condition() > 0 ? ": " + Wording.worst(hazard.evidence()) : ""));
    }

    /** Ends any alert on something that the model no longer has. */
    public static Verdict removed(Subject subject) {
        return new Verdict(subject, Level.LOW, List.of(), false, false, () -> "it is no longer in the model");
    }
}

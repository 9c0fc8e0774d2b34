package io.fleetrisk.server.views;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rise;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.fleet.RisingHazards;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the vessel list and the metrics need from a ranking, in a few hundred bytes.
 *
 * @param highest the hazard with the greatest risk index; absent if none is rated
 * @param mostRaised the hazard that stands furthest above its baseline; absent if none does
 * @param unrated how many hazards lack a needed judgement
 */
public record RankingSummary(
        String assessment,
        String modelVersion,
        Instant time,
        DataStatus dataStatus,
        @Nullable Headline highest,
        @Nullable Headline mostRaised,
        int unrated,
        Signals signals,
        @JsonIgnore Indices indices,
        @JsonIgnore RisingHazards rising) {

    /** A rise that would show as 0.00 is not worth a headline. */
    private static final double LEAST_RISE = 0.005;

    /** One hazard, without its evidence. */
    public record Headline(
            String hazard,
            String name,
            double riskIndex,
            @Nullable Double baselineIndex,
            Level level) {
        static Headline of(RankedHazard hazard) {
            return new Headline(
                    hazard.id().intern(),
                    hazard.name().intern(),
                    hazard.riskIndex(),
                    hazard.baselineIndex(),
                    hazard.level());
        }
    }

    /** How many distinct signals have each status. */
    public record Signals(int live, int stale, int faulty, int never) {
        public int count(DataStatus status) {
            return switch (status) {
                case LIVE -> live;
                case STALE -> stale;
                case FAULTY -> faulty;
                case NEVER -> never;
            };
        }
    }

    /** Each hazard's risk index, by its position in this instance's assessment. */
    public static final class Indices {
        private final double[] values;

        private Indices(double[] values) {
            this.values = values;
        }

        /** NaN where the hazard is not rated. */
        public double at(int position) {
            return values[position];
        }
    }

    static RankingSummary of(Ranking ranking, Study study) {
        Assessment assessment = study.assessment();
        List<RankedHazard> hazards = ranking.hazards();
        return new RankingSummary(
                assessment.id(),
                ranking.modelVersion().intern(),
                ranking.time(),
                ranking.dataStatus(),
                hazards.stream()
                        .max(Comparator.comparingDouble(RankedHazard::riskIndex))
                        .map(Headline::of)
                        .orElse(null),
                hazards.stream()
                        .filter(hazard -> Rise.of(hazard) >= LEAST_RISE)
                        .max(Comparator.comparingDouble(Rise::of))
                        .map(Headline::of)
                        .orElse(null),
                ranking.unrated().size(),
                signals(ranking),
                indices(hazards, assessment),
                RisingHazards.of(ranking, study));
    }

    /** Over a vessel's rankings; absent while no hazard is rated. */
    public static Optional<Double> greatestIndex(List<RankingSummary> rankings) {
        return tops(rankings).map(Headline::riskIndex).max(Comparator.naturalOrder());
    }

    static Optional<Level> highestLevel(List<RankingSummary> rankings) {
        return tops(rankings).map(Headline::level).max(Comparator.naturalOrder());
    }

    private static Stream<Headline> tops(List<RankingSummary> rankings) {
        return rankings.stream().map(RankingSummary::highest).filter(Objects::nonNull);
    }

    public static DataStatus dataStatus(List<RankingSummary> rankings) {
        return rankings.stream().map(summary -> summary.dataStatus).reduce(DataStatus.NEVER, DataStatus::and);
    }

    private static Signals signals(Ranking ranking) {
        Map<String, DataStatus> statuses = new HashMap<>();
        ranking.hazards().forEach(hazard -> note(hazard.evidence(), statuses));
        ranking.unrated().forEach(hazard -> note(hazard.evidence(), statuses));
        return new Signals(
                Collections.frequency(statuses.values(), DataStatus.LIVE),
                Collections.frequency(statuses.values(), DataStatus.STALE),
                Collections.frequency(statuses.values(), DataStatus.FAULTY),
                Collections.frequency(statuses.values(), DataStatus.NEVER));
    }

    private static void note(List<SignalEvidence> evidence, Map<String, DataStatus> statuses) {
        evidence.forEach(item -> statuses.merge(item.signal(), item.status(), DataStatus::and));
    }

    private static Indices indices(List<RankedHazard> hazards, Assessment assessment) {
        Map<String, Double> byId = new HashMap<>();
        hazards.forEach(hazard -> byId.put(hazard.id(), hazard.riskIndex()));
        return new Indices(assessment.hazards().stream()
                .mapToDouble(hazard -> byId.getOrDefault(hazard.id(), Double.NaN))
                .toArray());
    }
}

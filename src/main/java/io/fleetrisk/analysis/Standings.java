package io.fleetrisk.analysis;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.methods.Ranks;
import io.fleetrisk.methods.Score;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.Ranking;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.ranking.NaturalRanking;
import org.hipparchus.stat.ranking.TiesStrategy;

/** Scores by hazard id, higher for more risk. */
record Standings(Map<String, Double> scores) {
    static Standings of(Assessment assessment, List<Score> scored) {
        Map<String, Double> scores = new LinkedHashMap<>();
        scored.forEach(
                score -> scores.put(assessment.hazards().get(score.hazard()).id(), score.score()));
        return new Standings(scores);
    }

    static Standings of(Ranking ranking) {
        Map<String, Double> scores = new LinkedHashMap<>();
        ranking.hazards().forEach(hazard -> scores.put(hazard.id(), hazard.score()));
        return new Standings(scores);
    }

    List<String> hazards() {
        return List.copyOf(scores.keySet());
    }

    /** The hazards that both have scored, in this one's order. */
    List<String> shared(Standings other) {
        return scores.keySet().stream().filter(other.scores::containsKey).toList();
    }

    /** The ranks of these hazards among themselves: 1, 2, 2, 4. */
    int[] ranks(List<String> hazards) {
        return Ranks.of(hazards.stream()
                .mapToDouble(id -> requireNonNull(scores.get(id)))
                .toArray());
    }

    /** As {@link #ranks}, with ties sharing the mean of their places, as statistics need: 1, 2.5, 2.5, 4. */
    double[] midranks(List<String> hazards) {
        return new NaturalRanking(TiesStrategy.AVERAGE)
                .rank(IntStream.of(ranks(hazards)).asDoubleStream().toArray());
    }

    Map<String, Integer> ranks() {
        List<String> hazards = hazards();
        int[] ranks = ranks(hazards);
        Map<String, Integer> byHazard = new LinkedHashMap<>();
        IntStream.range(0, ranks.length).forEach(i -> byHazard.put(hazards.get(i), ranks[i]));
        return byHazard;
    }
}

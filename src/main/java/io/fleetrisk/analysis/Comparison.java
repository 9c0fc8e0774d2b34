package io.fleetrisk.analysis;

import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.KendallsCorrelation;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/** A ranking beside those of the simpler methods that its paper compares itself with, under the same evidence. */
public record Comparison(long seed, List<Baseline> baselines) {

    /**
     * One simpler method's result. The correlations are with the ranking, over the hazards that both scored; they are
     * absent where either side ties all of those.
     *
     * @param spearman Pearson's correlation of the midranks
     * @param kendall tau-b, which allows for ties
     */
    public record Baseline(
            String id,
            String name,
            @Nullable Double spearman,
            @Nullable Double kendall,
            Map<String, Double> scores,
            Map<String, Integer> ranks,
            List<String> notes) {}

    /** {@code seed} fixes the baselines that sample. */
    public static Comparison of(Study study, Ranking ranking, long seed) {
        return new Comparison(
                seed,
                study
                        .method()
                        .secondOpinions(study.revised(ranking), Study.lifts(ranking, study.assessment()), seed)
                        .stream()
                        .map(opinion -> compare(Standings.of(ranking), opinion))
                        .toList());
    }

    static Baseline compare(Standings own, SecondOpinion opinion) {
        Standings other = new Standings(opinion.scores());
        List<String> shared = own.shared(other);
        Double spearman = null;
        Double kendall = null;
        if (varies(own, shared) && varies(other, shared)) {
            spearman = new PearsonsCorrelation().correlation(own.midranks(shared), other.midranks(shared));
            kendall = new KendallsCorrelation().correlation(own.midranks(shared), other.midranks(shared));
        }
        return new Baseline(
                opinion.id(), opinion.name(), spearman, kendall, opinion.scores(), other.ranks(), opinion.notes());
    }

    private static boolean varies(Standings standings, List<String> hazards) {
        return IntStream.of(standings.ranks(hazards)).anyMatch(rank -> rank > 1);
    }
}

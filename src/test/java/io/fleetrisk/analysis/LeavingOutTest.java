package io.fleetrisk.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.methods.Score;
import io.fleetrisk.model.Assessment;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LeavingOutTest {
    /** Sensitivity skips these trials. */
    @Test
    void aHazardThatBearsOnNoOtherLeavesEveryScoreAsItWas() {
        Map<String, Integer> skipped = new TreeMap<>();
        Random random = new Random(1);
        for (Assessment shipped : ModelFiles.read(Path.of("config")).assessments()) {
            RankingMethod method = Methods.named(shipped.method());
            for (int trial = 0; trial < 12; trial++) {
                Assessment whole = method.option("normalise").isPresent() && trial % 2 == 0
                        ? shipped.withOptions(Map.of("normalise", "true"))
                        : shipped;
                double[] lift = random.ints(whole.hazards().size(), 0, 5)
                        .mapToDouble(quarters -> quarters / 4.0)
                        .toArray();
                Panel panel = method.aggregate(whole);
                Map<String, Double> scores =
                        Standings.of(whole, panel.score(lift)).scores();
                for (Score score : panel.score(lift)) {
                    if (!panel.bearsOnOthers(lift).test(score.hazard())) {
                        skipped.merge(whole.method(), 1, Integer::sum);
                        assertThat(scores).containsAllEntriesOf(without(whole, lift, score.hazard()));
                    }
                }
            }
        }
        assertThat(skipped).containsOnlyKeys("fuzzy-er", "fuzzy-topsis", "if-ahp", "if-fmea");
    }

    private static Map<String, Double> without(Assessment whole, double[] lift, int hazard) {
        int[] kept = IntStream.range(0, lift.length)
                .filter(position -> position != hazard)
                .toArray();
        Assessment rest = whole.withHazards(
                IntStream.of(kept).mapToObj(whole.hazards()::get).toList());
        return Standings.of(
                        rest,
                        Methods.named(rest.method())
                                .aggregate(rest)
                                .score(IntStream.of(kept)
                                        .mapToDouble(position -> lift[position])
                                        .toArray()))
                .scores();
    }
}

package io.fleetrisk.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.analysis.Sensitivity.HazardRanges;
import io.fleetrisk.analysis.Sensitivity.Range;
import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    private static Standings scores(double... scores) {
        Map<String, Double> byId = new LinkedHashMap<>();
        IntStream.range(0, scores.length).forEach(i -> byId.put("H" + i, scores[i]));
        return new Standings(byId);
    }

    private static Ranking baseline(Assessment assessment) {
        return new OfflineVessel(assessment, "v", NOW).ranking();
    }

    private static Sensitivity sensitivity(Assessment assessment, long seed) {
        return Sensitivity.of(Study.of(assessment), baseline(assessment), seed);
    }

    /** Fuzzy TOPSIS on a probability alone, so that the order is that of the experts' mean. A row for each expert. */
    private static Assessment probabilities(int[]... experts) {
        List<Judgement> judgements = new ArrayList<>();
        for (int e = 0; e < experts.length; e++) {
            for (int h = 0; h < experts[e].length; h++) {
                judgements.add(new Judgement(new Cell.Rating("E" + e, "H" + h, "P"), String.valueOf(experts[e][h])));
            }
        }
        return Assessment.of(
                "a",
                "fuzzy-topsis",
                List.of(Criterion.of("P", true)),
                IntStream.range(0, experts.length)
                        .mapToObj(e -> Expert.of("E" + e))
                        .toList(),
                IntStream.range(0, experts[0].length)
                        .mapToObj(h -> Hazard.of("H" + h, "H" + h))
                        .toList(),
                judgements);
    }

    @Test
    void kendallsWFollowsItsFormulaWithTies() {
        // Midranks (1,2,3,4), (1.5,1.5,3,4), (2,1,4,3): sums 4.5, 4.5, 10, 11, so S = 36.5; W = 12 × 36.5/(9 × 60 − 3 ×
        // 6).
        Concordance panel = Concordance.of(List.of(scores(4, 3, 2, 1), scores(4, 4, 2, 1), scores(3, 4, 1, 2)))
                .orElseThrow();

        assertThat(panel.kendallW()).isCloseTo(438.0 / 522, within(1e-12));
        assertThat(panel.agreement()).isEqualTo("good");
    }

    @Test
    void kendallsWRunsFromOpposedToUnanimous() {
        assertThat(Concordance.of(List.of(scores(1, 2, 3), scores(3, 2, 1)))
                        .orElseThrow()
                        .kendallW())
                .isZero();
        // With two degrees of freedom the chi-squared tail is exp(−x/2), and x = m(n − 1)W = 4.
        Concordance unanimous =
                Concordance.of(List.of(scores(1, 2, 3), scores(1, 5, 9))).orElseThrow();
        assertThat(unanimous.kendallW()).isEqualTo(1);
        assertThat(unanimous.pValue()).isCloseTo(Math.exp(-2), within(1e-9));
    }

    @Test
    void statisticsAreAbsentWhereThereIsNoOrder() {
        assertThat(Concordance.of(List.of(scores(1, 2)))).isEmpty();
        assertThat(Concordance.of(List.of(scores(1, 1), scores(2, 2)))).isEmpty();
        assertThat(Comparison.compare(
                                scores(1, 2),
                                new SecondOpinion("x", "X", scores(5, 5).scores(), List.of()))
                        .spearman())
                .isNull();
    }

    @Test
    void oneSwapInFourGivesTheTextbookCorrelations() {
        Comparison.Baseline other = Comparison.compare(
                scores(4, 3, 2, 1),
                new SecondOpinion("x", "X", scores(3, 4, 2, 1).scores(), List.of()));

        assertThat(other.spearman()).isCloseTo(1 - 6.0 * 2 / (4 * 15), within(1e-12));
        assertThat(other.kendall()).isCloseTo((5 - 1) / 6.0, within(1e-12));
    }

    @Test
    void leavingOutTheOutlierSwapsTwoHazardsButLeavingOutAHazardSwapsNone() {
        // Means 8, 5 and 4.33; without the last expert, 8, 4 and 5.
        Sensitivity result =
                sensitivity(probabilities(new int[] {8, 4, 5}, new int[] {8, 4, 5}, new int[] {8, 7, 3}), 1);

        assertThat(result.hazards())
                .extracting(HazardRanges::expertLeftOut)
                .containsExactly(new Range(1, 1), new Range(2, 3), new Range(2, 3));
        assertThat(result.hazards())
                .extracting(HazardRanges::hazardLeftOut)
                .containsExactly(new Range(1, 1), new Range(2, 2), new Range(3, 3));
    }

    @Test
    void perturbedWeightsSwapOnlyHazardsWithinTheirReach() {
        // The second and third swap once E1 weighs 4/3 of E0; a change of 25% reaches 5/3. The first is out of reach.
        Sensitivity result = sensitivity(probabilities(new int[] {8, 6, 2}, new int[] {8, 2, 5}), 1);

        assertThat(result.hazards())
                .extracting(HazardRanges::weightsPerturbed)
                .containsExactly(new Range(1, 1), new Range(2, 3), new Range(2, 3));
    }

    /** Fuzzy TOPSIS with a probability of 2 throughout, and a row of the consequences X and Y for each hazard. */
    private static Assessment consequences(double[]... hazards) {
        List<Judgement> judgements = new ArrayList<>();
        for (int h = 0; h < hazards.length; h++) {
            judgements.add(Cases.rating("E", "H" + h, "P", "2"));
            judgements.add(Cases.rating("E", "H" + h, "X", String.valueOf(hazards[h][0])));
            judgements.add(Cases.rating("E", "H" + h, "Y", String.valueOf(hazards[h][1])));
        }
        return Assessment.of(
                "a",
                "fuzzy-topsis",
                List.of(Criterion.of("P", true), Criterion.of("X", false), Criterion.of("Y", false)),
                List.of(Expert.of("E")),
                IntStream.range(0, hazards.length)
                        .mapToObj(h -> Hazard.of("H" + h, "H" + h))
                        .toList(),
                judgements);
    }

    /**
     * Worked out from eqs. 5 to 12. Eq. 5 divides X by 9 and Y by 6, so H2's lead of 1 on Y beats H1's of 1.2 on X: scores of
     * 0.2727 and 0.2182. Without H0 the divisor of X is 6.2, and they turn round to 0.4627 and 0.5373.
     */
    @Test
    void leavingOutTheHazardThatSetsAColumnsScaleSwapsTwoOthers() {
        Assessment assessment = consequences(
                        new double[] {5, 2}, new double[] {2.2, 1}, new double[] {1, 2}, new double[] {1, 1})
                .withOptions(Map.of("normalise", "true"));

        List<HazardRanges> ranges = sensitivity(assessment, 1).hazards();

        assertThat(ranges).extracting(HazardRanges::id).containsExactly("H0", "H2", "H1", "H3");
        assertThat(ranges)
                .extracting(HazardRanges::hazardLeftOut)
                .containsExactly(new Range(1, 1), new Range(2, 3), new Range(2, 3), new Range(4, 4));
    }

    /**
     * The order is that of the weighted sum. Y weighs 1/3 of X, and changes of 25% take that to at most 5/9 = 0.556. The first
     * two swap from 0.48, and the last two only from 0.56, as they would if the given weights were passed over.
     */
    @Test
    void perturbedCriterionWeightsSwapOnlyHazardsWithinTheirReach() {
        Assessment assessment = Cases.withCriterionWeights(
                consequences(new double[] {4, 1}, new double[] {3.52, 2}, new double[] {2, 1}, new double[] {1.44, 2}),
                null,
                0.75,
                0.25);

        assertThat(sensitivity(assessment, 1).hazards())
                .extracting(HazardRanges::weightsPerturbed)
                .containsExactly(new Range(1, 2), new Range(1, 2), new Range(3, 3), new Range(4, 4));
    }

    @Test
    void theSeedAloneFixesTheTrials() {
        Assessment fire = Cases.load("engine-room-fire");
        List<Expert> reversed = new ArrayList<>(fire.experts());
        Collections.reverse(reversed);

        assertThat(sensitivity(fire.withExperts(reversed), 7)).isEqualTo(sensitivity(fire, 7));
        assertThat(IntStream.range(0, 4)
                        .mapToObj(seed -> sensitivity(fire, seed).hazards())
                        .distinct())
                .hasSizeGreaterThan(1);
    }

    @Test
    void aHazardThatOnlyOneExpertRatedIsNotedAndKeepsItsPlace() {
        Assessment assessment = Cases.without(
                probabilities(new int[] {8, 4, 2}, new int[] {8, 4, 2}), new Cell.Rating("E1", "H0", "P")::equals);

        Sensitivity result = sensitivity(assessment, 1);

        assertThat(result.notes()).containsExactly("Without expert E0, these hazards are unrated: H0.");
        assertThat(result.hazards().get(1).expertLeftOut()).isEqualTo(new Range(2, 2));
        assertThat(result.concordance().hazards()).isEqualTo(2);
    }

    @Test
    void aTrialThatCannotBeRankedIsNotedAndTheRestGoOn() {
        Assessment assessment = Cases.withExpertWeights(probabilities(new int[] {8, 4}, new int[] {3, 4}), 1.0, 0.0);

        Sensitivity result = sensitivity(assessment, 1);

        assertThat(result.notes()).first().asString().startsWith("Without expert E0 there is no ranking");
        assertThat(result.hazards().get(0).overall()).isEqualTo(new Range(1, 1));
    }

    @Test
    void anExplanationPartsWhatJudgementsAndEvidenceAdded() {
        Assessment lng = Cases.load("lng-transfer");
        OfflineVessel vessel = new OfflineVessel(lng, "v", NOW);
        vessel.accept(new JudgementEvent("v", NOW, lng.id(), new Cell.Rating("panel", "S17", "P"), "5"));
        vessel.accept(ConditionEvent.reading("v", NOW, "cargo-filter/differential-pressure", 0.8));

        Explanation explanation = Explanation.of(lng, vessel.ranking());

        // The probability goes from 3.2 to 5 by the judgement and on to 6.5 by a lift of 0.5; the index spans 12.
        Explanation.Movement filter = explanation.hazards().get(0);
        assertThat(filter.id()).isEqualTo("S17");
        assertThat(filter.baselineRank()).isEqualTo(5);
        assertThat(filter.byJudgements()).isCloseTo(1.8 / 12, within(1e-9));
        assertThat(filter.byEvidence()).isCloseTo(1.5 / 12, within(1e-9));
        assertThat(explanation.judgements())
                .filteredOn(testimony -> testimony.revisedAt() != null)
                .containsExactly(new Explanation.Testimony("panel", "S17", "P", null, null, "5", NOW, "3.2"));
        assertThat(explanation.tables().get(0).rows()).anyMatch(row -> row.contains("S17") && row.contains(6.5));
    }
}

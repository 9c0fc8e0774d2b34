package io.fleetrisk.methods.multimoora;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.Ranks;
import io.fleetrisk.methods.Score;
import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Term;
import io.fleetrisk.weights.ComparisonMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables are those of Wang et al. (2022). */
class IntuitionisticMultimooraTest {
    private static final String CASE = "engine-room-fire";
    private static final Assessment FIRE = Cases.load(CASE);
    private static final Assessment PINNED = Cases.withCriterionWeights(FIRE, 0.38, 0.32, 0.30);
    private static final Assessment BY_CONSENSUS = Cases.withExpertWeights(FIRE, null, null, null, null);
    private static final List<String> HAZARDS = Ids.ofHazards(FIRE);

    private static double[] expected(String pointer) {
        return Cases.numbers(Cases.expected(CASE, pointer));
    }

    private static double[] scores(Assessment assessment) {
        return Cases.scores(assessment).values().stream()
                .mapToDouble(Score::score)
                .toArray();
    }

    @Test
    void givesTheComputedFigures() {
        Cases.assertScores(Cases.scores(FIRE), Cases.expected(CASE, "/computed/hazards"));
        assertThat(Cases.numbers(Cases.panel(FIRE).criterionWeights()))
                .containsExactly(expected("/computed/criterionWeights"), within(1e-5));
    }

    @Test
    void reproducesWangTables9And10() {
        assertThat(Cases.numbers(Cases.panel(FIRE).criterionWeights()))
                .containsExactly(expected("/published/criterionWeights"), within(0.004));
        Table normalised = Cases.table(FIRE, "normalised");
        for (String hazard : HAZARDS) {
            for (int j = 0; j < 3; j++) {
                assertThat(Cases.row(normalised, hazard, FIRE.criteria().get(j).id()))
                        .containsExactly(expected("/published/table10Normalised/" + hazard + "/" + j), within(1e-4));
            }
        }
    }

    @Test
    void reproducesWangTables11To13() {
        Table ratio = Cases.table(PINNED, "ratio");
        Table reference = Cases.table(PINNED, "reference");
        Table utility = Cases.table(PINNED, "utility");
        for (String hazard : HAZARDS) {
            assertThat(Arrays.copyOf(Cases.row(ratio, hazard), 6))
                    .containsExactly(expected("/published/table11Ratio/" + hazard), within(1e-3));
            assertThat(Arrays.copyOf(Cases.row(reference, hazard), 3))
                    .containsExactly(expected("/published/table12Deviation/" + hazard), within(1e-3));
            assertThat(Arrays.stream(Cases.row(utility, hazard))
                            .limit(6)
                            .map(u -> 1 / u)
                            .toArray())
                    .containsExactly(expected("/published/table13InverseUtility/" + hazard), within(0.003));
        }
    }

    /** Eq. 4 divides by a narrow width, which magnifies the rounding of the paper's inputs; hence 1%. */
    @Test
    void reproducesTheDefuzzifiedValuesOfWangTables11And13() {
        double[] ratios = Cases.column(Cases.table(PINNED, "ratio"), "Defuzzified");
        double[] utilities = Cases.column(Cases.table(PINNED, "utility"), "Defuzzified 1/U");
        double[] printedRatios = expected("/published/table11Defuzzified");
        double[] printedUtilities = expected("/published/table13Defuzzified");
        for (int i = 0; i < HAZARDS.size(); i++) {
            assertThat(ratios[i]).isCloseTo(printedRatios[i], within(Math.max(0.01 * printedRatios[i], 5e-5)));
            assertThat(utilities[i]).isCloseTo(printedUtilities[i], within(0.01 * Math.abs(printedUtilities[i])));
        }
    }

    @ParameterizedTest
    @CsvSource({"median, 0.87", "entropy, 0.77"})
    void neitherFusionReproducesWangTable14ButTheMedianComesNearer(String fusion, double correlation) {
        double[] scores = scores(FIRE.withOptions(Map.of("fusion", fusion)));
        assertThat(-new SpearmansCorrelation().correlation(scores, expected("/published/table14Rank")))
                .isCloseTo(correlation, within(0.005));
    }

    @Test
    void theMedianKeepsTheTopThreeAndTheLastOfWangTable14() {
        int[] ranks = Ranks.of(scores(FIRE));
        double[] printed = expected("/published/table14Rank");
        for (int i = 0; i < ranks.length; i++) {
            assertThat(ranks[i] <= 3).isEqualTo(printed[i] <= 3);
            assertThat(ranks[i] == 12).isEqualTo(printed[i] == 12);
        }
    }

    @Test
    void withoutGivenWeightsTheExpertsReachConsensusInTenRounds() {
        Panel panel = Cases.panel(BY_CONSENSUS);
        assertThat(Cases.numbers(panel.expertWeights()))
                .containsExactly(expected("/computed/consensusWeightsOfComparisonsCsv"), within(1e-5));
        assertThat(Cases.column(Cases.table(BY_CONSENSUS, "consensus"), "Rounds"))
                .containsOnly(10);
        assertThat(Arrays.stream(Cases.column(Cases.table(BY_CONSENSUS, "consensus-indices"), "At the end")))
                .hasSize(6)
                .allMatch(index -> index <= 1.01);
        assertThat(panel.warnings()).singleElement().asString().contains("inconsistent", "expert E1");
    }

    @Test
    void aLiveComparisonMovesConsensusWeightsButNotGivenOnes() {
        List<Judgement> revision = List.of(Cases.pair("E1", null, "B13", "B11", "1/9"));
        assertThat(Cases.panel(BY_CONSENSUS.revised(revision)).expertWeights())
                .isNotEqualTo(Cases.panel(BY_CONSENSUS).expertWeights());
        assertThat(Cases.scores(FIRE.revised(revision))).isEqualTo(Cases.scores(FIRE));
    }

    @Test
    void consensusNeedsEveryExpert() {
        Assessment partial = Cases.without(
                BY_CONSENSUS, cell -> cell instanceof Cell.Pair && cell.expert().equals("E3"));
        assertThatThrownBy(() -> Cases.method(partial).checkComplete(partial))
                .hasMessageStartingWith("expert E3: every pair of hazards is missing");
        assertThat(Cases.panel(partial).expertWeights().values()).containsOnly(0.25);
        assertThat(Cases.panel(partial).warnings()).singleElement().asString().endsWith("missing from E3");
    }

    @Test
    void theLikelihoodMustRaiseTheRisk() {
        Criterion lowers = new Criterion("C", "C", null, true, false, true, List.of());
        assertThatThrownBy(() -> Cases.panel(FIRE.withCriteria(List.of(lowers))))
                .hasMessageContaining("must be 'raises'");
    }

    @Test
    void aRatingMayBeWrittenOutButIsNoBareNumber() {
        Assessment written =
                FIRE.revised(List.of(Cases.rating("E1", "B11", "S", "(0.07, 0.13, 0.19; 0.06, 0.13, 0.20)")));
        assertThat(Cases.scores(written)).isEqualTo(Cases.scores(FIRE));
        assertThatThrownBy(() -> Cases.panel(FIRE.revised(List.of(Cases.rating("E1", "B11", "S", "1")))))
                .hasMessageContaining("unknown term '1'");
    }

    @Test
    void aScaleOfZerosAndPreferencesOfZeroGiveFiniteScores() {
        Assessment zeros = Cases.withTerms(FIRE, "S", new Term("nil", "Nil", "0"))
                .withHazards(HAZARDS.stream()
                        .map(id -> new Hazard(id, id, null, null, null, 0.0, List.of()))
                        .toList())
                .revised(FIRE.judgements().stream()
                        .filter(j -> j.cell() instanceof Cell.Rating rating
                                && rating.criterion().equals("S"))
                        .map(j -> new Judgement(j.cell(), "nil"))
                        .toList());
        assertThat(Arrays.stream(scores(zeros))).hasSize(12).allMatch(score -> score >= 0 && score <= 1);
    }

    /** B34 leads all three of Tables 11 to 13, and B14 is last in two of them. */
    @Test
    void crispMultimooraRanksByDominance() {
        assertThat(Cases.opinion(FIRE, "crisp-multimoora").scores())
                .containsEntry("B34", 11.0)
                .containsEntry("B24", 9.0)
                .containsEntry("B14", -11.0);
    }

    @Test
    void monteCarloAhpIsSeededAndScattersAroundTheEigenvector() {
        Map<String, Double> sampled = Cases.opinion(FIRE, "monte-carlo-ahp").scores();
        assertThat(Cases.opinion(FIRE, "monte-carlo-ahp").scores()).isEqualTo(sampled);
        assertThat(Cases.method(FIRE)
                        .secondOpinions(FIRE, Cases.noLift(FIRE), 2)
                        .get(1)
                        .scores())
                .isNotEqualTo(sampled);
        List<ComparisonMatrix> matrices = Comparisons.ratios(FIRE, HAZARDS).stream()
                .map(one -> one.matrix(ratio -> ratio))
                .toList();
        assertThat(Cases.numbers(sampled))
                .containsExactly(
                        ComparisonMatrix.geometricMean(matrices, expected("/published/expertWeights"))
                                .priorities(),
                        within(0.002));
    }
}

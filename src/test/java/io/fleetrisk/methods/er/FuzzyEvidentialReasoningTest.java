package io.fleetrisk.methods.er;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.fuzzy.EvidenceCombination;
import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.Score;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Term;
import io.fleetrisk.weights.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables are those of the study of collision between an FPSO and a shuttle tanker. */
class FuzzyEvidentialReasoningTest {
    private static final String CASE = "tandem-offloading";
    private static final Assessment TANDEM = Cases.load(CASE);
    private static final List<String> FAILURES = List.of("CPP", "T", "PRS", "DP");

    private static double[] expected(String pointer) {
        return Cases.numbers(Cases.expected(CASE, pointer));
    }

    /** The first four numbers after the leading weight. */
    private static double[] beliefs(Table table, String... start) {
        return Arrays.copyOfRange(Cases.row(table, start), 1, 5);
    }

    private static Assessment alone(Judgement... ratings) {
        return TANDEM.withJudgements(List.of(ratings));
    }

    private static double[] grades(String criterion, String value) {
        return Cases.row(
                Cases.table(alone(Cases.rating("E1", "CPP", criterion, value)), "ratings"), "CPP", "E1", criterion);
    }

    @Test
    void givesTheComputedFigures() {
        Cases.assertScores(Cases.scores(TANDEM), Cases.expected(CASE, "/computed/hazards"));
        assertThat(Arrays.copyOf(Cases.numbers(Cases.scores(TANDEM).get("CPP").details()), 4))
                .containsExactly(expected("/computed/hazards/CPP/beliefs"), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"E1, 0.002", "E2, 0.002", "E3, 0.02", "E4, 0.02", "E5, 0.002"})
    void reproducesFpsoTableIII(String expert, double tolerance) {
        double[] beliefs = beliefs(Cases.table(TANDEM, "experts"), "CPP", expert);
        assertThat(beliefs).containsExactly(expected("/published/table3/" + expert), within(tolerance));
        assertThat(beliefs).containsExactly(expected("/computed/experts/" + expert), within(1e-5));
    }

    /** The paper rounds its links to two decimals. */
    @Test
    void reproducesTheFpsoStudysLinkAndFirstExpert() {
        assertThat(Cases.row(Cases.table(TANDEM, "links"), "C", "Marginal"))
                .containsExactly(expected("/published/linkOfC2"), within(0.005));
        for (String criterion : List.of("L", "C", "P")) {
            assertThat(Cases.row(Cases.table(TANDEM, "ratings"), "CPP", "E1", criterion))
                    .containsExactly(expected("/published/e1Beliefs/" + criterion), within(0.005));
        }
    }

    @Test
    void reproducesFpsoTableIVaFromThePrintedRows() {
        EvidenceCombination experts = new EvidenceCombination(4);
        Cases.expected(CASE, "/published/table3").forEach(row -> experts.add(0.2, Cases.numbers(row)));
        assertThat(experts.beliefs()).containsExactly(expected("/published/table4aEqualExperts/CPP"), within(1e-4));

        double[] weights = {0.240, 0.287, 0.259, 0.214};
        EvidenceCombination system = new EvidenceCombination(4);
        IntStream.range(0, 4)
                .forEach(i -> system.add(weights[i], expected("/published/table4aEqualExperts/" + FAILURES.get(i))));
        assertThat(system.beliefs()).containsExactly(expected("/published/table4aEqualExperts/system"), within(1e-4));
    }

    @Test
    void reproducesFpsoTableVButForTheMisprintedDp() {
        double[] utilities = IntStream.range(0, 4)
                .mapToDouble(grade -> Utilities.CENTROIDS.score(Shapes.certain(grade, 4)))
                .toArray();
        assertThat(utilities).containsExactly(expected("/published/utilities"), within(5e-4));
        double[] printed = expected("/published/table5EqualExperts");
        printed[3] = 7.855;
        assertThat(FAILURES.stream()
                        .mapToDouble(id -> Utilities.CENTROIDS.score(expected("/published/table4aEqualExperts/" + id)))
                        .toArray())
                .containsExactly(printed, within(1e-3));
        assertThat(Cases.scores(TANDEM).get("CPP").score()).isCloseTo(printed[0], within(0.003));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Critical: 0.6, Catastrophic: 0.3",
                "c4:0,6,c5:0,3",
                "{critical = 60%; C5 = 30 %}",
                "Catastrophic: 3/10, Critical: .6"
            })
    void beliefsMayBeIncomplete(String value) {
        double[] critical = grades("C", "Critical");
        assertThat(grades("C", value))
                .containsExactly(new double[] {0, 0, 0.6 * critical[2], 0.6 * critical[3] + 0.3}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Critical: 0.8, C5: 0.3|sum to 1.1",
                "Critical: 0.2, C4: 0.3|two beliefs",
                "Critical: -0.2|belief from 0 to 1",
                "Critcal: 1|did you mean 'Critical'",
                "(9, 8, 7)|rising",
                "[8, 11]|rising from 0 to 10"
            })
    void aWrongValueSaysWhy(String value, String reason) {
        assertThatThrownBy(() -> grades("C", value)).hasMessageContaining(reason);
    }

    @Test
    void whatMatchesNoTermTakesTheNearestCore() {
        assertThat(grades("L", "10")).containsExactly(grades("L", "Very frequent"));
    }

    /** The one source has a mass of 0.4, out of the 1 − 0.6 · 0.6 · 0.8 that the three weights leave to assign. */
    @Test
    void aSkippedCriterionIsIgnoranceAndLeavesBounds() {
        Score score = Cases.scores(alone(Cases.rating("E1", "CPP", "C", "Catastrophic")))
                .get("CPP");
        double poor = 0.4 / (1 - 0.6 * 0.6 * 0.8);
        assertThat(Cases.numbers(score.details()))
                .containsExactly(
                        new double[] {0, 0, 0, poor, 1 - poor, (poor * 76 + (1 - poor) * 14) / 9, 76.0 / 9},
                        within(1e-12));
        assertThat(score.score()).isCloseTo(poor * 76 / 9 + (1 - poor) * 5, within(1e-12));
    }

    @Test
    void evidenceLiftsALikelihoodThatWasSkipped() {
        Judgement severity = Cases.rating("E1", "CPP", "C", "Marginal");
        assertThat(Cases.scores(alone(severity), 0.5).get("CPP").score())
                .isCloseTo(
                        Cases.scores(alone(severity, Cases.rating("E1", "CPP", "L", "L7: 0.5")))
                                .get("CPP")
                                .score(),
                        within(1e-12));
    }

    /** The known exception to "more lift never lowers an index": the lift takes L from Fair, which P supports. */
    @Test
    void sharplyConflictingBeliefsCanMakeTheIndexDipSlightly() {
        Panel panel = Cases.panel(Cases.withCriterionWeights(
                alone(
                        Cases.rating("E1", "CPP", "L", "L7"),
                        Cases.rating("E1", "CPP", "C", "C2"),
                        Cases.rating("E1", "CPP", "P", "P4"),
                        Cases.rating("E2", "CPP", "L", "L5"),
                        Cases.rating("E2", "CPP", "C", "C4"),
                        Cases.rating("E2", "CPP", "P", "P4")),
                0.1,
                0.1,
                0.8));
        double dip = panel.score(new double[] {0}).get(0).riskIndex()
                - panel.score(new double[] {1}).get(0).riskIndex();
        assertThat(dip).isCloseTo(1e-4, within(5e-5));
    }

    /**
     * The beliefs are from the recursive form of eqs. 3 and 4 in a separate Python implementation, to seven decimals. Table
     * IVb prints 0.0011, 0.0303, 0.2045 and 0.7642, while the same rows give Table IVa to 1e-4.
     */
    @Test
    void fpsoTableIVbDoesNotFollowFromItsExpertWeights() {
        double[] weights = Weights.normalised(new double[] {0.3, 0.5, 0.9, 0.8, 1});
        EvidenceCombination experts = new EvidenceCombination(4);
        IntStream.range(0, 5).forEach(i -> experts.add(weights[i], expected("/published/table3/E" + (i + 1))));
        assertThat(experts.beliefs())
                .containsExactly(new double[] {0.0007419, 0.0218905, 0.1905853, 0.7867876}, within(1e-7));
    }

    @Test
    void anAssessmentCanReplaceAScale() {
        Assessment own = Cases.withTerms(
                alone(Cases.rating("E1", "CPP", "C", "mid")),
                "C",
                new Term("mid", "Middling", "[4, 6]"),
                new Term("top", "Top", "9"));
        assertThat(Cases.row(Cases.table(own, "links"), "C", "Middling")).containsExactly(0, 0.5, 0.5, 0);
        assertThat(Cases.row(Cases.table(own, "links"), "C", "Top")).containsExactly(0, 0, 0, 1);
    }
}

package io.fleetrisk.methods.fmea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.Score;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Nguyen's paper prints no ratings, so its Table 4 cannot be tested; the case's ratings are illustrative. */
class IntuitionisticFmeaTest {
    private static final String CASE = "tanker-systems";
    private static final Assessment TANKER = Cases.load(CASE);

    private static Assessment rated(Double years, String occurrence, String severity, String detection) {
        return Assessment.of(
                "one",
                "if-fmea",
                List.of(Criterion.of("O", true), Criterion.of("S", false), Criterion.of("D", false)),
                List.of(new Expert("E", "E", null, years)),
                List.of(Hazard.of("F", "F")),
                List.of(
                        Cases.rating("E", "F", "O", occurrence),
                        Cases.rating("E", "F", "S", severity),
                        Cases.rating("E", "F", "D", detection)));
    }

    private static void assertCell(Assessment assessment, String criterion, double mu, double nu) {
        assertThat(Arrays.copyOf(Cases.row(Cases.table(assessment, "aggregated"), "F", criterion), 2))
                .containsExactly(new double[] {mu, nu}, within(1e-12));
    }

    @Test
    void givesTheComputedFigures() {
        JsonNode expected = Cases.expected(CASE, "/computed/hazards");
        Cases.assertScores(Cases.scores(TANKER), expected);
        Cases.scores(TANKER).forEach((id, score) -> {
            assertThat(score.details()).containsOnlyKeys("mu", "nu", "knowledge");
            score.details()
                    .forEach((name, value) -> assertThat(value)
                            .isCloseTo(expected.get(id).get(name).doubleValue(), within(1e-5)));
        });
    }

    @Test
    void usesNguyensWeights() {
        Panel panel = Cases.panel(TANKER);
        assertThat(Cases.numbers(panel.expertWeights()))
                .containsExactly(Cases.numbers(Cases.expected(CASE, "/published/expertWeights")), within(1e-12));
        assertThat(Cases.numbers(panel.criterionWeights()))
                .containsExactly(Cases.numbers(Cases.expected(CASE, "/published/criterionWeights")), within(1e-12));
    }

    @Test
    void orderingByKnowledgeLeavesTheIndexAlone() {
        Score plain = Cases.scores(TANKER).get("F3");
        Score ordered =
                Cases.scores(TANKER.withOptions(Map.of("order", "knowledge"))).get("F3");
        assertThat(ordered.score()).isEqualTo(plain.details().get("knowledge"));
        assertThat(ordered.riskIndex()).isEqualTo(plain.riskIndex());
    }

    @Test
    void roundingDoesNotTurnTheSignOfABalancedKnowledgeMeasure() {
        assertThat(Cases.scores(rated(null, "M", "I1", "M")).get("F").details().get("knowledge"))
                .isCloseTo(0.45 * Math.sqrt(3), within(1e-12));
    }

    @Test
    void aFailureThatIsHardToDetectIsTheGreaterRiskUnlessTable3IsKept() {
        assertCell(rated(null, "M", "I1", "VR"), "D", 0.8, 0.1);
        assertCell(rated(null, "M", "I1", "VR").withOptions(Map.of("detection", "as-printed")), "D", 0.1, 0.8);
    }

    @Test
    void classicNumbersSpanTheTablesWithNoSwap() {
        Assessment classic = rated(null, "1", "5,5", "10");
        assertCell(classic, "O", 0.1, 0.8);
        assertCell(classic, "S", 0.45, 0.45);
        assertCell(classic, "D", 0.8, 0.1);
    }

    @Test
    void aNovicesHesitancyIsAHalfUnlessItIsWrittenOut() {
        Assessment novice = rated(0.0, "VH", "10", "<0.7, 0.3>");
        assertCell(novice, "O", 0.8 * 5 / 9, 0.1 * 5 / 9);
        assertCell(novice, "S", 0.8 * 5 / 9, 0.1 * 5 / 9);
        assertCell(novice, "D", 0.7, 0.3);
    }

    @Test
    void anOwnTermIsNeverScaledPastCertainty() {
        assertCell(
                Cases.withTerms(rated(30.0, "M", "I1", "blind"), "D", new Term("blind", "Blind", "<0.75, 0.25>")),
                "D",
                0.75,
                0.25);
    }

    @Test
    void aMissingCriterionLeavesTheFailureUnrated() {
        Assessment partial = Cases.without(
                TANKER,
                cell -> cell instanceof Cell.Rating r
                        && r.hazard().equals("F5")
                        && r.criterion().equals("D"));
        assertThat(Cases.panel(partial).unrated()).isEqualTo(Map.of("F5", "no expert rated D"));
    }

    @Test
    void theSecondOpinionsAreTheClassicAndTheFuzzyRpn() {
        Assessment sheet = rated(3.0, "4", "C1", "2");
        assertThat(Cases.opinion(sheet, "classic-rpn").scores().get("F")).isCloseTo(80, within(1e-9));
        assertThat(Cases.opinion(sheet, "classic-rpn", 0.5).scores().get("F")).isCloseTo(140, within(1e-9));
        assertThat(Cases.opinion(sheet, "fuzzy-rpn").scores().get("F"))
                .isCloseTo((Math.cbrt(27) + Math.cbrt(80) + Math.cbrt(150)) / 3, within(1e-9));
    }
}

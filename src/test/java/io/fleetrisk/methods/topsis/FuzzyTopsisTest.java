package io.fleetrisk.methods.topsis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.Ranks;
import io.fleetrisk.methods.Score;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables are those of Elsayed, Marghany and Abdulkader (2013). */
class FuzzyTopsisTest {
    private static final String CASE = "lng-transfer";
    private static final Assessment LNG = Cases.load(CASE);
    private static final JsonNode PRINTED = Cases.expected(CASE, "/published/tables10and11");

    private static double[] printed(String column) {
        return PRINTED.valueStream()
                .mapToDouble(row -> row.get(column).doubleValue())
                .toArray();
    }

    /** A is (P, X, Y) = (2, 3, 1), B is (4, 1, 1) and C is (3, 1, 3). */
    private static Assessment small() {
        List<Judgement> ratings = new ArrayList<>();
        Map.of("A", "231", "B", "411", "C", "313")
                .forEach((hazard, values) -> IntStream.range(0, 3)
                        .forEach(j -> ratings.add(
                                Cases.rating("E", hazard, "PXY".substring(j, j + 1), values.substring(j, j + 1)))));
        return Assessment.of(
                "small",
                "fuzzy-topsis",
                List.of(Criterion.of("P", true), Criterion.of("X", false), Criterion.of("Y", false)),
                List.of(Expert.of("E"), Expert.of("F")),
                Stream.of("A", "B", "C").map(id -> Hazard.of(id, id)).toList(),
                ratings);
    }

    @Test
    void givesTheComputedScoresAndIndices() {
        Cases.assertScores(Cases.scores(LNG), Cases.expected(CASE, "/computed/hazards"));
    }

    @Test
    void aCloggedFilterAtItsAlarmLimitComesFirst() {
        double[] lift = Cases.noLift(LNG);
        lift[16] = 0.5;
        Cases.assertScores(Cases.scores(LNG, lift), Cases.expected(CASE, "/computed/withCargoFilterAt0.8bar"));
    }

    @Test
    void reproducesElsayedTable10() {
        Table table = Cases.table(LNG, "closeness");
        double[] closeness = Cases.column(table, "Closeness");
        assertThat(closeness).containsExactly(printed("closeness"), within(5e-5));
        assertThat(Arrays.stream(Ranks.of(closeness)).asDoubleStream().toArray())
                .containsExactly(printed("rank"));
        // The paper cuts its distances off after two decimals.
        assertThat(cut(Cases.column(table, "To riskiest"))).containsExactly(printed("distanceToRiskiest"));
        assertThat(cut(Cases.column(table, "To safest"))).containsExactly(printed("distanceToSafest"));
    }

    private static double[] cut(double[] values) {
        return Arrays.stream(values)
                .map(value -> Math.floor(value * 100 + 1e-9) / 100)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"S2", "S16"})
    void reproducesElsayedEquation15(String hazard) {
        assertThat(Cases.row(Cases.table(LNG, "closeness"), hazard)[3])
                .isCloseTo(
                        Cases.expected(CASE, "/published/centreOfGravity/" + hazard)
                                .doubleValue(),
                        within(5e-5));
    }

    @Test
    void reproducesElsayedTable11AndItsCorrelation() {
        double[] qualitative =
                Cases.numbers(Cases.opinion(LNG, "qualitative-index").scores());
        assertThat(qualitative).containsExactly(printed("qualitativeIndex"), within(1e-9));
        // The paper ranks equal indices in the order of its table.
        double[] untied = IntStream.range(0, 18)
                .mapToDouble(i -> qualitative[i] - 1e-6 * i)
                .toArray();
        assertThat(new PearsonsCorrelation()
                        .correlation(
                                Arrays.stream(Ranks.of(untied)).asDoubleStream().toArray(), printed("rank")))
                .isCloseTo(Cases.expected(CASE, "/published/rankCorrelation").doubleValue(), within(5e-4));
    }

    /** The columns' greatest upper bounds are 7 and 8. B is 1 above the least in X, and 2 above and 1 below in Y. */
    @Test
    void normalisingChangesTheScoreAndNotTheIndex() {
        Score plain = Cases.scores(small()).get("B");
        Score normalised =
                Cases.scores(small().withOptions(Map.of("normalise", "true"))).get("B");
        assertThat(plain.score()).isCloseTo(3.0 / 4, within(1e-12));
        assertThat(normalised.score()).isCloseTo((1.0 / 7 + 2.0 / 8) / (1.0 / 7 + 3.0 / 8), within(1e-12));
        assertThat(normalised.riskIndex()).isEqualTo(plain.riskIndex());
    }

    /** The centroids are 3 and 1, so the weights become (0.5, 1.5, 2.5) and 0.5; A's cells are (3, 5, 7) and (1, 3, 5). */
    @Test
    void triangularWeightsMultiplyComponentByComponent() {
        Assessment weighted = small().withCriteria(List.of(
                Criterion.of("P", true),
                Criterion.of("X", false).withWeight(new Triangle(1, 3, 5)),
                Criterion.of("Y", false).withWeight(Triangle.crisp(1))));
        assertThat(Arrays.copyOf(Cases.row(Cases.table(weighted, "matrix"), "A", "X"), 3))
                .containsExactly(new double[] {1.5, 7.5, 17.5}, within(1e-12));
        assertThat(Cases.scores(weighted).get("A").riskIndex())
                .isCloseTo(((26.5 / 3 + 1.5) / 2 - 1) / 12, within(1e-12));
    }

    @Test
    void aSkippedCellIsTheMeanOfThoseWhoRatedIt() {
        Assessment panel =
                Cases.withExpertWeights(small(), 0.75, 0.25).revised(List.of(Cases.rating("F", "A", "P", "probable")));
        assertThat(Cases.row(Cases.table(panel, "means"), "A")).containsExactly(3, 3, 3, 1);
    }

    @Test
    void theLikelihoodAloneIsEnough() {
        Assessment bare = Cases.without(
                        small(), cell -> !((Cell.Rating) cell).criterion().equals("P"))
                .withCriteria(List.of(Criterion.of("P", true)));
        assertThat(Cases.scores(bare).values().stream()
                        .mapToDouble(Score::score)
                        .toArray())
                .containsExactly(new double[] {0, 1, 0.5}, within(1e-12));
    }

    @Test
    void anAssessmentCanReplaceAScale() {
        Assessment own = Cases.withTerms(small(), "X", new Term("b", "Bad", "4.5"))
                .revised(List.of(Cases.rating("E", "A", "X", "BAD")));
        assertThat(Cases.row(Cases.table(own, "means"), "A")).containsExactly(2, 2, 4.5, 1);
        assertThatThrownBy(() -> Cases.panel(own.revised(List.of(Cases.rating("E", "A", "X", "Severe")))))
                .hasMessageContaining("unknown term 'Severe'");
        assertThatThrownBy(() -> Cases.panel(Cases.withTerms(small(), "X", new Term("b", "Bad", "6"))))
                .hasMessageStartingWith("criterion X: term 'b': '6' is off the scale");
    }

    @Test
    void keysOfOtherMethodsAreNeverPassedOverInSilence() {
        assertThat(Cases.panel(Cases.withCriterionWeights(small(), 1.0, 1.0, 1.0))
                        .warnings())
                .singleElement()
                .asString()
                .contains("likelihood has no effect");
        assertThatThrownBy(() -> Cases.panel(Cases.withCriterionWeights(small(), 1.0, null, null)))
                .hasMessageContaining("'X' has no weight");
        Criterion lowers = new Criterion("X", "X", null, false, false, true, List.of());
        assertThatThrownBy(() -> Cases.panel(small().withCriteria(List.of(Criterion.of("P", true), lowers))))
                .hasMessageContaining("no 'direction: lowers'");
    }
}

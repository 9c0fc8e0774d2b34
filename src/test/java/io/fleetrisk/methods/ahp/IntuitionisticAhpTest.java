package io.fleetrisk.methods.ahp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.Score;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables are those of Nguyen's paper on intuitionistic fuzzy AHP. */
class IntuitionisticAhpTest {
    private static final String CASE = "propulsion-loss";
    private static final Assessment PROPULSION = Cases.load(CASE);

    private static double[] expected(String pointer) {
        return Cases.numbers(Cases.expected(CASE, pointer));
    }

    private static double[] printedPart(String pointer, int part) {
        return Cases.expected(CASE, pointer)
                .valueStream()
                .mapToDouble(pair -> pair.get(part).doubleValue())
                .toArray();
    }

    private static Assessment revised(String left, String right, String value) {
        return PROPULSION.revised(List.of(Cases.pair("E1", CASE, left, right, value)));
    }

    @Test
    void givesTheComputedFigures() {
        Table priorities = Cases.table(PROPULSION, "priorities");
        Cases.assertScores(Cases.scores(PROPULSION), Cases.expected(CASE, "/computed/hazards"));
        assertThat(Cases.column(priorities, "Probability"))
                .containsExactly(expected("/computed/hazards/" + CASE + "/probabilities"), within(1e-5));
        // These are recorded to four decimals.
        assertThat(Cases.column(priorities, "Knowledge"))
                .containsExactly(expected("/computed/knowledge"), within(5e-5));
    }

    @Test
    void reproducesNguyenTable3AndItsConsistency() {
        Table relations = Cases.table(PROPULSION, "relations");
        assertThat(Cases.column(relations, "Mu"))
                .containsExactly(printedPart("/published/table3UpperTriangle", 0), within(1e-12));
        assertThat(Cases.column(relations, "Nu"))
                .containsExactly(printedPart("/published/table3UpperTriangle", 1), within(1e-12));
        assertThat(Cases.column(Cases.table(PROPULSION, "consistency"), "Distance")[0])
                .isCloseTo(Cases.expected(CASE, "/published/consistency").doubleValue(), within(5e-4));
        assertThat(Cases.panel(PROPULSION).warnings()).isEmpty();
    }

    @Test
    void reproducesNguyensPrioritiesButForTwoMisprints() {
        Table priorities = Cases.table(PROPULSION, "priorities");
        double[] knowledge = expected("/published/knowledge");
        knowledge[1] = -0.898;
        // The printed 0.83 would give a knowledge measure of -0.873, and the paper has -0.891.
        double[] nu = printedPart("/published/priorities", 1);
        nu[0] = 0.84;
        assertThat(Cases.column(priorities, "Mu"))
                .containsExactly(printedPart("/published/priorities", 0), within(0.01));
        assertThat(Cases.column(priorities, "Nu")).containsExactly(nu, within(0.01));
        assertThat(Cases.column(priorities, "Knowledge")).containsExactly(knowledge, within(1e-3));
        assertThat(Cases.column(priorities, "Probability"))
                .containsExactly(expected("/published/probabilities"), within(5e-4));
    }

    @Test
    void equation17TotalsLessThanNguyenPrints() {
        assertThat(Cases.column(Cases.table(PROPULSION, "series"), "Total")[0]).isCloseTo(0.056, within(5e-4));
        assertThat(Cases.scores(PROPULSION).get(CASE).details().get("series1"))
                .isCloseTo(0.222469 * 2.5 * Math.exp(-2.5), within(1e-6));
    }

    @Test
    void fullLiftMakesTheEventTenTimesAsFrequent() {
        double spared = 1 - Cases.scores(PROPULSION).get(CASE).score();
        assertThat(Cases.scores(PROPULSION, 1).get(CASE).score()).isCloseTo(1 - Math.pow(spared, 10), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "C1|I1|<0.2, 0.7>",
                "I1|C1|⟨0.7, 0.2⟩",
                "I1|C1|5",
                "C1|I1|0,2",
                "C1|I1|strongly not preferred",
                "C1|C1|1"
            })
    void everyWayToWriteAComparisonGivesOneResult(String left, String right, String value) {
        assertThat(Cases.scores(revised(left, right, value)).get(CASE).score())
                .isCloseTo(Cases.scores(PROPULSION).get(CASE).score(), within(1e-12));
    }

    @Test
    void inconsistencyIsReportedWithThePairThatIsFurthestOff() {
        assertThat(Cases.panel(revised("C1", "I3", "9")).warnings())
                .filteredOn(warning -> !warning.contains("is not used"))
                .singleElement()
                .asString()
                .contains("expert E1, hazard propulsion-loss", "inconsistent", "furthest off is C1 against I3");
    }

    @Test
    void aMissingPairIsAnErrorInAFile() {
        Assessment partial = Cases.without(PROPULSION, new Cell.Pair("E1", CASE, "C2", "I2")::equals);
        assertThatThrownBy(() -> Cases.method(partial).checkComplete(partial))
                .hasMessage("expert E1, hazard propulsion-loss, C2 against I2: this pair is missing");
    }

    @Test
    void anExpertWhoHasNotFinishedIsLeftOutOfALiveRanking() {
        Assessment live = PROPULSION
                .withExperts(List.of(PROPULSION.experts().get(0), Expert.of("E2")))
                .revised(List.of(Cases.pair("E2", CASE, "C1", "C2", "9")));
        assertThat(Cases.scores(live)).isEqualTo(Cases.scores(PROPULSION));
        assertThat(Cases.panel(live).warnings()).singleElement().asString().contains("expert E2", "left out");
    }

    @Test
    void aPairGivenTwiceMustNotContradictItself(@TempDir Path folder) throws IOException {
        Path source = Path.of("src/test/resources/cases", CASE);
        Files.copy(source.resolve("assessment.yaml"), folder.resolve("assessment.yaml"));
        String rows = Files.readString(source.resolve("comparisons.csv"));
        Files.writeString(
                folder.resolve("comparisons.csv"),
                rows + "E1,propulsion-loss,I1,C1,\"<0.7, 0.2>\"\nE1,propulsion-loss,I2,C1,5\n");
        assertThatThrownBy(() -> AssessmentFiles.read(folder))
                .hasMessageContainingAll("comparisons.csv:13", "contradicts", "comparisons.csv:4");
    }

    /** The ratio 1/3 is 0.25 against 0.75 in crisp AHP, and ⟨0.3, 0.6⟩ here, so the rows' μ sum to 0.8 and 1.1. */
    @Test
    void twoCategoriesAreEnoughForItAndForCrispAhp() {
        Assessment two = PROPULSION
                .withCriteria(PROPULSION.criteria().subList(1, 3))
                .withJudgements(List.of(Cases.pair("E1", CASE, "C2", "I1", "1/3")));
        assertThat(Cases.scores(two).get(CASE).score()).isCloseTo(1 - Math.exp(-2.5 * 0.8 / 1.9), within(1e-12));
        assertThat(Cases.opinion(two, "crisp-ahp").scores().get(CASE))
                .isCloseTo(1 - Math.exp(-2.5 * 0.25), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, Double.MAX_VALUE})
    void anyRateGivesFiniteFigures(double rate) {
        Assessment extreme = PROPULSION.withHazards(List.of(new Hazard(CASE, CASE, null, null, rate, null, List.of())));
        Score score = Cases.scores(extreme, 1).get(CASE);
        assertThat(score.riskIndex()).isBetween(0.0, 1.0);
        assertThat(score.details().values()).allMatch(Double::isFinite);
    }
}

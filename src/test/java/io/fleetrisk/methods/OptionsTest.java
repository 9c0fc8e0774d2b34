package io.fleetrisk.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The keys that tune a method. "Python" is a separate implementation of the papers' equations. */
class OptionsTest {
    private static final Assessment PROPULSION = Cases.load("propulsion-loss");
    private static final Assessment TANDEM = Cases.load("tandem-offloading");

    @TempDir
    Path dir;

    private Assessment read(String method, String line, String expert) throws IOException {
        Files.writeString(dir.resolve("assessment.yaml"), """
                method: %s
                %s
                criteria: [{id: L, likelihood: true, casualty: true}, {id: C}]
                experts: [{id: E%s}]
                hazards: [{id: A, rate: 1}]
                """.formatted(method, line, expert));
        return AssessmentFiles.read(dir);
    }

    private static Assessment with(Assessment assessment, String key, String value) {
        return assessment.withOptions(Map.of(key, value));
    }

    private static Assessment hesitant(Assessment assessment, double hesitancy) {
        return assessment.withExperts(assessment.experts().stream()
                .map(expert -> new Expert(expert.id(), expert.name(), expert.weight(), expert.years(), hesitancy))
                .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            if-ahp | horizon: 6m | 'horizon' must be a time from 1 day to 100 years
            if-ahp | horizon: 0 | 'horizon' must be
            if-ahp | horizon: 101y | 'horizon' must be
            if-ahp | horizon: {days: 3} | 'horizon' must be a single value
            if-ahp | utilities: [1, 2, 3, 4] | 'utilities' is not an option of the method if-ahp
            if-ahp | horizn: 2y | unknown key 'horizn'; did you mean 'horizon'?
            fuzzy-er | utilities: [4, 3, 2, 1] | 'utilities' must be four rising numbers
            fuzzy-er | utilities: [1, 2, 2, 4] | 'utilities' must be four rising numbers
            fuzzy-er | utilities: [1, 2, 3] | 'utilities' must be four rising numbers
            fuzzy-er | utilities: [1, 2, x, 4] | 'utilities' must be four rising numbers
            fuzzy-er | utilities: [0, 1e-12, 2e-12, 3e-12] | 'utilities' must be four rising numbers
            fuzzy-er | utilities: 4 | 'utilities' must be four rising numbers
            if-multimoora | consensusThreshold: 1 | 'consensusThreshold' must be a number from 1.0001 to 10, not '1'
            if-multimoora | consensusStep: 0 | 'consensusStep' must be a number from 0.01 to 1, not '0'
            if-multimoora | consensusStep: .nan | 'consensusStep' must be a number
            fuzzy-topsis | normalise: maybe | 'normalise' must be true or false
            """)
    void aWrongValueIsRefusedWithItsLine(String method, String line, String message) {
        assertThatThrownBy(() -> read(method, line, "")).hasMessageContaining("assessment.yaml:2: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if-ahp | horizon: 24 Months | horizon: 2
            if-ahp | horizon: 2w | horizon: 14 days
            if-ahp | horizon: 0.5y | horizon: 6mo
            fuzzy-er | utilities: [0, 1/4, 50%, 1.0] | utilities: (0, 0.25, 0.5, 1)
            if-multimoora | consensusStep: 25% | consensusStep: 1/4
            """)
    void aValueChangesTheVersionButItsSpellingDoesNot(String method, String one, String other) throws IOException {
        assertThat(read(method, one, "").version())
                .isEqualTo(read(method, other, "").version())
                .isNotEqualTo(read(method, "", "").version());
    }

    @Test
    void theEncodingIsNoPartOfTheVersion() throws IOException {
        assertThat(read("if-ahp", "encoding: windows-1250", "").version())
                .isEqualTo(read("if-ahp", "", "").version());
    }

    @Test
    void aHesitancyIsCheckedVersionedAndWarnedOfWhereItHasNoEffect() throws IOException {
        assertThatThrownBy(() -> read("if-ahp", "", ", hesitancy: 0.6"))
                .hasMessageContaining("assessment.yaml:4: the hesitancy of expert E must be from 0 to 0.5");
        assertThat(read("if-ahp", "", ", hesitancy: 20%").version())
                .isNotEqualTo(read("if-ahp", "", "").version());
        assertThat(Cases.panel(hesitant(TANDEM, 0.2)).warnings())
                .containsExactly("an expert's hesitancy has no effect in fuzzy-er");
    }

    /** Five years give 1/5 in the AHP paper, and two give 1/4 in the FMEA paper's eq. 13. */
    @ParameterizedTest
    @CsvSource({"if-ahp, 5, 0.2", "if-fmea, 2, 0.25"})
    void anOwnHesitancyStandsInForTheYears(String method, double years, double hesitancy) {
        Assessment assessment = RandomAssessments.of(method, 1, 4, 1);
        Assessment byYears = assessment.withExperts(List.of(new Expert("E0", "E0", null, years)));
        Assessment veteran = assessment.withExperts(List.of(new Expert("E0", "E0", null, 30.0)));

        assertThat(Cases.scores(hesitant(veteran, hesitancy)))
                .isEqualTo(Cases.scores(byYears))
                .isNotEqualTo(Cases.scores(veteran));
        assertThat(hesitant(veteran, hesitancy).experts().get(0).withWeight(1.0).hesitancy())
                .isEqualTo(hesitancy);
    }

    /** In a Poisson process, no casualty in T years is no casualty in a year to the power T. Exact but for rounding. */
    @ParameterizedTest
    @CsvSource({"5y, 5", "73d, 0.2", "3 months, 0.25", "365d, 1"})
    void theHorizonScalesTheExposure(String horizon, double years) {
        Score yearly = Cases.scores(PROPULSION).get("propulsion-loss");
        Score score = Cases.scores(with(PROPULSION, "horizon", horizon)).get("propulsion-loss");

        assertThat(score.riskIndex()).isCloseTo(1 - Math.pow(1 - yearly.riskIndex(), years), within(1e-12));
        assertThat(score.details()).containsEntry("rate", 2.5);
        assertThat(score.details().get("series1"))
                .isCloseTo(
                        yearly.details().get("casualtyProbability") * 2.5 * years * Math.exp(-2.5 * years),
                        within(1e-12));
    }

    @Test
    void aHorizonThatMakesACasualtyCertainIsWarnedOf() {
        assertThat(Cases.panel(with(PROPULSION, "horizon", "5y")).warnings()).isEmpty();
        assertThat(Cases.panel(with(PROPULSION, "horizon", "25y")).warnings())
                .singleElement()
                .asString()
                .contains("within 25 years is nearly certain");
    }

    /** From Python, whose areas are taken on a grid and so agree to 1e-5. */
    @Test
    void ownUtilitiesValueTheBeliefsOfTheMethodAndOfItsSecondOpinion() {
        Assessment own = with(TANDEM, "utilities", "[0, 1, 3, 10]");

        assertThat(Cases.scores(own).get("CPP").score()).isCloseTo(8.501717, within(1e-5));
        assertThat(Cases.scores(own).get("CPP").riskIndex()).isCloseTo(0.8501717, within(1e-6));
        assertThat(Cases.scores(own, 0.5).get("CPP").score()).isCloseTo(8.988540, within(1e-5));
        assertThat(Cases.opinion(own, "rimer").scores().get("CPP")).isCloseTo(8.510078, within(1e-5));
    }

    /** From Python, to 1e-5: the bare algorithm takes this index from 0.70445 down to 0.68455 under a full lift. */
    @Test
    void aLiftThatWouldLowerTheIndexUnderOwnUtilitiesLeavesItWhereItWas() {
        Assessment own = with(TANDEM, "utilities", "[0, 98, 99, 100]")
                .withJudgements(List.of(
                        Cases.rating("E1", "CPP", "L", "L3"),
                        Cases.rating("E1", "CPP", "C", "C2"),
                        Cases.rating("E1", "CPP", "P", "P3")));

        assertThat(Cases.scores(own, 1).get("CPP").riskIndex()).isCloseTo(0.70445, within(1e-5));
    }

    /** From Python, by eqs. 13 to 18 with the step in place of the 1/2 of eqs. 16 and 17, to eight decimals. */
    @ParameterizedTest
    @CsvSource({
        "1.01, 0.5, 6, 0.31957962, 0.37609553",
        "1.1, 0.5, 3, 0.3219869, 0.36368027",
        "1.01, 0.2, 16, 0.33630175, 0.32528812",
        "1.01, 1, 3, 0.3440108, 0.3119784",
        "5, 0.5, 0, 0.32397088, 0.38729103"
    })
    void theConsensusFollowsItsThresholdAndStep(
            String threshold, String step, int rounds, double first, double second) {
        List<List<String>> ratios = List.of(List.of("3", "5", "2"), List.of("1", "3", "3"), List.of("1/5", "1/3", "2"));
        List<Judgement> pairs = new ArrayList<>();
        for (int e = 0; e < ratios.size(); e++) {
            pairs.add(Cases.pair("E" + e, null, "A", "B", ratios.get(e).get(0)));
            pairs.add(Cases.pair("E" + e, null, "A", "C", ratios.get(e).get(1)));
            pairs.add(Cases.pair("E" + e, null, "B", "C", ratios.get(e).get(2)));
        }
        Assessment assessment = Assessment.of(
                        "a",
                        "if-multimoora",
                        List.of(Criterion.of("L", true)),
                        Stream.of("E0", "E1", "E2").map(Expert::of).toList(),
                        Stream.of("A", "B", "C").map(id -> Hazard.of(id, id)).toList(),
                        pairs)
                .withOptions(Map.of("consensusThreshold", threshold, "consensusStep", step));

        assertThat(Cases.numbers(Cases.panel(assessment).expertWeights()))
                .containsExactly(new double[] {first, second, 1 - first - second}, within(2e-8));
        assertThat(Cases.column(Cases.table(assessment, "consensus"), "Rounds")).containsOnly(rounds);
    }

    @Test
    void consensusKeysAreWarnedOfBesideGivenWeights() {
        assertThat(Cases.panel(with(Cases.load("engine-room-fire"), "consensusStep", "0.2"))
                        .warnings())
                .anyMatch(warning -> warning.contains("consensusStep change no score"));
    }

    private static Assessment tuned(Assessment assessment, Random random) {
        return switch (assessment.method()) {
            case "fuzzy-er" ->
                with(
                        assessment,
                        "utilities",
                        List.of("[0, 98, 99, 100]", "[0, 1, 99, 100]", "[0, 1, 2, 100]", "[1, 7, 9, 10]")
                                .get(random.nextInt(4)));
            case "if-ahp" ->
                with(
                        hesitant(assessment, random.nextInt(6) / 10.0),
                        "horizon",
                        random.nextInt(1, 36_500) / random.nextInt(1, 400) + 1 + "d");
            case "if-multimoora" ->
                assessment.withOptions(Map.of(
                        "consensusThreshold",
                        String.valueOf(random.nextDouble(1.0001, 2)),
                        "consensusStep",
                        String.valueOf(random.nextDouble(0.01, 1))));
            default -> hesitant(assessment, random.nextInt(6) / 10.0);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"fuzzy-er", "if-ahp", "if-multimoora", "if-fmea"})
    void underAnyOfTheseKeysMoreLiftNeverLowersAnIndex(String method) {
        for (int seed = 0; seed < 200; seed++) {
            Assessment assessment = tuned(RandomAssessments.of(method, seed), new Random(seed));
            Panel panel = Cases.panel(assessment);
            double[] lift = Cases.noLift(assessment);
            List<Score> before = panel.score(lift);
            for (int step = 1; step <= 50; step++) {
                Arrays.fill(lift, step / 50.0);
                List<Score> after = panel.score(lift);
                for (int row = 0; row < after.size(); row++) {
                    assertThat(after.get(row).riskIndex())
                            .as("seed %d, step %d", seed, step)
                            .isBetween(before.get(row).riskIndex() - 1e-12, 1.0);
                }
                before = after;
            }
        }
    }
}

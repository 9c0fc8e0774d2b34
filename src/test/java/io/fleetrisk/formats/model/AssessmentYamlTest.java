package io.fleetrisk.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.BeliefRule;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Levels;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessmentYamlTest {
    private static final String YAML = """
            method: fuzzy-topsis
            criteria:
            - {id: P, likelihood: true}
            - {id: H}
            experts:
            - {id: E1}
            hazards:
            - id: A
              signals:
              - {id: oil, unit: bar, normal: 3, alarm: 2}
            """;

    @TempDir
    Path dir;

    private Assessment read(String yaml) throws IOException {
        Files.writeString(dir.resolve("assessment.yaml"), yaml);
        return AssessmentFiles.read(dir);
    }

    @Test
    void idsStayText() throws IOException {
        Assessment assessment = read(YAML + "- {id: 007}\n- {id: 1.10}\n- {id: NO}\n- {id: 1e3}\n");

        assertThat(assessment.hazards()).extracting(Hazard::id).containsExactly("A", "007", "1.10", "NO", "1e3");
    }

    @Test
    void everyKeyIsRead() throws IOException {
        Assessment assessment = read("""
                name: Pumps
                method: fuzzy-topsis
                normalise: yes
                gain: 80%
                levels: {high: 0.7}
                criteria:
                - {id: P, likelihood: true, terms: {rare: 2, often: 7}}
                - {id: H, weight: [0.2, 0.3, 0.5], terms: [{code: B, name: Bad, value: 4}]}
                - {id: E, weight: 1/4}
                experts: [{id: E1, name: Master, weight: '0,5', years: 12}]
                hazards:
                - id: A
                  signals:
                  - &oil {id: oil, unit: bar, normal: 3, alarm: 2, samples: 5, valid: [0, 10], staleAfter: 2 h, aliases: PT1}
                  - {<<: *oil, normal: 5, alarm: 6}
                """);

        assertThat(assessment.options()).isEqualTo(Map.of("normalise", "true"));
        assertThat(assessment.gain()).isEqualTo(0.8);
        assertThat(assessment.levels()).isEqualTo(new Levels(0.4, 0.7, 0.8));
        assertThat(assessment.criteria())
                .extracting(Criterion::weight)
                .containsExactly(null, new Triangle(0.2, 0.3, 0.5), Triangle.crisp(0.25));
        assertThat(assessment.criteria().get(0).terms())
                .containsExactly(new Term("rare", "rare", "2"), new Term("often", "often", "7"));
        assertThat(assessment.criteria().get(1).terms()).containsExactly(new Term("B", "Bad", "4"));
        assertThat(assessment.experts()).containsExactly(new Expert("E1", "Master", 0.5, 12.0));
        assertThat(assessment.hazards().get(0).signals())
                .containsExactly(new Signal(
                        "oil",
                        "bar",
                        List.of(new Signal.Limit(3, 2), new Signal.Limit(5, 6)),
                        5,
                        new Signal.Range(0, 10),
                        Duration.ofHours(2),
                        List.of("PT1")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            experts:   | gian: 1~experts:           | :5: unknown key 'gian'; did you mean 'gain'?
            alarm: 2   | alram: 2                   | :10: unknown key 'alram'; did you mean 'alarm'?
            topsis     | topsys                     | :1: unknown method 'fuzzy-topsys'; did you mean 'fuzzy-topsis'?
            experts:   | fusion: median~experts:    | :5: 'fusion' is not an option of the method fuzzy-topsis
            experts:   | gain: 2~experts:           | :5: 'gain' must be from 0 to 1
            experts:   | method: if-ahp~experts:    | :5: the key 'method' is given twice, first on line 1
            experts:   | levels: {high: 0.3}~experts: | :5: levels must rise
            {id: E1}   | {id: E1, weight: .nan}     | :6: 'weight' must be a finite number, not '.nan'
            {id: E1}   | {id: E1, weight: -1}       | :6: the weight of expert E1 must be
            {id: E1}   | {id: E1, weight: 0,25}     | a comma ends a value
            {id: E1}   | {name: Master}             | :6: 'id' is missing
            {id: H}    | {id: P}                    | :4: criterion 'P' is listed twice
            {id: H}    | {id: H, weight: [3, 2, 1]} | :4: a triangular weight is three numbers in rising order
            {id: H}    | {id: H                     | not valid YAML
            id: A      | id: A B                    | :8: hazard id 'A B' must be made of
            , alarm: 2 | ``                         | :10: a signal needs both 'normal' and 'alarm'
            alarm: 2   | alarm: 2, staleAfter: 6    | :10: '6' is not a duration
            `  signals`| signals                    | not valid YAML
            , likelihood: true | ``                 | likelihood
            """)
    void aFaultNamesItsLineAndCause(String part, String changed, String message) {
        assertThatThrownBy(
                        () -> read(YAML.replace(part, changed.replace('~', '\n').replace("signals", "\tsignals"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(dir.resolve("assessment.yaml") + ":")
                .hasMessageContaining(message);
    }

    @Test
    void deepNestingIsRefusedBeforeItOverflowsTheStack() {
        assertThatThrownBy(() -> read("name: " + "[".repeat(100_000))).hasMessageContaining("32 levels of nesting");
    }

    @Test
    void aliasesCannotMultiplyASmallFileIntoAHugeOne() {
        String yaml = "a: &a [" + "x,".repeat(1000) + "]\nb: [" + "*a ,".repeat(1000) + "]\n";

        assertThatThrownBy(() -> read(yaml)).hasMessageContaining("100000 values, aliases included");
    }

    @Test
    void aRuleBaseIsReadInTheOrderOfTheCriteriaAndCheckedByTheLine() throws IOException {
        Path copy = Examples.copy("tandem-offloading", dir);
        Path rules = Files.writeString(
                copy.resolve("rules.csv"), "P;C;L;beliefs\nDefinite;Critical;Frequent;Poor: 0,8, Fair: 0,2\n");

        assertThat(AssessmentFiles.read(copy).rules())
                .containsExactly(new BeliefRule(List.of("Frequent", "Critical", "Definite"), "Poor: 0.8, Fair: 0.2"));
        Files.writeString(rules, "Definite;Crittical;Frequent;Poor: 1\n", StandardOpenOption.APPEND);
        assertThatThrownBy(() -> AssessmentFiles.read(copy))
                .hasMessageContaining("rules.csv:3:")
                .hasMessageContaining("Crittical");
    }
}

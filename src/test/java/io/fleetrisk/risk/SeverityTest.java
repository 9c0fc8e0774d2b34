package io.fleetrisk.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.evidence.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeverityTest {
    private static final Path SHIPPED = Path.of("config/assessments");

    @TempDir
    Path dir;

    private Study study(String method, String criteria, String hazard, String ratings) throws IOException {
        Files.writeString(
                dir.resolve("assessment.yaml"),
                "method: " + method + "\ncriteria: " + criteria
                        + "\nexperts: [{id: a, weight: 3}, {id: b, weight: 1}]\nhazards: [" + hazard + "]\n");
        Files.writeString(
                dir.resolve("judgements.csv"),
                "expert\thazard\tcriterion\tvalue\n"
                        + Stream.of(ratings.split(" & ", -1))
                                .map(rating -> rating.replaceFirst("(.) (.) ", "$1\th\t$2\t") + "\n")
                                .collect(Collectors.joining()));
        return Study.of(AssessmentFiles.read(dir));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if-fmea      | a S 3                                  | LOW
            if-fmea      | a S 4                                  | MEDIUM
            if-fmea      | a S 6                                  | MEDIUM
            if-fmea      | a S 6.4                                | HIGH
            if-fmea      | a S 8                                  | HIGH
            if-fmea      | a S 8.2                                | CRITICAL
            if-fmea      | a S 10 & b S 3 & a O 1 & a D 1         | CRITICAL
            if-fmea      | a S 3 & b S 10                         | MEDIUM
            if-fmea      | a S Very serious casualty              | CRITICAL
            if-fmea      | a O 2                                  | HIGH
            fuzzy-topsis | a P 8 & a H 1.4                        | LOW
            fuzzy-topsis | a P 1 & a H 1.5                        | MEDIUM
            fuzzy-topsis | a P 1 & a H 1 & a E 3                  | HIGH
            fuzzy-topsis | a P 1 & a H 4 & a E 1                  | CRITICAL
            fuzzy-topsis | a P 1                                  | HIGH
            fuzzy-er     | a C Negligible                         | LOW
            fuzzy-er     | a C Critical                           | HIGH
            fuzzy-er     | a C (7, 8, 9)                          | CRITICAL
            fuzzy-er     | a C Catastrophic: 0.3                  | CRITICAL
            fuzzy-er     | a C 2 & b C 10                         | MEDIUM
            fuzzy-er     | a L 2                                  | HIGH
            """)
    void itFollowsTheConsequenceRatingAndIsHighWithoutOne(String method, String ratings, Level severity)
            throws IOException {
        String criteria = Map.of(
                        "if-fmea",
                        "[{id: O}, {id: S}, {id: D}]",
                        "fuzzy-topsis",
                        "[{id: P, likelihood: true}, {id: H}, {id: E}]",
                        "fuzzy-er",
                        "[{id: L}, {id: C}, {id: P}]")
                .get(method);

        assertThat(study(method, criteria, "{id: h}", ratings).severity("h")).isEqualTo(severity);
    }

    @Test
    void aGivenOneWinsAndChangesNoIndex() throws IOException {
        String criteria = "[{id: P, likelihood: true}, {id: H}]";
        Study plain = study("fuzzy-topsis", criteria, "{id: h}", "a P 3 & a H 5");
        Study given = study(
                "fuzzy-topsis",
                criteria,
                "{id: h, severity: Low, equipment: Strainer, name: Clogged, action: [Change over, Clean it]}",
                "a P 3 & a H 5");

        assertThat(given.severity("h")).isEqualTo(Level.LOW);
        assertThat(given.hazard("h").title()).isEqualTo("Strainer: clogged");
        assertThat(given.hazard("h").notes().action()).isEqualTo("Change over; Clean it");
        assertThat(given.baseline().score(new double[1]))
                .isEqualTo(plain.baseline().score(new double[1]));
        assertThatThrownBy(() -> study("fuzzy-topsis", criteria, "{id: h, severity: 9}", "a P 3"))
                .hasMessageContainingAll(
                        "assessment.yaml:4", "'severity' must be low, medium, high or critical, not '9'");
    }

    @ParameterizedTest
    @CsvSource({
        "lng-transfer, S2",
        "lng-transfer, S1",
        "propulsion-loss, steering-loss",
        "tanker-systems, F17",
        "tanker-systems, F5"
    })
    void aSpillAnOverfillAndLostSteeringAreCriticalAsShipped(String assessment, String hazard) {
        Study study = Study.of(AssessmentFiles.read(SHIPPED.resolve(assessment)));

        assertThat(study.severity(hazard)).isEqualTo(Level.CRITICAL);
        assertThat(study.assessment().hazards())
                .allMatch(each -> each.severity() != null && each.notes().action() != null);
    }
}

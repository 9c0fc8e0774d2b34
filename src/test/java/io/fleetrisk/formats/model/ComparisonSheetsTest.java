package io.fleetrisk.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.formats.text.Workbooks;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.risk.evidence.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonSheetsTest {
    private static final String YAML = """
            method: if-ahp
            criteria: [{id: A, name: Total loss, casualty: true}, {id: B}, {id: C}]
            experts: [{id: E1}, {id: E2}]
            hazards: [{id: H, rate: 1}]
            """;
    private static final String LIST =
            "expert,hazard,left,right,value\nE1,H,A,B,1/3\nE1,H,A,C,1/7\nE1,H,B,C,1/2\nE2,H,A,B,1\nE2,H,A,C,1/5\nE2,H,B,C,1/5\n";

    @TempDir
    Path dir;

    private double expected;

    @BeforeEach
    void rankTheList() throws IOException {
        Files.writeString(dir.resolve("assessment.yaml"), YAML);
        expected = score(LIST);
        Files.delete(dir.resolve("comparisons.csv"));
    }

    private double score() {
        Assessment assessment = AssessmentFiles.read(dir, note -> {});
        return Study.of(assessment).baseline().score(new double[1]).get(0).score();
    }

    private double score(String sheet) throws IOException {
        Files.writeString(dir.resolve("comparisons.csv"), sheet);
        return score();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "E1,A,B,C\nA,1,1/3,1/7\nB,3,1,1/2\nC,7,2,1\n\nE2,A,B,C\nA,1,1,1/5\nB,1,1,1/5\nC,5,5,1\n",
                "Expert 1\n,,Total loss,B,C\n,Total loss,,'1/3,=1/7\n,B,,,0 1/2\nExpert: E2\n,,a,b,c\n,a,-,1,1 / 5\n,b,,-,⅕\n,c,,,-\n",
                "expert;hazard;;A;B;C\nE1;H;A;1\n;;B;3;1\n;;C;7;2;1\nE2;H;A;1\n;;B;1;1\n;;C;5;5;1\n",
                "E1;A;B;C;Weight\nA;1;0,33;0,14;0,1\nB;3;1;0,5;0,3\nC;7;2;1;0,6\nSum;11;3,33;1,64\nE2;A;B;C\nA;1;1;0,2\nB;1;1;0,2\nC;5;5;1\n"
            })
    void aMatrixGivesTheResultOfTheList(String sheet) throws IOException {
        assertThat(score(sheet)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void itemsThatAreNumbersAreNotTakenForRatios() throws IOException {
        Files.writeString(
                dir.resolve("assessment.yaml"),
                YAML.replace("id: A", "id: 1").replace("id: B", "id: 2").replace("id: C", "id: 3"));

        assertThat(score("E1,1,2,3\n1,1\n2,3,1\n3,7,2,1\nE2,1,2,3\n1,1\n2,1,1\n3,5,5,1\n"))
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void aWorkbookHoldsAMatrixOnEachExpertsSheet() throws IOException {
        Workbooks.write(dir.resolve("comparisons.xlsx"), book -> {
            Workbooks.sheet(book, "E1", "|A|B|C\nA|1|" + 1 / 3.0 + "|" + 1 / 7.0 + "\nB||1|0.5");
            Workbooks.sheet(book, "E2", "|A|B|C\nA|1|1|1/5\nB||1|0.2");
        });

        assertThat(score()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aFractionThatAWorkbookHoldsAsADateIsRefused() throws IOException {
        Workbooks.write(dir.resolve("comparisons.xlsx"), book -> {
            Worksheet sheet = Workbooks.sheet(book, "E1", "|A|B|C\nA|1");
            sheet.value(1, 2, LocalDate.of(2026, 1, 3));
            sheet.style(1, 2).format("d-mmm").set();
        });

        assertThatThrownBy(this::score)
                .hasMessageContaining("comparisons.xlsx:2: column C")
                .hasMessageContaining("looks like a date");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"3-Jan", "01-Mar", "Jan-03", "01. Mrz", "1/3/2026", "2026-01-03", "01.03.2026", "46025", "1月3日"})
    void aFractionThatBecameADateIsRefusedWithItsCause(String date) {
        assertThatThrownBy(() -> score(LIST.replace("1/3", date)))
                .hasMessageContaining("comparisons.csv:2: column E: '" + date + "' looks like a date")
                .hasMessageContaining("a fraction such as 1/3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            E1,A,B,C~A,1,3,5~B,3,1,2       | :3: column B: '3' for expert E1, hazard H, B against A contradicts its mirror cell, '3' at
            E1,A,B,C~A,1,3,5~B,1,2         | :3: column C: B against itself must be 1 or empty, not '2'; is the row shifted?
            E1,A,B,C~A,1,3,12              | :2: column D
            ,A,B,C~A,1,3,5                 | :2: the matrix names none of the experts [E1, E2]
            E1,A,B,C~A,1,3,5~Bee,,1,2      | :3: unknown item 'Bee'
            E1,A,B~A,1,3~C,1/5,1/2         | :3: C has a row but no column in this matrix
            E1,A,B,C,A,B,C~A,1,3,5,1,3,5   | :1: column E: A heads two columns
            E1,A,B,C~A,1,3,5               | B against C
            expert,hazard,lft,right,value~E1,H,A,B,3 | :1: no column is headed 'left'
            """)
    void aFaultNamesItsPlaceAndCause(String sheet, String message) {
        assertThatThrownBy(() -> score(sheet.replace('~', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(dir.resolve("comparisons.csv") + ":")
                .hasMessageContaining(message);
    }

    @Test
    void oneSheetHoldsMatricesOfCriteriaAndOfExperts() throws IOException {
        Files.writeString(dir.resolve("assessment.yaml"), """
                method: fuzzy-er
                criteria: [{id: L, likelihood: true}, {id: C}, {id: P}]
                experts: [{id: E1}, {id: E2}]
                hazards: [{id: H}]
                """);
        Files.writeString(
                dir.resolve("comparisons.csv"), ",E1,L,C,P\n,L,1,1,2\n,C,,1,2\n,E1,E1,E2\n,E1,1,3\n,E2,1/3,1\n");

        Panel panel = Study.of(AssessmentFiles.read(dir)).baseline();

        assertThat(panel.criterionWeights().get("P")).isCloseTo(0.2, within(1e-9));
        assertThat(panel.expertWeights().get("E1")).isCloseTo(0.75, within(1e-9));
    }
}

package io.fleetrisk.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.formats.text.Workbooks;
import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RatingSheetsTest {
    private static final String YAML = """
            method: fuzzy-topsis
            criteria: [{id: P, name: Probability, likelihood: true}, {id: H, name: Human safety}]
            experts: [{id: E1, name: Chief engineer}, {id: E2}]
            hazards: [{id: A, name: Fire}, {id: B, name: Flooding}]
            """;
    private static final List<String> EXPECTED =
            List.of("E1 A P 3.5", "E1 A H 2", "E2 A P 4", "E2 A H 3", "E1 B P 6", "E2 B P 5", "E2 B H 1");

    @TempDir
    Path dir;

    private final List<String> notes = new ArrayList<>();

    @BeforeEach
    void writeAssessment() throws IOException {
        Files.writeString(dir.resolve("assessment.yaml"), YAML);
    }

    private List<String> read() {
        return AssessmentFiles.read(dir, notes::add).judgements().stream()
                .map(judgement -> judgement.cell().toString().replaceAll("expert |, hazard|, criterion", "") + " "
                        + judgement.value())
                .toList();
    }

    private List<String> read(String sheet) throws IOException {
        Files.writeString(dir.resolve("judgements.csv"), sheet);
        return read();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "expert,hazard,criterion,value\nE1,A,P,3.5\nE1,A,H,2\nE2,A,P,4\nE2,A,H,3\nE1,B,P,6\nE2,B,P,5\nE2,B,H,1\n",
                """
                Register, 2026

                ;Hazard;EXPERT;Criterion;Rating;Remark
                ;fire;e1;p;3,50;x
                ;;;h;2
                ;;e2;p;4
                ;;;h;severe
                ;b;e1;p;6
                ;;;h;n/a
                ;;e2;p;5
                ;;;h;1

                Approved in May
                """,
                "expert,hazard,P,H\nE1,A,3.5,2\nE2,A,4,3\nE1,B,6,\nE2,B,5,1\n",
                "Expert,Hazard,Name,\"Probability\n(1-8)\",Human safety,Remark\nChief Engineer,A,Fire,3.5,2,see log\n,B,Flooding,6,-\nE2,A,Fire,4,3\n,B,Flooding,5,1\n",
                "\tP\t\tH\n\tE1\tE2\tE1\tE2\nA\t3.5\t4\t2\t3\nB\t6\t5\t\t1\n",
                "Ratings\nHazard,Expert 1,,Expert 2,\n,P,H,P,H\nA,3.5,2,4,3\nB,6,,5,1\n",
                "Expert,E1,E1,E2,E2\nHazard,P,H,P,H\nA,3.5,2,4,3\nB,6,,5,1\n",
                "hazard,E1 P,E1_H,Probability (E2),H/E2\nA,3.5,2,4,3\nB,6,,5,1\n",
                "hazard,criterion,E1,E2\nA,P,3.5,4\n,H,2,3\nB,P,6,5\n,H,,1\n",
                "Expert: E1\nhazard,P,H\nA,3.5,2\nB,6,\n\nExpert: E2\nhazard,P,H\nA,4,3\nB,5,1\n"
            })
    void everyLayoutGivesTheSameJudgements(String sheet) throws IOException {
        assertThat(read(sheet)).containsExactlyInAnyOrderElementsOf(EXPECTED);
    }

    @Test
    void aWorkbookMayHaveACoverAndASheetForEachExpert() throws IOException {
        Workbooks.write(dir.resolve("Judgments.XLSX"), book -> {
            Workbooks.sheet(book, "Cover", "Risk register\nRevision|4");
            Workbooks.sheet(book, "Chief engineer", "hazard|P|H\nA|3.5|2\nB|6");
            Workbooks.sheet(book, "E2", "\n|hazard|P|H\n|A|4|3\n|B|5|1");
        });

        assertThat(read()).containsExactlyInAnyOrderElementsOf(EXPECTED);
        assertThat(notes).singleElement().asString().contains("[Cover]", "the sheet was skipped");
    }

    @Test
    void idsThatAreNumbersAreNotTakenForRatingsOrHeadings() throws IOException {
        Files.writeString(
                dir.resolve("assessment.yaml"),
                YAML.replace("id: E", "id: ").replace("id: A", "id: 1").replace("id: B", "id: 2"));

        assertThat(read("expert,hazard,P,H\n1,1,2,2\n2,1,1,2\n"))
                .containsExactly("1 1 P 2", "1 1 H 2", "2 1 P 1", "2 1 H 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            expert,hazard,criterion,value~E1,A,P,9         | :2: column D: expert E1, hazard A, criterion P: '9' is off the scale
            expert,hazard,criterion,value~E1,A,P,Probible  | did you mean
            expert,hazard,criterion,value~E1,A,P,NaN       | :2: column D
            expert;hazard;criterion;value~E1;A;P;03. Mai   | :2: column D: '03. Mai' looks like a date
            expert,hazard,criterion,value~E1,A,P,3,5       | :2: column E: '5' stands under no heading; put quotes
            expert,hazard,criterion,value~E3,A,P,3         | :2: unknown expert 'E3'
            expert,hazard,criterion,value~E1,A,,3          | :2: the criterion is missing
            expert,hazard,criterion,value~E1,A,P,3~E1,A,P,4 | :3: column D: '4' for expert E1, hazard A, criterion P contradicts '3' at
            expert,hazard,criterion,value~E1,A,P,3~E1,B,P,3~E1;A;H;2 | :4: unknown expert
            expert,hazard,criterion,valeu~E1,A,P,3         | :1: no column is headed 'value'
            expert,hazard,criterion,value,value~E1,A,P,3,4 | :1: columns D and E are both headed 'value'
            hazard,criterion,value~A,P,3                   | :1: no column is headed 'expert'
            hazard,P,H~A,3,2                               | :1: column B: nothing says whose ratings these are
            expert,hazard,P,Humman safety~E1,A,3,2         | :1: column D: unknown criterion 'Humman safety'
            expert,hazard,P,H~E1,Fier,3,2~E1,B,3,2         | :2: unknown hazard 'Fier'
            ,E1,,E3,~,P,H,P,H~A,3,2,4,3                    | :1: column D: unknown expert 'E3'
            ,E1,,E2,~,P,H,P,H~A,3,,4,~,,2,,2               | :4: the hazard is missing
            """)
    void aFaultNamesItsPlaceAndCause(String sheet, String message) {
        assertThatThrownBy(() -> read(sheet.replace('~', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(dir.resolve("judgements.csv") + ":")
                .hasMessageContaining(message);
    }

    @Test
    void twoFilesOfJudgementsAreAmbiguous() throws IOException {
        Files.writeString(dir.resolve("judgements.tsv"), "");

        assertThatThrownBy(() -> read("")).hasMessageContaining("holds both judgements.csv and judgements.tsv");
    }

    @Test
    void anEmptyFileIsAFailedExport() {
        assertThatThrownBy(() -> read("")).hasMessageContaining("judgements.csv: the file is empty");
    }

    @Test
    void aMisspeltFileIsNotPassedOver() throws IOException {
        Files.writeString(dir.resolve("judgement.csv"), "");

        assertThatThrownBy(this::read).hasMessageContaining("judgement.csv: this file would not be read");
    }

    @Test
    void shapesKeepTheirMeaningUnquotedOrWithDecimalCommas() throws IOException {
        Path copy = Examples.copy("tandem-offloading", dir);
        Path file = copy.resolve("judgements.csv");
        String clean = Files.readString(file);
        String version = AssessmentFiles.read(copy).version();

        Files.writeString(file, clean.replace("\"", ""));
        assertThat(AssessmentFiles.read(copy).version()).isEqualTo(version);
        Files.writeString(file, clean.replace(',', ';').replace('.', ','));
        assertThat(AssessmentFiles.read(copy).version()).isEqualTo(version);
    }
}

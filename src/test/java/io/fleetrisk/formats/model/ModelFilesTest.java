package io.fleetrisk.formats.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.formats.text.Workbooks;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Vessel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFilesTest {
    private static final Vessel ALFA =
            new Vessel("007", "Alfa, Ltd", List.of("lng-transfer", "tanker-systems"), "Q-Max", "9074729", "234567890");
    private static final Vessel BRAVO = new Vessel("b", "b", List.of("lng-transfer"), "Q-Max", null, null);

    @TempDir
    Path dir;

    @BeforeEach
    void copyAssessments() throws IOException {
        Examples.copy("lng-transfer", dir.resolve("assessments"));
        Examples.copy("tanker-systems", dir.resolve("assessments"));
    }

    private FleetModel read(String vessels) throws IOException {
        Files.writeString(dir.resolve("vessels.csv"), vessels);
        return ModelFiles.read(dir, note -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,name,assessments,class,imo,mmsi\n007,\"Alfa, Ltd\",lng-transfer tanker-systems,Q-Max,9074729,234567890\nb,,lng-transfer,Q-Max\n",
                """
                Fleet list

                ;IMO No.;MMSI;Vessel ID;Vessel Name;Flag;Class;Assessments
                ;IMO 9074729;234 567 890;007;Alfa, Ltd;NO;Q-Max;LNG-transfer, tanker-systems
                ;-;n/a;b;;NO;q-max;lng-transfer
                """
            })
    void aVesselListGivesTheSameFleetHoweverItIsKept(String vessels) throws IOException {
        assertThat(read(vessels).vessels()).containsExactly(ALFA, BRAVO);
    }

    @ParameterizedTest
    @ValueSource(strings = {"9074729.0", "9.074729E+06"})
    void aNumberThatASpreadsheetReformattedKeepsItsDigits(String number) throws IOException {
        assertThat(read("id,imo,assessments\n" + number + "," + number + ",lng-transfer\n")
                        .vessel("9074729")
                        .imo())
                .isEqualTo("9074729");
    }

    @Test
    void aVesselListMayBeAWorkbook() throws IOException {
        Workbooks.write(
                dir.resolve("Vessels.xlsx"),
                book -> Workbooks.sheet(
                        book, "Fleet", "id|assessments|imo|mmsi\n9074729|lng-transfer|9074729|234567890"));

        assertThat(ModelFiles.read(dir).resolve("234567890").id()).isEqualTo("9074729");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id,assessments,imo~a,lng-transfer,9074728        | :2: the IMO number '9074728' fails its check digit
            id,assessments,imo~a,lng-transfer,IM9074729      | must have seven digits
            id,assessments,mmsi~a,lng-transfer,2.34568E+08   | a spreadsheet has rounded
            id,assessments,mmsi~a,lng-transfer,2345          | must have nine digits
            id,assessments~a,lng-transfr                     | :2: unknown assessment 'lng-transfr'; did you mean 'lng-transfer'?
            id,assessments~a,lng-transfer~a,lng-transfer     | :3: 'a' is listed twice
            id,assessments,imo~9074729,lng-transfer~b,lng-transfer,9074729 | :3: '9074729' is listed twice
            id,assessments~a,                                | :2: vessel 'a' lists no assessment
            id,assessments~a,lng-transfer,tanker-systems     | :2: column C: 'tanker-systems' stands under no heading
            id,assessments,clas~a,lng-transfer,x             | :1: column C: unknown column 'clas'; did you mean 'class'?
            id,name~a,Alfa                                   | :1: no column is headed 'assessments'
            """)
    void aFaultNamesItsPlaceAndCause(String vessels, String message) {
        assertThatThrownBy(() -> read(vessels.replace('~', '\n')))
                .hasMessageStartingWith(dir.resolve("vessels.csv") + ":")
                .hasMessageContaining(message);
    }

    @Test
    void theFaultsOfAllAssessmentsAreReportedAtOnce() throws IOException {
        Files.writeString(
                dir.resolve("assessments/lng-transfer/judgements.csv"), "panel,S99,P,1\n", StandardOpenOption.APPEND);
        Files.delete(dir.resolve("assessments/tanker-systems/assessment.yaml"));

        assertThatThrownBy(() -> read("id,assessments\n"))
                .hasMessageContainingAll("unknown hazard 'S99'", "tanker-systems: holds no assessment.yaml");
    }
}

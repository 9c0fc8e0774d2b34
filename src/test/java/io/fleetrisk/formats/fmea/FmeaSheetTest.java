package io.fleetrisk.formats.fmea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.text.Workbooks;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FmeaSheetTest {
    @TempDir
    Path dir;

    private final List<String> notes = new ArrayList<>();

    private Assessment read(String sheet) throws IOException {
        return FmeaSheet.read(
                        Files.writeString(dir.resolve("Engine room (v2).csv"), sheet), SheetOptions.NONE, notes::add)
                .plain();
    }

    /** Each hazard as its name and its S, O and D. */
    private static List<String> lines(Assessment assessment) {
        Map<Cell, String> values =
                assessment.judgements().stream().collect(Collectors.toMap(Judgement::cell, Judgement::value));
        return assessment.hazards().stream()
                .map(hazard -> hazard.name() + " "
                        + Stream.of("S", "O", "D")
                                .map(criterion ->
                                        values.getOrDefault(new Cell.Rating("team", hazard.id(), criterion), "_"))
                                .collect(Collectors.joining()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Failure Mode,Severity,Occurrence,Detection\nLeak,7,3,2\nSeizure,9,2,5\n",
                "RPN;FailureMode;S;Effect;O;D;DetectionMeasure\n42;Leak;7;Spill;3;2;Rounds\n90;Seizure;9;Stop;2;5;Alarm\n",
                "Failure Mode and Effects Analysis\nShip:,Alfa,Severity scale:,1-10\n\n\n,,\"Potential\nFailure Mode\",\"S\nE\nV\",OCC,DET\n,,Leak,7,3,2\n,,Seizure,9,2,5\n",
                "Potential,Severity,Probability of,Detectability\nfailure mode,(1-10),occurrence,rating\nLeak,7,3,2\nSeizure,9,2,5\n",
                "Failure mode,Severity,Occurrence,Detection\n,(1-10),(1-10),(1-10)\nLeak,7,3,2\nSeizure,9,2,5\n",
                "Failure mode,Existing,,,,Action results\n,Detection,Sev,Occ,Det,Sev,Occ,Det\nLeak,Rounds,7,3,2,1,1,1\nSeizure,Alarm,9,2,5,1,1,1\n",
                """
                failure_mode,Severity (revised),Severity (S),Occurance (O),Detection (D)
                Leak,1,7.0,3,2
                failure_mode,Severity (revised),Severity (S),Occurance (O),Detection (D)
                Seizure,1,9,2,5
                Total,2,16,5,7
                """
            })
    void theUsualHeadingsAreFoundWhereverTheyStand(String sheet) throws IOException {
        assertThat(lines(read(sheet))).containsExactly("Leak 732", "Seizure 925");
    }

    @Test
    void itSaysWhichColumnsItUsed() throws IOException {
        Assessment assessment = read("No.,Failure mode,S,O,D,S,O,D\n4.10,Leak,7,3,2,1,1,1\n4.10,Crack,7,3,2,1,1,1\n");

        assertThat(notes)
                .first()
                .asString()
                .contains("failure mode 'Failure mode' (column B)", "severity 'S' (column C)");
        assertThat(notes).last().asString().contains("ignored 'S' (column F)", "--column");
        assertThat(assessment.id()).isEqualTo("Engine-room-v2");
        assertThat(assessment.hazards()).extracting(Hazard::id).containsExactly("4.10", "4.10-2");
    }

    @Test
    void mergedCellsAreFilledButAMissingRatingIsNeverBorrowed() throws IOException {
        Assessment assessment = read("""
                Item,Failure mode,Effect,S,Cause,O,D
                Pump,Leak,Spill,7,Worn seal,3,2
                ,,,,Cracked casing,1,6
                ,,,,Loose flange,,4
                ,Seizure,,,No oil,2,5
                Valve,Leak,Spill,4,Worn seal,5,3
                """);

        assertThat(lines(assessment))
                .containsExactly(
                        "Leak (Pump; Worn seal) 732",
                        "Leak (Pump; Cracked casing) 716",
                        "Leak (Pump; Loose flange) 7_4",
                        "Seizure _25",
                        "Leak (Valve; Worn seal) 453");
        assertThat(notes).last().asString().endsWith("filled them from above, on lines [3, 4]");
    }

    @Test
    void aFirstRowWithNoRatingsIsAHazardAndNoPartOfTheHeader() throws IOException {
        assertThat(lines(read("Failure mode,S,O,D\nLeak,,,\nSeizure,9,2,5\n")))
                .containsExactly("Leak ___", "Seizure 925");
    }

    @Test
    void theLimitOnHazardsNamesTheFirstLinePastIt() throws IOException {
        String full = "Failure mode,S,O,D\n" + "Leak,1,2,3\n".repeat(Limits.HAZARDS);

        assertThat(read(full).hazards()).hasSize(Limits.HAZARDS);
        assertThatThrownBy(() -> read(full + "Leak,1,2,3\n")).hasMessageContaining(":502: the sheet passes the limit");
    }

    @Test
    void aColumnOfExpertsMakesAPanel() throws IOException {
        Assessment assessment = read("Expert,Failure mode,S,O,D\nMaster,Leak,7,3,2\nChief engineer,Leak,8,3,2\n");

        assertThat(assessment.experts()).extracting(Expert::id).containsExactly("Master", "Chief-engineer");
        assertThat(assessment.hazards()).hasSize(1);
        assertThat(assessment.judgements()).hasSize(6);
    }

    @Test
    void anRpnThatIsNotTheProductIsPointedOut() throws IOException {
        read("Failure mode,S,O,D,RPN\nLeak,7,3,2,42\nSeizure,9,2,5,45\n");

        assertThat(notes).hasSize(2).last().asString().contains(":3: the RPN is '45', but S × O × D is 90");
    }

    @Test
    void aWorkbooksFmeaSheetIsFoundOrChosen() throws IOException {
        Path file = Workbooks.write(dir.resolve("fmea.xlsx"), book -> {
            Workbooks.sheet(book, "Scales", "Severity|Meaning\n10|Loss of the ship");
            Workbooks.sheet(book, "Pumps", "Failure mode|S|O|D\nLeak|7|3|2");
            Workbooks.sheet(book, "Fans", "Failure mode|S|O|D\nSeizure|9|2|5");
        });

        assertThat(lines(FmeaSheet.read(file, SheetOptions.NONE, notes::add).plain()))
                .containsExactly("Leak 732");
        assertThat(notes).anyMatch(note -> note.contains("[Fans]: another FMEA sheet"));
        assertThat(lines(FmeaSheet.read(file, new SheetOptions("fans", ColumnChoices.NONE, Map.of(), null), notes::add)
                        .plain()))
                .containsExactly("Seizure 925");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Failure mode,S,O,D~Leak,11,3,2               | :2: column B
            Failure mode,S,O,D~Leak,0,3,2                | off the scale
            Failure mode,S,O,D~Leak,x,y,z~Crack,1,1,1    | :2: column B
            Failure mode,S,O,D~Leak,7,4-Mar,2            | looks like a date
            Failure mode,S,O,D~Leak,7,3,5,2              | :2: column E: '2' stands under no heading
            Failure mode,S,D~Leak,7,3                    | :1: no column for occurrence; the headings are A 'Failure mode', B 'S', C 'D'
            Failure mode,S,O,Havainto~Leak,7,3,4         | 'Havainto' (column D) could be it
            Failure mode,S1,O1,S2,O2~Leak,7,3,4,1        | --column
            ,2023,,,2024,,~Failure,S,O,D,S,O,D~Leak,7,3,4,1,1,1 | may be those of several times
            Failure,S before,O after,D before~Leak,7,3,4 | the only occurrence, 'O after' (column C), is from after
            Failure,S,O,D (10 = high)~Leak,7,3,4         | --scale detection=10-1
            Failure,S (1 = Schlimmste),O,D~Leak,7,3,4    | --scale severity=10-1
            Failure,S (higher is better),O,D~Leak,7,3,4  | --scale severity=10-1
            Hazard,Severity,Likelihood~Leak,4,C          | --scale occurrence=A-E
            Failure mode,S,O,D~Leak,7,3 or 4,2           | :2: column C
            Failure mode,S,O,D~Leak,7,3 - 4,2            | :2: column C
            Failure mode,S,O,D~Leak,7,1 in 100,2         | :2: column C
            Failure mode,Severity (1-5),O,D~Leak,6,3,2   | '6' is off the scale of 1 to 5
            Failure mode,S,O,D~,7,3,2                    | :2: the row has ratings but no failure mode
            Failure mode,S,O,D                           | no failure modes
            """)
    void aFaultNamesItsPlaceAndCause(String sheet, String message) {
        assertThatThrownBy(() -> read(sheet.replace('~', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}

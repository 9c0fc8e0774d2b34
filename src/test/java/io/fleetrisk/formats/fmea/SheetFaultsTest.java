package io.fleetrisk.formats.fmea;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small sheets after public ones, each of a kind that is easy to misread. */
class SheetFaultsTest {
    private static final Path SHEETS = Path.of("src/test/resources/faults/sheets");

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            01a-aiag-vda-mode-renamed.csv | Ram loses pressure 10/6/7; Low flow 6/4/4              | 'Occurrence (O)' (column N) from after the actions
            01b-before-suffix.csv         | Steering lost 10/6/8; Seal weeps 4/5/4                 | ignored 'Severity' (column F), 'Occurrence' (column G)
            01c-mixed-sets.csv            | Steering lost 10/6/8; Seal weeps 6/5/4                 | 'O' (column G) from after the actions
            01d-residual-first.csv        | Steering lost 10/6/7; Seal weeps 4/4/4                 | 'S' (column B) from after the actions
            02a-scale-1-to-5.csv          | Steering lost 5/5/5; Seal weeps 2/3/2; Lamp out 1/2/1  | --scale 1-5
            02b-reversed-scale.csv        | Steering lost 10/5/10; Lamp out 1/5/1                  | severity runs 10 to 1
            04a-several-severities.csv    | Bunker hose bursts 10/4/4; Hand caught in winch 7/4/4  | the worst of its 3 columns
            04b-experts-across.csv        | Steering lost 3/2/2 10/8/8; Seal weeps 4/4/4 4/4/4     | panel of 2: 'Chief engineer', 'Master'
            05a-operating-mode.csv        | Drive trips 9/3/4; Seal leaks 5/4/2                    | ignored 'Mode'
            05b-risk-level.csv            | Hose bursts 9/3/4; Line parts 5/4/2                    | mode 'What can go wrong'
            05c-mode-crosses-item.csv     | Seal leaks 4/5/4; Steering gear 10/3/6                 | :3: the item has no failure mode
            06-hazid-5x5.csv              | Hose bursts while bunkering 10/3.25; Mooring line parts 7.75/5.5 | severity runs 1 to 5
            07a-aiag-vda.csv              | Ram loses pressure 10/6/7; Low flow 6/4/4              | detection 'Detection (D) of FC/FM' (column K)
            07b-portuguese.csv            | Vedação com fuga 5/6/3; Leme preso 10/2/4              | occurrence 'Ocorrência (O)'
            07c-french.csv                | Fuite de la garniture 5/6/3; Barre bloquée 10/2/4      | ignored 'C'
            07d-d-before.csv              | Steering lost 10/3/8; Seal weeps 4/5/4                 | ignored 'D_after'
            07e-typo.csv                  | Seal leaks 5/6/3                                       | mode 'Potential Failiure Mode'
            08-merged-cells.xlsx          | Seal weeps 4/6/5; Shaft cracks 9/6/5                   | cause 'Cause'
            09-non-latin-experts.csv      | Steering lost 9/3/4 7/4/4                              | expert 'Expert'
            10a-tbd.csv                   | Steering lost 9/_/4; Seal weeps 4/5/2; Lamp out 2/_/2  | took 'TBD', '?' for no rating
            10b-number-and-word.csv       | Steering lost 9/3/4; Seal weeps 4/5/2                  | severity 'Severity'
            10c-high-medium-low.csv       | Steering lost C2/L/M; Seal weeps I2/H/H                | easy to find
            10d-two-tables.md             | Steering lost 9/3/4; Seal weeps 4/5/2                  | :8: another table starts here
            12a-plain.ods                 | Seal leaks 5/6/3; Rudder jams 10/2/4; Scavenge fire 8/3/5; Lamp flickers 2/9/7; Governor hunts 7/4/6 | item 'Item'
            12b-section-rows.csv          | Winch brake slips 8/3/4; Seal weeps 4/5/2              | :4: skipped 'ENGINE ROOM'
            """)
    void isReadAsMeantAndSaysHow(String file, String expected, String note) {
        assertThat(RatingLines.of(FmeaSheet.read(SHEETS.resolve(file), SheetOptions.NONE, notes::add)
                        .plain()))
                .isEqualTo(expected);
        assertThat(notes).anyMatch(told -> told.contains(note));
    }

    @Test
    void fivesAreAWarningAndWithTheFlagTheyAreTens() {
        Path sheet = SHEETS.resolve("02a-scale-1-to-5.csv");

        assertThat(Run.of("rank", sheet, "--format", "json").out()).contains("give --scale 1-5");
        Run scaled = Run.of("rank", sheet, "--scale", "1-5");
        assertThat(scaled.out())
                .containsPattern("Steering lost +10(?:\\.0+)? +10(?:\\.0+)? +10(?:\\.0+)? +1000.* critical\\n");
        assertThat(scaled.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @CsvSource({
        "11a-cp1250.csv, windows-1250, Zacięcie płetwy sterowej",
        "11b-cp1254.csv, 1254, Yağ basıncı düşük",
        "11c-cp1253-capitals.csv, cp1253, ΔΙΑΡΡΟΗ"
    })
    void aCodePageCanBeNamed(String file, String encoding, String name) {
        assertThat(Run.of("rank", SHEETS.resolve(file)).err()).contains("--encoding");
        assertThat(Run.of("rank", SHEETS.resolve(file), "--encoding", encoding).out())
                .contains(name);
    }

    @ParameterizedTest
    @CsvSource({"fleetrisk.yaml", "assessments/a/assessment.yaml"})
    void aModelNamesItsCodePageByAKey(String holder, @TempDir Path dir) throws IOException {
        Path folder = Files.createDirectories(dir.resolve("assessments/a"));
        Files.writeString(
                folder.resolve("assessment.yaml"),
                "method: if-fmea\ncriteria: [{id: O}]\nexperts: [{id: e}]\nhazards: [{id: h, name: Wał}]\n");
        Files.writeString(folder.resolve("judgements.csv"), "hazard,O\nWał,3\n", Charset.forName("windows-1250"));
        Files.writeString(dir.resolve("vessels.csv"), "id,name,assessments\nv,V,a\n");
        assertThat(Run.of("check", "--config", dir).err()).contains("unknown hazard 'Wa³'");

        Files.writeString(
                dir.resolve(holder), "encoding: windows-1250\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);

        assertThat(Run.of("check", "--config", dir, "--strict").out()).contains("is valid");
    }

    @Test
    void aBlankHazardIsCalledMissing() {
        assertThat(Run.of("rank", SHEETS.resolve("12c-blank-hazards")).err())
                .contains("judgements.csv:2: the hazard is missing");
    }
}

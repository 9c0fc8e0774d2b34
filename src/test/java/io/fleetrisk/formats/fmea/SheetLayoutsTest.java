package io.fleetrisk.formats.fmea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.text.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each sheet, where {@code ~} ends a line, gives its hazards as a name and each expert's S, O and D. */
class SheetLayoutsTest {
    @TempDir
    Path dir;

    private final List<String> notes = new ArrayList<>();

    private String read(String sheet, List<String> columns, List<String> scales) throws IOException {
        Path file = Files.writeString(dir.resolve("fmea.csv"), sheet.replace('~', '\n'));
        return RatingLines.of(FmeaSheet.read(
                        file,
                        new SheetOptions(null, ColumnChoices.parse(columns), RatingScale.parse(scales), null),
                        notes::add)
                .plain());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Failure mode,Residual S,Residual O,Residual D,Initial S,Initial O,Initial D~Leak,1,1,1,7,3,2       | Leak 7/3/2
            Failure mode,Post-mitigation severity,Pre-mitigation severity,O,D~Leak,1,7,3,2                     | Leak 7/3/2
            Failure mode,Severity,Probability,Detection,Action,S,O,D~Leak,7,3,2,Fix,1,1,1                      | Leak 7/3/2
            Failure mode,New Sev,New Occ,New Det,Sev,Occ,Det~Leak,1,1,1,7,3,2                                  | Leak 7/3/2
            ,Phase A,,,,Phase B,,~Failure mode,S,O,D,Actions taken,S,O,D~Leak,7,3,2,Fix,1,1,1                  | Leak 7/3/2
            ,Depois,,,Antes,,~Modo de falha,S,O,D,S,O,D~Leak,1,1,1,7,3,2                                       | Leak 7/3/2
            Failure mode,Severity,Occurrence,Severity x Occurrence,Detection~Leak,7,3,21,2                     | Leak 7/3/2
            Failure mode,Severity,S,Occurrence,O,Detection,D~Leak,High,7,Low,3,Alarm,2                         | Leak 7/3/2
            Failure mode,Detection method,Severtiy,Ocurrence,Detectablity~Leak,Rounds,7,3,2                    | Leak 7/3/2
            Fehlerart,B,A,E,RPZ~Leak,7,3,2,42                                                                  | Leak 7/3/2
            潜在失效模式,严重度（S）,频度,探测度~Leak,7,3,2                                                       | Leak 7/3/2
            Вид отказа,Тяжесть,Вероятность,Обнаружение~1,2,3,4~Leak,7,3,2                                      | Leak 7/3/2
            Failure mode,S,O,D~,`"1 = none, 10 = worst"`,(1-10),(1-10)~Leak,7,3,2                              | Leak 7/3/2
            Severity,Occurrence,Detection~10,10,10~1,1,1~Failure mode,S,O,D~Leak,7,3,2                         | Leak 7/3/2
            Mode,Description,S,O,D~DP,Leak,7,3,2~DP,Crack,1,1,1                                                | Leak 7/3/2; Crack 1/1/1
            Failure mode,S,O,D~Leak,Major (7),3: low,2 = easy                                                  | Leak 7/3/2
            ,Severity,,Occurrence,,Detection,~Failure mode,E1,E2,E1,E2,E1,E2~Leak,7,8,3,4,2,5                  | Leak 7/3/2 8/4/5
            Failure mode,S,O (Master),D (Master),O (Chief),D (Chief)~Leak,7,3,2,4,5                            | Leak 7/3/2 7/4/5
            Expert,Failure mode,S,O,D~Эксперт 1,Leak,7,3,2~Механік 1,Leak,8,4,5                                | Leak 7/3/2 8/4/5
            Hazard,Severity,,,,Likelihood~,P,E,A,R,~Leak,1,5,0,2,3                                             | Leak 10/5.5
            Hazard,People,Environment,Asset,Likelihood~Leak,1,3,5,1                                            | Leak 10/1
            Hazard,S (people),L (people),S (environment),L (environment)~Leak,1,5,5,1                          | Leak 10/10
            Hazard,L,C,Risk~Leak,3,5,High                                                                      | Leak 10/5.5
            Hazard,Likelihood,Consequence,Detection~Leak,7,3,Alarm in the control room                         | Leak 3/7
            Hazard,Likelihood,Severity,Score~Leak,2,5,10~Crack,1,1,1                                           | Leak 10/3.25; Crack 1/1
            Hazard,Likelihood,Consequence~Leak,Rare,Catastrophic                                               | Leak C1/R
            Failure mode,Severity (1-5),O,D~Leak,5,3,1                                                         | Leak 10/5.5/1
            Failure mode,Severity (1 to 4),O (1-10),D (0-9)~Leak,2,3,9                                         | Leak 4/3/10
            Failure mode,S (1 = catastrophic; 4 = minor),O,D (10 = not detectable)~Leak,1,7,9                  | Leak 10/7/9
            Failure mode,S,O (1 = frequent),D (1 = certain)~Leak,7,2,3                                         | Leak 7/9/3
            ,Ratings (1-5),,~Failure mode,S,O,D~Leak,5,3,1                                                     | Leak 10/5.5/1
            System,Component,Failure mode,S,O,D~Fuel,Pump,Leak,7,3,2~,Valve,,9,1,1                             | Leak 7/3/2; Valve 9/1/1
            Failure mode,S,O,D~Deck~Leak,7,3,2~Engine room~Crack,1,1,1                                         | Leak 7/3/2; Crack 1/1/1
            Failure mode,S,O,D~LEAK,7,3,2~CRACK                                                                | LEAK 7/3/2; CRACK _/_/_
            ,,Consequence,,~Hazard,Likelihood,People,Environment,Cost~Fall,3,5,1,1~Paint,3,1,1,3               | Fall 10/5.5; Paint 5.5/5.5
            Failure mode,Safety severity,Environmental severity,Cost severity,O,D~Leak,2,9,3,5,5               | Leak 9/5/5
            Hazard,Likelihood,People,Financial~Wreck,1,1,5                                                     | Wreck 10/1
            Failure mode,Severity,People,Environment,O,D~Leak,7,7,2,3,2                                        | Leak 7/3/2
            Failure mode,Severity (worst = 1),O (1 highest),D~Leak,2,3,4                                       | Leak 9/8/4
            Hazard,Severity (1 worst - 5 best),Likelihood~Leak,1,1                                             | Leak 10/1
            Fehlerart,Bedeutung (1 = katastrophal; 10 = unbedeutend),A,E~Leak,2,3,4                            | Leak 9/3/4
            Failure mode,S,O,Detection (1=high 10=low)~Leak,7,3,2                                              | Leak 7/3/2
            ,Etter tiltak,,Før tiltak,~Fare,Sannsynlighet,Konsekvens,Sannsynlighet,Konsekvens~Leak,1,1,3,5     | Leak 10/5.5
            Hazard,L (with controls),S (with controls),L (without controls),S (without controls)~Leak,1,1,3,5  | Leak 10/5.5
            Hazard,Net likelihood,Net impact,Gross likelihood,Gross impact~Leak,1,1,3,5                        | Leak 10/5.5
            ,Assessment,,,Follow-up,,~Failure mode,S,O,D,S,O,D~Leak,7,3,2,1,1,1                                | Leak 7/3/2
            Failure mode,S (lessened),O (lessened),D (lessened),S,O,D~Leak,1,1,1,7,3,2                         | Leak 7/3/2
            ,Deck,,,Engine,,,Average,,~Failure mode,S,O,D,S,O,D,S,O,D~Leak,2,2,2,8,8,8,5,5,5                   | Leak 2/2/2 8/8/8
            Failure mode,Severity A,Occurrence A,Detection A,Severity B,Occurrence B,Detection B~Leak,3,2,2,9,8,8 | Leak 3/2/2 9/8/8
            ,Chief,,,,Master,,,~Failure mode,S,O,D,Action,S,O,D,Action~Leak,9,8,8,x,3,2,2,y                    | Leak 9/8/8 3/2/2
            Failure mode,S,O,Detection difficulty~Crack,7,3,High~Leak,7,3,Easy~Rust,7,3,VL                     | Crack 7/3/L; Leak 7/3/H; Rust 7/3/VH
            Hazard,Likelihood,Impact~Breach,Remote,Critical~Outage,Improbable,High                             | Breach C1/L; Outage C2/R
            Hazard category,Hazard description,Likelihood,Severity~Mechanical,Crushed,3,5                      | Crushed 10/5.5
            Hazard,Impact,Likelihood,Severity~Fire,5,1,5~Leak,3,3,9                                            | Fire 10/1; Leak 5.5/5.5
            Hazard,Impact (days),Impact (score),Likelihood~Fire,2,5,3                                          | Fire 10/5.5
            Hazard,Likelihood,Impact,residual_risk_score~Fire,3,5,4                                            | Fire 10/5.5
            Item,Failure mode,S,O,D~Max,Overspeed,9,5,5~Signature pad,Dead~Subtotal,,9,5,5                     | Overspeed 9/5/5; Dead _/_/_
            TEHLİKE,OLASILIK,ŞİDDET~Leak,３,５                                                                 | Leak 10/5.5
            Failure mode,S,O,D~Leak,7,3,2~~Task,Owner,Due~Fit an alarm,Engine room,May                         | Leak 7/3/2
            Failure mode,S,O,D~Leak,7,3,2~~Crack,TBD,TBD,TBD~~Failure mode,S,O,D~Rust,1,1,1                    | Leak 7/3/2; Crack _/_/_; Rust 1/1/1
            """)
    void theRatingsAreThoseThatItsAuthorMeant(String sheet, String expected) throws IOException {
        assertThat(read(sheet.replace("`", ""), List.of(), List.of())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Failure mode,Severity,Environment,O,D~Leak,2,9,5,5                              | (column C) may be a severity too
            Hazard,Likelihood,Severity,Safety impact~Fire,3,2,5                             | (column D) may be a severity too
            Failure mode,Severity (1 = sunk; 10 = dented),O,D~Leak,1,3,3                    | --scale severity=10-1
            Hazard,Severity,Likelihood~Fire,1 - Catastrophic,3~Lamp,4 - Negligible,3        | --scale severity=4-1
            Hazard,Severity,Likelihood~Fire,3,Frequent (1)                                  | --scale occurrence=4-1
            ,Jan,,,Jun,,~Failure mode,S,O,D,S,O,D~Leak,3,2,2,9,8,8                          | may be those of several times
            ,Aluksi,,,Lopuksi,,~Failure mode,S,O,D,S,O,D~Leak,7,3,2,7,1,2                   | may be those of several times
            Failure mode,Severity C,Detection C,Severity D,Detection D,O~Leak,1,2,3,4,5     | which columns of ratings belong together
            Failure mode,Severity,Occurrence,Visibility~Fire,High,High,Low                  | --column detection=D
            """)
    void whatCanBeReadInTwoWaysIsRefused(String sheet, String message) {
        assertThatThrownBy(() -> read(sheet, List.of(), List.of())).hasMessageContaining(message);
    }

    @Test
    void wordsThatCountAlikeAreNamed() throws IOException {
        read("Hazard,Likelihood,Impact~Fire,Low,Major~Leak,Low,Serious", List.of(), List.of());

        assertThat(Notes.warnings(notes)).singleElement().asString().contains("'major' and 'serious' count alike");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Title~Hva,X,Y,Z~Leak,7,3,2                  | mode=A severity=B occurrence=y detection=4 |                    | Leak 7/3/2
            Failure mode,S,O,D,S,O,D~Leak,1,1,1,7,3,2   | severity=E occurrence=F detection=G        |                    | Leak 7/3/2
            Failure mode,S,O,D,S,O,D~Leak,7,3,2,1,1,1   | severity=B occurrence=C detection=D        |                    | Leak 7/3/2
            No,Failure mode,S,O,D~1,Leak,7,3,2          | detection=D                                |                    | Leak 7/3/2
            Failure mode,S,O,D~Leak,7,3,2               | detection=none                             |                    | Leak 7/3
            Failure mode,X,Y,O,D~Leak,1,7,3,2           | severity=X severity=Y                      |                    | Leak 7/3/2
            Failure mode,S (1-10),O,D~Leak,4,5,1        |                                            | severity=1-4 5-1   | Leak 10/1/10
            Hazard,Severity,Likelihood~Leak,5,C         |                                            | likelihood=A-E     | Leak 10/5.5
            """)
    void theFlagsBeatTheHeadings(String sheet, String columns, String scales, String expected) throws IOException {
        assertThat(read(sheet, words(columns), words(scales))).isEqualTo(expected);
    }

    private static List<String> words(String text) {
        return text == null ? List.of() : List.of(text.split(" ", -1));
    }

    @Test
    void aChoiceThatIsBothALetterAndAHeadingIsNotGuessedAt() {
        assertThatThrownBy(() -> read("Failure mode,S,O,Det,D~Leak,7,3,2,1", List.of("detection=D"), List.of()))
                .hasMessageContaining("give its number, 4 or 5");
    }

    @Test
    void aSecondTableOfFailuresIsNotDroppedWithoutAWarning() throws IOException {
        assertThat(read("Failure mode,S,O,D~Leak,7,3,2~~Failure mode,D,O,S~Crack,1,1,9", List.of(), List.of()))
                .isEqualTo("Leak 7/3/2");
        assertThat(Notes.warnings(notes)).singleElement().asString().contains(":4: another table starts here");
    }
}

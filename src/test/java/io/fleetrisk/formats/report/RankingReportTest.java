package io.fleetrisk.formats.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Explanation;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.cli.Run;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.RiskMatrix;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankingReportTest {
    private static final Path SHEET = Path.of("src/test/resources/faults/sheets/03-severity-10.csv");
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    @TempDir
    Path dir;

    /** A register of likelihood and consequence alone, by two experts, with 1 to 5 spread over 1 to 10. */
    private Path register(String first, String second) throws IOException {
        Files.writeString(dir.resolve("assessment.yaml"), """
                method: if-fmea
                criteria: [{id: O, likelihood: true}, {id: S}]
                experts: [{id: E1, weight: 0.75%s}, {id: E2, weight: 0.25%s}]
                hazards:
                - {id: hose, name: bursts, equipment: Bunker hose, signals: [{id: hose/leak}]}
                - {id: line, name: 系泊缆绳断裂}
                - {id: slip, name: Slip on deck}
                - {id: fire, name: Fire}
                - {id: new, name: Not yet rated}
                """.formatted(first, second));
        Files.writeString(dir.resolve("judgements.csv"), """
                expert,hazard,O,S
                E1,hose,3.25,10
                E2,hose,5.5,7.75
                E1,line,5.5,7.75
                E2,line,5.5,7.75
                E1,slip,10,1
                E2,slip,7.75,3.25
                E1,fire,,10
                """);
        return dir;
    }

    private static Report report(Assessment assessment, boolean extras) {
        Study study = Study.of(assessment);
        Ranking ranking = new OfflineVessel(assessment, "v", NOW).ranking();
        return new Report(
                assessment,
                ranking,
                Explanation.of(study, ranking),
                extras,
                extras ? Comparison.of(study, ranking, 1) : null,
                extras ? Sensitivity.of(study, ranking, 1) : null,
                null,
                List.of());
    }

    private static double[] column(JsonNode rows, String key) {
        return rows.valueStream().mapToDouble(row -> row.get(key).doubleValue()).toArray();
    }

    @Test
    void anFmeaShowsItsRatingsAndPointsOutCriticalSeverityAtAnyRank() {
        assertThat(Run.of("rank", SHEET).out())
                .containsPattern("Rank +Hazard +Name +S +O +D +RPN +Severity")
                .containsPattern("1 +FM3 +Cabin lamp flickers +1 +10 +10 +100 +low")
                .containsPattern("8 +FM1 +Crankcase explosion +10 +2 +2 +40 +critical")
                .contains("! Crankcase explosion (FM1, rank 8, level low)")
                .doesNotContain("! Cabin lamp", "Mu", "Nu", "Knowledge");
        assertThat(Run.of("rank", SHEET, "--explain").out()).contains("Mu", "Nu", "Knowledge");
        assertThat(Run.of("rank", SHEET, "--format", "html").out())
                .contains(
                        "<li>Crankcase explosion (FM1, rank 8, level low)</li>",
                        "<span class='level critical'>critical</span>")
                .doesNotContain("Knowledge");
    }

    @Test
    void csvAndJsonKeepTheMethodsOwnFigures() throws IOException {
        Run csv = Run.of("rank", SHEET, "--format", "csv");
        JsonNode json =
                Json.MAPPER.readTree(Run.of("rank", SHEET, "--format", "json").out());

        assertThat(csv.out().lines().findFirst().orElseThrow())
                .endsWith(
                        "rank,id,name,score,riskIndex,baselineIndex,level,lift,condition,reasons,dataStatus,mu,nu,knowledge");
        assertThat(csv.err()).contains("critical severity: Crankcase explosion");
        assertThat(json.at("/hazards/0/details").fieldNames()).toIterable().containsExactly("knowledge", "mu", "nu");
        assertThat(json.at("/severities/FM1").asText()).isEqualTo("critical");
    }

    /** The hose's means are 0.75 × 10 + 0.25 × 7.75 = 9.4375 and 0.75 × 3.25 + 0.25 × 5.5 = 3.8125. */
    @Test
    void twoCriteriaWithFractionalRatingsShowThePanelsMeansAndTheirProduct() throws IOException {
        String text = TextReport.of(report(AssessmentFiles.read(register("", "")), false), 100);

        assertThat(text.lines().skip(2).limit(4))
                .containsExactly(
                        "Rank  Hazard  Name                    S     O    RPN  Severity   Score  Risk index  Level",
                        "   1  line    系泊缆绳断裂         7.75  5.50  42.63  high       0.162       0.581  medium",
                        "   2  hose    Bunker hose: bursts  9.44  3.81  35.98  critical   0.106       0.553  medium",
                        "   3  slip    Slip on deck         1.56  9.44  14.75  low       -0.199       0.400  medium");
        assertThat(text)
                .contains("RPN is S x O,", "! Fire (fire, unrated)")
                .containsPattern("fire +Fire +10.00 +critical +no expert rated O")
                .containsPattern("new +Not yet rated +no expert rated O, S");
    }

    /** From a separate Python implementation of eqs. 15 to 18 and the two RPNs, to nine decimals. */
    @Test
    void twoCriteriaWithFractionalRatingsAreRankedComparedAndTried() throws IOException {
        JsonNode json = Json.MAPPER.readTree(
                Run.of("rank", register("", ""), "--format", "json", "--explain", "--compare", "--sensitivity")
                        .out());

        assertThat(column(json.get("hazards"), "score"))
                .containsExactly(new double[] {0.161796633, 0.105674419, -0.199322829}, within(1e-9));
        assertThat(json.at("/comparison/baselines/0/scores/hose").asDouble()).isCloseTo(35.98046875, within(1e-9));
        assertThat(json.at("/comparison/baselines/1/scores/hose").asDouble()).isCloseTo(5.935661178, within(1e-9));
        assertThat(json.at("/explanation/tables/0/rows")).hasSize(3 * 2);
        // E2 alone ties the hose with the line: rank sums 3.5, 2.5 and 6, so W = 12 × 6.5/(4 × 24 − 2 × 6).
        assertThat(json.at("/sensitivity/hazards/1/expertLeftOut/from").asInt()).isEqualTo(1);
        assertThat(json.at("/sensitivity/concordance/kendallW").asDouble()).isCloseTo(78.0 / 84, within(1e-12));
    }

    /** From the same implementation. */
    @Test
    void eachExpertsOwnHesitancyEntersTheScore() throws IOException {
        JsonNode json =
                Json.MAPPER.readTree(Run.of("rank", register(", hesitancy: 0.3", ", hesitancy: 0"), "--format", "json")
                        .out());

        assertThat(column(json.get("hazards"), "score"))
                .containsExactly(new double[] {0.151109067, 0.111495709, -0.132724482}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"engine-room-fire", "lng-transfer", "propulsion-loss", "tandem-offloading", "tanker-systems"})
    void everyTableOfEveryMethodFitsTheTerminal(String example) {
        Report report = report(AssessmentFiles.read(Path.of("config/assessments", example)), true);

        for (int width : new int[] {40, 80, 100}) {
            assertThat(TextReport.of(report, width).lines())
                    .allMatch(line -> TextWidth.of(line) <= width)
                    .anyMatch(line -> line.contains("Severity"));
        }
    }

    /** Table 1 of Elsayed et al. has 3.2 and 2.2 for S1, 1.8 and 4 for S18, and 2.3 and 2.5 for S3. */
    @Test
    void theTopsisMatrixIsThePapersTable4WithEachHazardAtItsWorstConsequence() {
        Report report = report(Cases.load("lng-transfer"), false);
        RiskMatrix matrix = new HazardTables(report).matrix().orElseThrow();

        assertThat(matrix.places())
                .containsEntry("S1", new RiskMatrix.Place(3, 2))
                .containsEntry("S18", new RiskMatrix.Place(2, 4))
                .containsEntry("S3", new RiskMatrix.Place(2, 3));
        String html = HtmlReport.of(report);
        assertThat(Pattern.compile("class='figure'[^>]*>(\\d+)")
                        .matcher(html)
                        .results()
                        .map(cell -> cell.group(1)))
                .hasSize(40)
                .startsWith("9", "10", "11", "12", "13", "8")
                .endsWith("7", "2", "3", "4", "5", "6");
        assertThat(html).contains("Very frequent 8", "5 Disastrous", "</title>S18</text>");
    }

    @Test
    void evidenceMovesAHazardUpTheMatrixAndOneThatLacksARatingIsNamed() throws IOException {
        Assessment assessment = AssessmentFiles.read(register("", ""));

        // A lift of 0.5 takes the occurrence from 3.81 to 6.91.
        assertThat(Cases.method(assessment)
                        .riskMatrix(assessment, new double[] {0.5, 0, 0, 0, 0})
                        .orElseThrow()
                        .places())
                .containsEntry("hose", new RiskMatrix.Place(7, 9))
                .containsEntry("line", new RiskMatrix.Place(6, 8));
        assertThat(HtmlReport.of(report(assessment, false))).contains("Not placed, for lack of a rating: fire, new.");
    }
}

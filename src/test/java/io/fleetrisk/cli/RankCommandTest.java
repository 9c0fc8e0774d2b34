package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.formats.model.Examples;
import io.fleetrisk.formats.report.ReportFormat;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RankCommandTest {
    private static final Path LNG = Examples.folder("lng-transfer");
    private static final String READING = """
            {"vesselId":"%s","time":"2024-05-01T10:00:00Z","signal":"cargo-filter/differential-pressure","value":%s}
            """;

    @TempDir
    Path dir;

    private static JsonNode json(Run run) throws IOException {
        assertThat(run.status()).as(run.err()).isZero();
        return Json.MAPPER.readTree(run.out());
    }

    private Path conditions(String... lines) throws IOException {
        return Files.writeString(dir.resolve("in.ndjson"), String.join("", lines));
    }

    @Test
    void jsonIsTheRankingWithTheExtrasAsAddedKeys() throws IOException {
        JsonNode plain = json(Run.of("rank", LNG, "--format", "json"));
        JsonNode full = json(Run.of("rank", LNG, "--format", "json", "--explain", "--compare", "--sensitivity"));

        // Elsayed et al., Table 10.
        assertThat(plain.at("/hazards/0/id").asText()).isEqualTo("S1");
        assertThat(plain.at("/hazards/0/score").asDouble()).isCloseTo(0.7737, within(5e-5));
        assertThat(plain.has("explanation")).isFalse();
        assertThat(full.get("hazards")).isEqualTo(plain.get("hazards"));
        assertThat(full.at("/explanation/tables")).isNotEmpty();
        assertThat(full.at("/sensitivity/hazards")).hasSize(18);
        // Table 11 holds two ties. With their midranks the squared differences sum to 4; broken, to 2 and the printed
        // 0.998.
        assertThat(full.at("/comparison/baselines/0/spearman").asDouble())
                .isCloseTo(1 - 6.0 * 4 / (18 * 323), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"engine-room-fire", "lng-transfer", "propulsion-loss", "tandem-offloading", "tanker-systems"})
    void everyShippedAssessmentIsWrittenInEveryFormatWithEveryExtra(String example) {
        String name = AssessmentFiles.read(Path.of("config/assessments", example))
                .hazards()
                .get(0)
                .name();
        for (ReportFormat format : ReportFormat.values()) {
            Run run = Run.of(
                    "rank",
                    Path.of("config/assessments", example),
                    "--format",
                    format,
                    "--explain",
                    "--compare",
                    "--sensitivity");

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out() + run.err()).contains(name).doesNotContain("NaN", "Infinity", "there is no ranking");
        }
    }

    @Test
    void aReadingLiftsItsHazard() throws IOException {
        JsonNode ranking = json(
                Run.of("rank", LNG, "--format", "json", "--conditions", conditions(READING.formatted("alfa", 0.8))));

        assertThat(ranking.get("vesselId").asText()).isEqualTo("alfa");
        assertThat(ranking.at("/hazards/0/id").asText()).isEqualTo("S17");
        assertThat(ranking.at("/hazards/0/lift").asDouble()).isEqualTo(0.5);
    }

    @Test
    void aSensorLogNeedsItsZone() throws IOException {
        Path log = Files.writeString(
                dir.resolve("log.csv"), "time;cargo-filter/differential-pressure\n2024-05-01 12:00:00;0,5\n");

        assertThat(Run.of("rank", LNG, "--conditions", log).status()).isEqualTo(2);
        assertThat(Run.of("rank", LNG, "--conditions", log, "--time-zone", "Europe/Oslo")
                        .out())
                .contains("0.5 bar", "2024-05-01T10:00:00Z");
    }

    @Test
    void anotherVesselsRemarksDoNotPassForTheChosenOnesData() throws IOException {
        Path log = Files.writeString(
                dir.resolve("log.csv"),
                "Time (UTC),Vessel,cargo-filter/differential-pressure,Remark\n2024-03-01 00:00,alpha,0.3,all well\n");

        Run run = Run.of("rank", LNG, "--conditions", log, "--vessel", "bravo");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("no condition is from vessel 'bravo'");
    }

    @Test
    void severalVesselsNeedAChoice() throws IOException {
        Path file = conditions(READING.formatted("IMO9074729", 0.8), READING.formatted("bravo", 0.2));

        assertThat(Run.of("rank", LNG, "--conditions", file).err())
                .contains("several vessels ('9074729', 'bravo'); pick one with --vessel");
        assertThat(Run.of("rank", LNG, "--conditions", file, "--vessel", "charlie")
                        .err())
                .contains("no condition is from vessel 'charlie'");
        assertThat(json(Run.of("rank", LNG, "--format", "json", "--conditions", file, "--vessel", "9074729"))
                        .at("/hazards/0/id")
                        .asText())
                .isEqualTo("S17");
        assertThat(json(Run.of("rank", LNG, "--format", "json", "--conditions", file, "--vessel", "bravo"))
                        .at("/hazards/0/id")
                        .asText())
                .isEqualTo("S1");
    }

    @Test
    void insideAModelAVesselsIdAndMmsiAreOneVessel() throws IOException {
        Path folder = Examples.copy("lng-transfer", dir.resolve("assessments"));
        Files.writeString(dir.resolve("vessels.csv"), "id,assessments,mmsi\nalfa,lng-transfer,234567890\n");
        Path file = conditions(READING.formatted("234567890", 0.8), READING.formatted("alfa", 0.2));

        JsonNode ranking =
                json(Run.of("rank", folder.resolve("assessment.yaml"), "--format", "json", "--conditions", file));

        assertThat(ranking.get("vesselId").asText()).isEqualTo("alfa");
        assertThat(ranking.at("/conditions/applied").asInt()).isEqualTo(2);
    }

    @Test
    void insideAModelItsChannelListsApply() throws IOException {
        Path data = Path.of("src/test/resources/ship-data");
        Path folder = Files.createDirectories(dir.resolve("assessments/pump"));
        for (String file :
                List.of("vessels.csv", "assessments/pump/assessment.yaml", "assessments/pump/judgements.csv")) {
            Files.copy(data.resolve("config").resolve(file), dir.resolve(file));
        }
        Path series = data.resolve("time-series.json");
        JsonNode byFlag = json(Run.of(
                "rank",
                folder,
                "--format",
                "json",
                "--conditions",
                series,
                "--channel-list",
                data.resolve("channels.json")));
        assertThat(Run.of("rank", folder, "--conditions", series).err())
                .doesNotContain("conditions: " + byFlag.at("/conditions/applied") + " applied");

        Files.copy(
                data.resolve("channels.json"),
                Files.createDirectory(dir.resolve("channel-lists")).resolve("a.json"));

        assertThat(json(Run.of("rank", folder, "--format", "json", "--conditions", series))
                        .get("hazards"))
                .isEqualTo(byFlag.get("hazards"));
    }

    @Test
    void anExplanationSpellsOutTheCodes() {
        assertThat(Run.of("rank", Examples.folder("engine-room-fire"), "--explain")
                        .out())
                .containsPattern("(?i)S +VH +very high");
    }

    @Test
    void aRejectedConditionIsReportedWithItsPlaceAndTheRestApply() throws IOException {
        Run run = Run.of(
                "rank",
                LNG,
                "--format",
                "json",
                "--conditions",
                conditions(READING.formatted("a", 0.8), READING.formatted("a", "NaN")));

        assertThat(run.err()).contains("in.ndjson:2:", "1 applied", "1 rejected");
        assertThat(json(run).at("/warnings/0").asText()).contains("in.ndjson:2:");
        assertThat(json(run).at("/hazards/0/id").asText()).isEqualTo("S17");
    }

    @Test
    void conditionsThatAreAllRejectedGiveNoRanking() throws IOException {
        Run run = Run.of("rank", LNG, "--conditions", conditions(READING.formatted("a", "NaN")));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void usersTextStaysTextAndAnUnratedHazardIsInEveryFormat() throws IOException {
        Path sheet = Files.writeString(
                dir.resolve("f.csv"), "Failure mode,S,O,D\n=1+1,9,9,9\n<script>'\u001b[2J{},1,1,1\nSeizure,5,,5\n");

        List<CSVRecord> rows = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Run.of("rank", sheet, "--format", "csv").out()))
                .getRecords();
        assertThat(rows.get(0).get("name")).isEqualTo("'=1+1");
        assertThat(Double.parseDouble(rows.get(1).get("score"))).isCloseTo(-0.7, within(1e-9));
        assertThat(rows.get(2).get("level")).isEqualTo("unrated");
        assertThat(Run.of("rank", sheet).out())
                .contains("Unrated hazards", "Seizure")
                .doesNotContain("\u001b");
        assertThat(Run.of("rank", sheet, "--format", "html", "--compare", "--sensitivity")
                        .out())
                .contains("&lt;script&gt;&apos;", "Unrated hazards", "<svg role='img'")
                .doesNotContain("<script", "src=", "href=");
    }

    @ParameterizedTest
    @EnumSource(ReportFormat.class)
    void anAssessmentWithNoJudgementsYetIsAllUnrated(ReportFormat format) throws IOException {
        Path folder = Examples.copy("engine-room-fire", dir);
        Files.delete(folder.resolve("judgements.csv"));

        Run run = Run.of("rank", folder, "--format", format, "--explain", "--compare", "--sensitivity");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).containsIgnoringCase("unrated").contains("B34");
    }

    @Test
    void aWrongPathGetsOneLineOfAdvice() {
        assertThat(Run.of("rank", "config").err())
                .contains("name one of the folders in")
                .hasLineCount(1);
        assertThat(Run.of("rank", dir.resolve("none")).err())
                .contains("no such file or folder")
                .hasLineCount(1);
    }
}

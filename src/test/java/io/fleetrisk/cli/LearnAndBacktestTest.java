package io.fleetrisk.cli;

import static io.fleetrisk.topology.MainEngine.BEARING;
import static io.fleetrisk.topology.MainEngine.EXHAUST;
import static io.fleetrisk.topology.MainEngine.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.topology.MainEngine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnAndBacktestTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    @TempDir
    Path dir;

    private Path config;

    @BeforeEach
    void write() {
        config = dir.resolve("config");
        MainEngine.write(config, "30s");
    }

    /** A row a minute from v1, whose exhaust is 2 above and below its curve in turn, plus a drift. */
    private Path log(String name, int minutes, IntToDoubleFunction drift, UnaryOperator<List<String>> order)
            throws IOException {
        List<String> rows = IntStream.range(0, minutes)
                .mapToObj(m -> {
                    int load = 20 + m / 2 % 9 * 10;
                    return "v1," + START.plusSeconds(60L * m) + ","
                            + (MainEngine.expected(load) + (m % 2 == 0 ? 2 : -2) + drift.applyAsDouble(m)) + "," + load
                            + ",80";
                })
                .collect(Collectors.toCollection(ArrayList::new));
        return Files.writeString(
                dir.resolve(name),
                "vessel,time,engine/exhaust,engine/load,engine/speed\n" + String.join("\n", order.apply(rows)));
    }

    private static List<String> shuffled(List<String> rows) {
        Collections.shuffle(rows, new Random(1));
        return rows;
    }

    private Run run(Object... args) {
        return Run.of(
                Stream.concat(Stream.of(args), Stream.of("--config", config)).toArray());
    }

    private void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(config.resolve(file));
        assertThat(text).contains(from);
        Files.writeString(config.resolve(file), text.replace(from, to));
    }

    @Test
    void learnFindsTheCurveAndTheLimitInAnyOrder() throws IOException {
        assertThat(run("learn", log("healthy.csv", 901, m -> 0, rows -> rows)).status())
                .isZero();
        String ordered = Files.readString(config.resolve("learned/v1.yaml"));
        LearnedCurve curve = ModelFiles.read(config).learned("v1").get(EXHAUST);

        assertThat(curve.expected(context -> 55)).isCloseTo(MainEngine.expected(55), within(0.001));
        // The first row is settling. The 900 residuals are 2 in size and alternate, so rho is 0, e is 900 and s is
        // sqrt(3600/891/15).
        assertThat(curve.limit()).isCloseTo(5 * Math.sqrt(3_600.0 / 891 / 15) * (1 + 40.0 / 900), within(1e-6));
        assertThat(run("learn", log("shuffled.csv", 901, m -> 0, LearnAndBacktestTest::shuffled))
                        .err())
                .doesNotContain("warning");
        assertThat(config.resolve("learned/v1.yaml")).hasContent(ordered);
    }

    @Test
    void anEmptyLearnedFileIsNotTakenForNothingLearned() throws IOException {
        Files.writeString(config.resolve("learned/v0.yaml"), "");

        assertThat(run("check").err()).contains("v0.yaml: it is empty");
    }

    @Test
    void learnKeepsOtherSignalsAndWarnsOfAPoorHistory() throws IOException {
        edit("assessments/engine/assessment.yaml", "samples: 3,", "samples: 3, learn: {},");
        BiFunction<Integer, IntToDoubleFunction, Run> bearing = (rows, value) -> {
            String log = IntStream.range(0, rows)
                    .mapToObj(m -> START.plusSeconds(60L * m) + "," + value.applyAsDouble(m) + "\n")
                    .collect(Collectors.joining("", "time,engine/bearing\n", ""));
            try {
                return run("learn", Files.writeString(dir.resolve("bearing.csv"), log), "--vessel", "v0");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        LearnedCurve exhaust = ModelFiles.read(config).learned("v0").get(EXHAUST);

        assertThat(bearing.apply(49, m -> 50 + m % 2).err())
                .contains("skipped: it has 49 complete slots, and needs 50");
        assertThat(bearing.apply(99, m -> 50).err()).contains("skipped: it is constant");
        assertThat(bearing.apply(99, m -> 40 + m / 8.0).err()).contains("short or drifting history");
        assertThat(ModelFiles.read(config).learned("v0"))
                .containsEntry(EXHAUST, exhaust)
                .containsKey(BEARING);
    }

    @Test
    void aBacktestScoresItsAlertsAgainstTheFaultsInAnyOrder() throws IOException {
        Files.copy(config.resolve("learned/v0.yaml"), config.resolve("learned/v1.yaml"));
        IntToDoubleFunction drift = m -> (m >= 100 && m < 130) || (m >= 600 && m < 630) ? 15 : 0;
        Path faults = Files.writeString(dir.resolve("faults.csv"), """
                Vessel;Hazard;From;To
                v1;burn;2026-03-01T01:40:00Z;2026-03-01T03:20:00Z
                v1;wipe;2026-03-01T05:00:00Z;2026-03-01T06:40:00Z
                v0;burn;2026-03-01T05:00:00Z;2026-03-01T06:00:00Z
                """);
        Run run =
                run("backtest", log("service.csv", 1_001, drift, rows -> rows), "--faults", faults, "--format", "json");
        JsonNode json = Json.MAPPER.readTree(run.out());

        assertThat(run.err()).contains("1 of the labelled faults lie outside");
        assertThat(Stream.of("faults", "detected", "falseAlerts")
                        .map(name -> json.get(name).asInt()))
                .containsExactly(2, 1, 1);
        assertThat(json.get("alerts").findValuesAsText("priority")).containsExactly("medium", "medium");
        JsonNode wrong = json.at("/alerts/1");
        long minutes = Duration.between(
                        Instant.parse(wrong.get("since").asText()),
                        Instant.parse(wrong.get("until").asText()))
                .toMinutes();
        assertThat(json.get("healthyTimeInAlert").asDouble()).isCloseTo(minutes / 2_800.0, within(1e-9));
        assertThat(json.get("detectedByChance").asDouble())
                .as("two raisings, and a window that is a tenth of the log")
                .isCloseTo(0.2, within(0.011));
        assertThat(json.at("/detections/0/delaySeconds").asInt()).isBetween(300, 600);
        assertThat(run(
                                "backtest",
                                log("shuffled.csv", 1_001, drift, LearnAndBacktestTest::shuffled),
                                "--faults",
                                faults,
                                "--format",
                                "json")
                        .out())
                .isEqualTo(run.out());
        assertThat(run("backtest", dir.resolve("service.csv"), "--from", "2026-03-01T05:00:00Z", "--to", "2026-03-02")
                        .out())
                .containsSubsequence("1 hazard alert", "Signals that alert most", EXHAUST, "learned");
    }

    @Test
    void theHtmlNeedsNothingElseKeepsTextAsTextAndDoesNotGrowWithTheLog() throws IOException {
        Files.copy(config.resolve("learned/v0.yaml"), config.resolve("learned/v1.yaml"));
        edit("assessments/engine/assessment.yaml", "- id: burn", "- id: burn\n  name: <script>x</script>");
        String html = run(
                        "backtest", log("long.csv", 20_000, m -> m > 19_000 ? 30 : 0, rows -> rows), "--format", "html")
                .out();

        assertThat(html)
                .contains("class='readings'", "class='expected'", "class='alert medium'", "&lt;script&gt;")
                .doesNotContain("<script", "http:", "https:")
                .hasSizeLessThan(30_000);
    }

    @Test
    void rankUsesWhatTheVesselHasLearned() throws IOException {
        Files.copy(config.resolve("learned/v0.yaml"), config.resolve("learned/v1.yaml"));

        assertThat(Run.of(
                                "rank",
                                config.resolve("assessments/engine"),
                                "--conditions",
                                log("hot.csv", 18, m -> 30, rows -> rows))
                        .out())
                .containsSubsequence("Expected", EXHAUST, "528 degC", "500.000", "1.000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            signal: engine/speed, | signal: engine/sped, | is not a signal of this assessment; list it under 'context': unknown signal 'engine/sped'; did you mean 'engine/speed'?
            signal: engine/speed, | signal: engine/trip, | engine/trip, takes no readings
            signal: engine/speed, | signal: engine/exhaust, | the gates form a cycle: engine/exhaust -> engine/exhaust
            above: 20, | "" | assessment.yaml:8: 'when' needs 'above', 'below' or both
            above: 20, | above: 20, below: 10, | no reading of engine/speed can be above 20.0 and below 10.0
            trip, when: always | trip, when: never | 'when' must be 'always'
            {id: engine/no-flow} | {id: engine/no-flow, frozenAfter: 1h} | takes no readings, so 'frozenAfter' cannot apply
            {id: engine/load, | {id: engine/load, alarm: 3, | unknown key 'alarm'
            [engine/load] | [engine/bearing] | is learned against what 'context' does not list
            side: high | side: up | 'side' must be both, high or low, not 'up'
            exhaust, unit: degC | exhaust, unit: K | v0.yaml:2: engine/exhaust was learned in the unit 'degC', but the model has the unit 'K'; run 'fleetrisk learn' again
            load, unit: '%' | load, unit: kW | engine/load was learned in the unit '%'
            [engine/load] | [engine/speed] | was learned against [engine/load], but the model has [engine/speed]
            side: high | step: 10m | was learned in steps of 1 min, but the model has 10 min
            """)
    void checkNamesWhatIsWrong(String from, String to, String message) throws IOException {
        edit("assessments/engine/assessment.yaml", from, to);
        Run run = run("check");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            v9,burn,2026-03-01T01:00Z,2026-03-01T02:00Z | faults.csv:2: unknown vessel 'v9'
            v1,brun,2026-03-01T01:00Z,2026-03-01T02:00Z | did you mean 'burn'?
            v1,burn,2026-03-01 01:00,2026-03-01 02:00   | --time-zone
            v1,burn,2026-03-01T03:00Z,2026-03-01T02:00Z | before it starts
            """)
    void aBadFaultsFileIsRefusedWithItsRow(String row, String message) throws IOException {
        Run run = run(
                "backtest",
                log("a.csv", 5, m -> 0, rows -> rows),
                "--faults",
                Files.writeString(dir.resolve("faults.csv"), "vessel,hazard,from,to\n" + row));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}

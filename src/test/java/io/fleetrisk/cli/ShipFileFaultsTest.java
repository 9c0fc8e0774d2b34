package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files after what ships and historians write, each of a kind that is easy to misread. */
class ShipFileFaultsTest {
    private static final Path FILES = Path.of("src/test/resources/faults/ship-data");

    private static Run rank(Path file, String... flags) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "rank",
                                FILES.resolve("model/assessments/er"),
                                "--conditions",
                                file,
                                "--vessel",
                                "alfa",
                                "--format",
                                "json"),
                        Stream.of(flags))
                .toArray());
    }

    private static JsonNode json(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return EventJson.parse(run.out().getBytes(UTF_8));
    }

    private static JsonNode evidence(JsonNode ranking, String signal) {
        return ranking.findParents("signal").stream()
                .filter(own -> own.get("signal").asText().equals(signal))
                .findFirst()
                .orElseThrow();
    }

    /** The counts are those applied, unused, missing and rejected. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uom-column.csv              | lo       | 0.83   | 1   | 10:00:00 | 1 0 0 0
            native-uom-quality.ndjson   | lo       | 0.83   | 1   | 10:00:00 | 1 0 1 0
            status-column.csv           | lo       | 4.1    | 0   | 10:00:00 | 1 0 1 0
            quality-per-column.csv      | lo       | 4.1    | 0   | 10:00:00 | 3 0 1 0
            quality-per-column.csv      | exh      | 380    | 0   | 10:01:00 | 3 0 1 0
            time-per-column.csv         | lo       | 1.2    | 1   | 14:30:00 | 4 0 0 0
            quality-192.csv             | lo       | 1      | 1   | 10:03:00 | 3 0 1 0
            word-latches.csv            | lo       | 4.2    | 0   | 11:00:00 | 3 0 1 0
            none-clears.csv             | trip     |        | 0   | 10:01:00 | 2 0 0 0
            same-second.csv             | trip     |        | 0   | 10:00:07 | 2 0 0 0
            iso-two-lists.json          | lo       | 4.1    | 0   | 10:00:00 | 1 1 0 0
            iso-two-lists-b.json        | lo       | 4.1    | 0   | 10:00:00 | 1 1 0 0
            iso-duplicate-localid.json  | lo       | 1      | 1   | 10:00:00 | 1 0 0 0
            iso-duplicate-then-kpa.json | lo       | 0.83   | 1   | 10:00:00 | 1 0 0 0
            iso-caution.json            | trip     |        | 0.5 | 10:00:00 | 1 0 0 0
            iso.xml                     | lo       | 1      | 1   | 10:00:00 | 1 0 0 0
            sk-units.ndjson             | rudder   | 37.24  | 1   | 10:00:00 | 4 2 0 0
            sk-units.ndjson             | kva      | 200    | 0   | 10:00:00 | 4 2 0 0
            sk-units.ndjson             | roll     | 34.38  | 1   | 10:00:00 | 4 2 0 0
            sk-units.ndjson             | overflow | 1      | 1   | 10:00:00 | 4 2 0 0
            sk-canname.ndjson           | lo       | 4.1    | 0   | 12:00:00 | 2 0 0 0
            sk-cleared-by-server.ndjson | trip     |        | 0   | 10:00:10 | 2 0 0 0
            sk-ais.ndjson               | exh      | 516.85 | 1   | 10:00:00 | 1 0 0 0
            kn.ndjson                   | line     | 600    | 1   | 10:00:01 | 2 0 0 1
            influx.csv                  | lo       | 1.2    | 1   | 10:00:00 | 2 0 0 0
            grafana-rows.csv            | lo       | 1.2    | 1   | 10:00:00 | 1 0 0 0
            grafana-wide.csv            | lo       | 0.95   | 1   | 10:01:00 | 3 0 1 0
            wincc.csv                   | lo       | 1.2    | 1   | 10:00:00 | 1 0 0 0
            alarm-list.csv              | trip     |        | 1   | 10:00:07 | 1 0 0 0
            alarm-list-with-value.csv   | trip     |        | 1   | 10:00:07 | 1 0 0 0
            telegraf.json               | lo       | 1.2    | 1   | 10:00:00 | 1 0 0 0
            sk-full.json                | lo       | 1      | 1   | 10:00:00 | 1 0 0 0
            sk-server-log.log           | lo       | 1      | 1   | 10:00:01 | 2 0 0 0
            epoch-time.ndjson           | lo       | 1.2    | 1   | 10:00:00 | 1 0 0 0
            below-zero.csv              | lo       | -0.01  | 1   | 10:00:02 | 3 0 0 0
            on-change.csv               | cw       | 110    | 1   | 10:00:00 | 3 0 0 0
            """)
    void givesTheEvidenceThatItMeans(
            String file, String signal, Double value, double degree, String time, String counts) {
        JsonNode ranking = json(rank(FILES.resolve(file), "--time-zone", "UTC"));

        JsonNode evidence = evidence(ranking, signal);
        assertThat(
                        evidence.get("value").isNull()
                                ? null
                                : Math.round(evidence.get("value").asDouble() * 100) / 100.0)
                .isEqualTo(value);
        assertThat(evidence.get("degree").asDouble()).isEqualTo(degree);
        assertThat(evidence.get("time").asText()).startsWith("2024-12-18T" + time);
        assertThat(Stream.of("applied", "unused", "missing", "rejected")
                        .map(count -> ranking.get("conditions").get(count).asText()))
                .containsExactly(counts.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            quality-192.csv            | '192' (1). If a code is good, name the good ones with --good-quality
            iso-duplicate-localid.json | so they are dropped: '/x/spare'
            sk-ais.ndjson              | 1 from other vessels
            nmea.log                   | NMEA 0183, whose sentences have no time or vessel; put a Signal K server in front
            """)
    void saysWhatItLeftOut(String file, String words) {
        assertThat(rank(FILES.resolve(file)).err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Time,Tag,Value~2024-03-01T10:00Z,PT999,1       | no signal or alias of the model is named 'PT999'
        Time,lo,Quality~2024-03-01T10:00Z,1,192        | 1 of its 1 values are empty or of bad quality
        """)
    void aFileOfWhichNothingIsUsedSaysSoFirst(String log, String cause, @TempDir Path dir) throws IOException {
        Path file = Files.writeString(dir.resolve("log.csv"), log.replace('~', '\n'));

        assertThat(rank(file).err()).startsWith("warning: " + file + ": nothing in it is used: " + cause);
    }

    @Test
    void aNullClearsInAnyOrderButNeitherALaterAlarmNorOneUnderAnotherName(@TempDir Path dir) throws IOException {
        List<String> lines = Files.readAllLines(FILES.resolve("sk-cleared-by-server.ndjson"));
        String contact = "{\"time\":\"2024-12-18T10:00:00Z\",\"signal\":\"%s\",\"kind\":\"ALARM\"}";
        Map<String, Double> degrees = Map.of(
                lines.get(0),
                0.0,
                lines.get(0).replace("10:00:00", "10:00:20"),
                1.0,
                contact.replace("%s", "XA301"),
                1.0,
                contact.replace("%s", "trip"),
                1.0);

        for (Map.Entry<String, Double> alarm : degrees.entrySet()) {
            for (List<String> order :
                    List.of(List.of(alarm.getKey(), lines.get(1)), List.of(lines.get(1), alarm.getKey()))) {
                assertThat(evidence(json(rank(Files.write(dir.resolve("deltas.ndjson"), order))), "trip")
                                .get("degree")
                                .asDouble())
                        .as(order::toString)
                        .isEqualTo(alarm.getValue());
            }
        }
    }
}

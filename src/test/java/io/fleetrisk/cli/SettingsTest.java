package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.stream.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path config;

    private Settings read(String yaml, Map<String, String> environment, Map<Setting, String> flags) throws IOException {
        Files.writeString(config.resolve(Settings.FILE), yaml);
        return Settings.read(config, environment, flags, Map.of());
    }

    @Test
    void flagsBeatVariablesWhichBeatTheFile() throws IOException {
        Settings settings = read(
                "httpPort: 1\nkafkaPort: 1\nsilentAfter: 90 min\n",
                Map.of("FLEETRISK_HTTP_PORT", "2", "FLEETRISK_KAFKA_PORT", "2"),
                Map.of(Setting.HTTP_PORT, "3"));

        assertThat(settings.httpPort()).isEqualTo(3);
        assertThat(settings.cluster().bootstrapServers()).isEqualTo("127.0.0.1:2");
        assertThat(settings.timing().silentAfter()).isEqualTo(Duration.ofMinutes(90));
    }

    @Test
    void kafkaSettingsPassThroughFromEverySourceAndStayOutOfMessages() throws IOException {
        Path file = Files.writeString(
                config.resolve("client.properties"), "bootstrap.servers=127.0.0.1:9\nsasl.mechanism=PLAIN\n");
        Cluster cluster = read(
                        "replicationFactor: 3\nkafka:\n  security.protocol: SASL_SSL\n",
                        Map.of("FLEETRISK_KAFKA_SASL_JAAS_CONFIG", "secret"),
                        Map.of(Setting.KAFKA_CONFIG, file.toString()))
                .cluster();

        assertThat(cluster.settings())
                .isEqualTo(Map.of(
                        "security.protocol",
                        "SASL_SSL",
                        "sasl.mechanism",
                        "PLAIN",
                        "sasl.jaas.config",
                        "secret",
                        "replication.factor",
                        "3"));
        assertThat(cluster).hasToString("127.0.0.1:9");
    }

    @Test
    void theShippedFileShowsTheDefaults() throws IOException {
        String uncommented = Files.readString(Path.of("config", Settings.FILE))
                .split("# For your own cluster", 2)[0]
                .replaceAll("(?m)^# (?=\\w+: \\S+$)", "");

        assertThat(uncommented.lines().filter(line -> line.matches("\\w+: .*")))
                .hasSizeGreaterThan(10)
                .isSubsetOf(Arrays.stream(Setting.values())
                        .map(setting -> setting.key() + ": " + setting.fallback())
                        .toList());
        assertThat(read(uncommented, Map.of(), Map.of()).timing()).isEqualTo(Timing.DEFAULT);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "htppPort: 1|did you mean 'httpPort'",
                "httpPort: eighty|httpPort: 'eighty' is not a whole number from 0 to 65535",
                "partitions: 0|partitions: '0' is not a whole number from 1",
                "silentAfter: 6|'6' is not a duration",
                "outputFormat: xml|'xml' is neither avro, json nor registry",
                "topicPrefix: a b|topic prefix id 'a b'"
            })
    void aBadSettingNamesItsLine(String line, String message) {
        assertThatThrownBy(() -> read("threads: 1\n" + line, Map.of(), Map.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("fleetrisk.yaml:2")
                .hasMessageContaining(message);
    }
}

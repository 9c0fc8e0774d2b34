package io.fleetrisk.cli;

import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.TextFiles;
import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/** Reads Kafka's own client settings. */
final class KafkaSettings {
    private static final String VARIABLES = "FLEETRISK_KAFKA_";

    private KafkaSettings() {}

    static Map<String, String> ofFile(Path file) {
        Properties properties = new Properties();
        try (Reader reader = TextFiles.decode(TextFiles.open(file), file.toString(), Decoding.inferring(note -> {}))) {
            properties.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException("cannot read " + file + ": " + e.getMessage(), e);
        }
        return properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, properties::getProperty));
    }

    /** {@code FLEETRISK_KAFKA_SECURITY_PROTOCOL} is {@code security.protocol}. */
    static Map<String, String> ofVariables(Map<String, String> environment) {
        Map<String, String> settings = new HashMap<>();
        environment.forEach((variable, value) -> {
            if (variable.startsWith(VARIABLES)
                    && Arrays.stream(Setting.values())
                            .noneMatch(setting -> setting.variable().equals(variable))) {
                settings.put(
                        variable.substring(VARIABLES.length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value);
            }
        });
        return settings;
    }
}

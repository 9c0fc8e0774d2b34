package io.fleetrisk.cli;

import io.fleetrisk.model.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that talks to Kafka. A {@link Setting}'s value is read from the command by its flag. */
final class ServiceOptions {
    private static final String CONFIG_VARIABLE = "FLEETRISK_CONFIG";

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--config", paramLabel = "DIR", description = "The model's folder (default: config).")
    @Nullable
    Path config;

    @Option(
            names = {"-X", "--kafka"},
            paramLabel = "KEY=VALUE",
            description = "A Kafka client setting, such as security.protocol=SSL.")
    Map<String, String> kafka = new HashMap<>();

    /** Whether its flag is on the command line. */
    boolean gives(Setting setting) {
        return flags(command).containsKey(setting);
    }

    /** The folder that a flag or a variable names. */
    Optional<Path> namedConfig() {
        return Optional.ofNullable(config)
                .or(() -> Optional.ofNullable(System.getenv(CONFIG_VARIABLE)).map(Path::of));
    }

    Settings settings() {
        namedConfig().filter(dir -> !Files.isDirectory(dir)).ifPresent(dir -> {
            throw new InvalidInputException(
                    dir + ": no such folder; `fleetrisk init " + dir + "` writes a starter model");
        });
        return settings(namedConfig().orElse(Path.of("config")));
    }

    Settings settings(Path configDir) {
        return Settings.read(configDir, System.getenv(), flags(command), kafka);
    }

    static Map<Setting, String> flags(CommandSpec command) {
        Map<Setting, String> flags = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            OptionSpec option = command.findOption(setting.flag());
            if (option != null && !option.originalStringValues().isEmpty()) {
                flags.put(setting, String.join(",", option.originalStringValues()));
            }
        }
        return flags;
    }
}

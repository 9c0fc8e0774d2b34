package io.fleetrisk.cli;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The service settings. {@code HTTP_PORT} is {@code --http-port}, {@code FLEETRISK_HTTP_PORT} and {@code httpPort}. */
enum Setting {
    BOOTSTRAP_SERVERS("HOST:PORT", null, "Kafka's brokers (default: the embedded broker)."),
    KAFKA_PORT("N", "9092", "The embedded broker's port"),
    KAFKA_CONFIG("FILE", null, "A properties file of Kafka client settings."),
    TOPIC_PREFIX("NAME", "fleetrisk", "The start of every topic's name"),
    DATA_DIR("DIR", "data", "Where the state and the embedded broker's topics are kept"),
    FSYNC("BOOL", "true", "Whether the embedded broker flushes each write to disk"),
    HTTP_HOST("HOST", "127.0.0.1", "The address to listen on; beyond loopback it needs tokens"),
    HTTP_PORT("N", "8080", "The port of the API and the console"),
    TOKENS_FILE("FILE", null, "The hashed access tokens (default: tokens.csv in the model's folder, if it is there)."),
    REQUESTS_PER_SECOND("N", "500", "The HTTP requests that each token may make; 0 for no limit"),
    PARTITIONS("N", "4", "Partitions of new topics, which bound how many threads share the work"),
    REPLICATION_FACTOR("N", null, "Replicas of new topics (default: the broker's own)."),
    THREADS("N", null, "Stream threads in this process (default: one for each core, up to the partitions)."),
    OUTPUT_FORMAT("avro|json|registry", "avro", "The encoding of the output topics"),
    SCHEMA_REGISTRY_URL("URL", null, "A Confluent-compatible schema registry, for records in its framing."),
    SCHEMA_REGISTRY_AUTH_FILE(
            "FILE",
            null,
            "Holds USER:PASSWORD for the registry (default: the variable " + Settings.REGISTRY_ACCOUNT + ")."),
    SILENT_AFTER("TIME", "6h", "How long a vessel may send nothing before its data alert"),
    HOURLY_WINDOWS_OPEN_FOR("TIME", "48h", "How long after its end an hourly window takes late events"),
    DAILY_WINDOWS_OPEN_FOR("TIME", "35d", "The same for a daily window"),
    RETENTION(
            "TIME", "90d", "How long input, rejections, windows, cleared alerts, the logbook and the history are kept"),
    ALERTMANAGER_URL("URL", null, "The Alertmanagers that are told of unseen alerts, with commas between."),
    CONSOLE_URL(
            "URL",
            null,
            "Where people open the console, for links in notifications (default: this monitor's address)."),
    GOOD_QUALITY("CODES", null, "The quality codes of usable values, with commas between.");

    private final String label;
    private final @Nullable String fallback;
    private final String description;

    Setting(String label, @Nullable String fallback, String description) {
        this.label = label;
        this.fallback = fallback;
        this.description = description;
    }

    @Nullable
    String fallback() {
        return fallback;
    }

    String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String variable() {
        return "FLEETRISK_" + name();
    }

    String key() {
        return Pattern.compile("_(.)")
                .matcher(name().toLowerCase(Locale.ROOT))
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    private static CommandSpec addFlags(CommandSpec command, Collection<Setting> settings) {
        for (Setting setting : settings) {
            if (command.findOption(setting.flag()) == null) {
                command.addOption(OptionSpec.builder(setting.flag())
                        .type(String.class)
                        .paramLabel(setting.label)
                        .description(setting.description
                                + (setting.fallback == null ? "" : " (default: " + setting.fallback + ")."))
                        .build());
            }
        }
        return command;
    }

    /** Gives a command a flag for every setting. */
    static final class MonitorFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return addFlags(command, EnumSet.allOf(Setting.class));
        }
    }

    /** Gives a command the flags that find a fleet's topics. */
    static final class ClientFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return addFlags(command, EnumSet.of(BOOTSTRAP_SERVERS, KAFKA_PORT, KAFKA_CONFIG, TOPIC_PREFIX));
        }
    }

    /** Gives a command those, and the flags of the schema registry. */
    static final class RegistryFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return addFlags(
                    new ClientFlags().transform(command), EnumSet.of(SCHEMA_REGISTRY_URL, SCHEMA_REGISTRY_AUTH_FILE));
        }
    }

    /** Gives a command the flags of the embedded broker. */
    static final class BrokerFlags implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return addFlags(command, EnumSet.of(DATA_DIR, KAFKA_PORT, FSYNC));
        }
    }
}

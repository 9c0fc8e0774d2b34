package io.fleetrisk.cli;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.formats.text.YamlFile;
import io.fleetrisk.formats.text.YamlNode;
import io.fleetrisk.model.Durations;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.server.notification.Alertmanager;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.EmbeddedBroker;
import io.fleetrisk.stream.OutputFormat;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.WebService;
import io.fleetrisk.stream.registry.SchemaRegistry;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** The settings in force. Flags beat {@code FLEETRISK_*} variables, which beat {@code fleetrisk.yaml}. */
final class Settings {
    static final String FILE = ModelFiles.SETTINGS;

    static final String REGISTRY_ACCOUNT = "FLEETRISK_SCHEMA_REGISTRY_AUTH";
    private static final String KAFKA = "kafka";

    private static final int HIGHEST_PORT = 65_535;

    /** A value as it was given, and where, for the message if it is wrong. */
    private record Given(String text, String place) {}

    private final Path configDir;
    private final Map<Setting, Given> given = new EnumMap<>(Setting.class);
    private final Map<String, String> kafka = new HashMap<>();

    private final @Nullable String registryAccount;

    private Settings(Path configDir, @Nullable String registryAccount) {
        this.configDir = configDir;
        this.registryAccount = registryAccount;
    }

    /** Reads and checks every setting, or throws {@link InvalidInputException} naming the one that is wrong. */
    static Settings read(
            Path configDir,
            Map<String, String> environment,
            Map<Setting, String> flags,
            Map<String, String> kafkaFlags) {
        Settings settings = new Settings(configDir, environment.get(REGISTRY_ACCOUNT));
        settings.readFile();
        for (Setting setting : Setting.values()) {
            settings.give(setting, environment.get(setting.variable()), setting.variable());
            settings.give(setting, flags.get(setting), setting.flag());
        }
        settings.readKafka(environment, kafkaFlags);
        settings.check();
        return settings;
    }

    /** Checks a model's {@code fleetrisk.yaml} on its own. */
    static Settings read(Path configDir) {
        return read(configDir, Map.of(), Map.of(), Map.of());
    }

    private void readFile() {
        Path file = configDir.resolve(FILE);
        if (!Files.exists(file)) {
            return;
        }
        YamlNode root = YamlFile.read(file)
                .allowOnly(
                        Stream.concat(Arrays.stream(Setting.values()).map(Setting::key), Stream.of(KAFKA, "encoding"))
                                .toList());
        for (Setting setting : Setting.values()) {
            YamlNode node = root.get(setting.key());
            give(
                    setting,
                    node.list().stream().map(YamlNode::text).collect(Collectors.joining(",")),
                    node.place() + ": " + setting.key());
        }
        root.get(KAFKA)
                .entries()
                .forEach((name, value) ->
                        kafka.put(name, value.optional(YamlNode::text).orElse("")));
    }

    private void give(Setting setting, @Nullable String text, String place) {
        if (text != null && !text.isBlank()) {
            given.put(setting, new Given(text.strip(), place));
        }
    }

    private void readKafka(Map<String, String> environment, Map<String, String> flags) {
        optional(Setting.KAFKA_CONFIG, file -> KafkaSettings.ofFile(path(file))).ifPresent(kafka::putAll);
        kafka.putAll(KafkaSettings.ofVariables(environment));
        kafka.putAll(flags);
        // The files that Kafka providers hand out name the brokers too.
        String brokers = kafka.remove(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
        if (!given.containsKey(Setting.BOOTSTRAP_SERVERS)) {
            give(Setting.BOOTSTRAP_SERVERS, brokers, AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
        }
    }

    private void check() {
        Stream.<Runnable>of(
                        this::cluster,
                        this::kafkaPort,
                        this::dataDir,
                        this::fsync,
                        this::httpPort,
                        this::tokensFile,
                        this::layout,
                        this::threads,
                        this::alertmanagers,
                        this::consoleUrl,
                        this::registryAddress,
                        this::timing)
                .forEach(Runnable::run);
    }

    Path configDir() {
        return configDir;
    }

    /** Whether the folder holds a model, sound or not. A ship that only publishes has none. */
    boolean hasModel() {
        return Files.isDirectory(configDir.resolve("assessments"));
    }

    boolean isGiven(Setting setting) {
        return given.containsKey(setting);
    }

    /** The given brokers, or else the embedded one of a monitor on this machine. */
    Cluster cluster() {
        return cluster(optional(Setting.BOOTSTRAP_SERVERS, Function.identity())
                .orElseGet(() -> EmbeddedBroker.address(kafkaPort())));
    }

    Cluster cluster(String bootstrapServers) {
        OutputFormat format = get(
                Setting.OUTPUT_FORMAT,
                text -> Stream.of(OutputFormat.values())
                        .filter(known -> known.name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() ->
                                new InvalidInputException(Names.quote(text) + " is neither avro, json nor registry")));
        Map<String, String> client = new HashMap<>(kafka);
        // Kafka Streams reads this for its changelogs.
        if (layout().replicationFactor() > 0) {
            client.putIfAbsent(StreamsConfig.REPLICATION_FACTOR_CONFIG, String.valueOf(layout().replicationFactor()));
        }
        return new Cluster(bootstrapServers, client, get(Setting.TOPIC_PREFIX, prefix -> new Topics(prefix, format)));
    }

    int kafkaPort() {
        return get(Setting.KAFKA_PORT, text -> whole(text, 0, HIGHEST_PORT));
    }

    Path dataDir() {
        return get(Setting.DATA_DIR, Settings::path);
    }

    boolean fsync() {
        return get(Setting.FSYNC, text -> either(text, "true", "false"));
    }

    String httpHost() {
        return get(Setting.HTTP_HOST, Function.identity());
    }

    int httpPort() {
        return get(Setting.HTTP_PORT, text -> whole(text, 0, HIGHEST_PORT));
    }

    int requestsPerSecond() {
        return get(Setting.REQUESTS_PER_SECOND, text -> whole(text, 0, 1_000_000));
    }

    Optional<Path> tokensFile() {
        return optional(Setting.TOKENS_FILE, Settings::path)
                .or(() -> Optional.of(configDir.resolve("tokens.csv")).filter(Files::exists));
    }

    TopicLayout layout() {
        return new TopicLayout(
                get(Setting.PARTITIONS, text -> whole(text, 1, 1_000)),
                optional(Setting.REPLICATION_FACTOR, text -> whole(text, 1, 100))
                        .orElse(-1)
                        .shortValue());
    }

    int threads() {
        return optional(Setting.THREADS, text -> whole(text, 1, 256)).orElseGet(() -> layout().usefulThreads());
    }

    Timing timing() {
        return new Timing(
                get(Setting.SILENT_AFTER, Durations::parse),
                get(Setting.HOURLY_WINDOWS_OPEN_FOR, Durations::parse),
                get(Setting.DAILY_WINDOWS_OPEN_FOR, Durations::parse),
                get(Setting.RETENTION, Durations::parse));
    }

    List<Alertmanager> alertmanagers() {
        return optional(
                        Setting.ALERTMANAGER_URL,
                        text -> Stream.of(text.split(",", -1))
                                .map(Alertmanager::new)
                                .toList())
                .orElse(List.of());
    }

    private Optional<WebService> registryAddress() {
        return optional(Setting.SCHEMA_REGISTRY_URL, text -> WebService.at(text, "http://127.0.0.1:8081"));
    }

    /** Whoever gets one closes it. */
    @Nullable
    SchemaRegistry schemaRegistry() {
        String account = optional(Setting.SCHEMA_REGISTRY_AUTH_FILE, file -> Secrets.read(path(file)))
                .orElse(registryAccount);
        if (account != null && !account.isEmpty() && !account.contains(":")) {
            throw new InvalidInputException("the registry's account must be USER:PASSWORD");
        }
        return registryAddress()
                .map(address ->
                        new SchemaRegistry(account == null || account.isEmpty() ? address : address.as(account)))
                .orElse(null);
    }

    Optional<String> consoleUrl() {
        return optional(
                Setting.CONSOLE_URL,
                text -> WebService.at(text, "https://risk.example.com").toString());
    }

    /** Empty for the usual codes. */
    List<String> goodQuality() {
        return optional(
                        Setting.GOOD_QUALITY,
                        text -> Arrays.stream(text.split(",", -1))
                                .map(String::strip)
                                .toList())
                .orElse(List.of());
    }

    private <T> T get(Setting setting, Function<String, T> parse) {
        return optional(setting, parse).orElseGet(() -> parse.apply(requireNonNull(setting.fallback())));
    }

    private <T> Optional<T> optional(Setting setting, Function<String, T> parse) {
        return Optional.ofNullable(given.get(setting)).map(value -> {
            try {
                return parse.apply(value.text());
            } catch (InvalidInputException e) {
                throw e.at(value.place());
            }
        });
    }

    private static int whole(String text, int least, int most) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new InvalidInputException(Names.quote(text) + " is not a whole number from " + least + " to " + most);
        }
        return value;
    }

    private static boolean either(String text, String yes, String no) {
        if (!text.equalsIgnoreCase(yes) && !text.equalsIgnoreCase(no)) {
            throw new InvalidInputException(Names.quote(text) + " is neither " + yes + " nor " + no);
        }
        return text.equalsIgnoreCase(yes);
    }

    static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Names.quote(text) + " is not a path", e);
        }
    }
}

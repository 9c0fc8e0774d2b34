package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.cli.connect.Endpoint;
import io.fleetrisk.cli.connect.Feed;
import io.fleetrisk.cli.connect.MqttFeed;
import io.fleetrisk.cli.connect.SignalKFeed;
import io.fleetrisk.cli.connect.TopicFilter;
import io.fleetrisk.model.Digests;
import io.fleetrisk.model.InvalidInputException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code publish} for following a server. */
final class ConnectorOptions {
    private static final String PASSWORD = "FLEETRISK_SOURCE_PASSWORD";

    @Option(
            names = "--topic",
            paramLabel = "FILTER",
            description = "An MQTT topic filter, such as ships/{vessel}/{signal}. Repeatable.")
    private List<String> topics = new ArrayList<>();

    @Option(
            names = "--client-id",
            paramLabel = "ID",
            description = "The MQTT session (default: one that follows from the command).")
    private @Nullable String clientId;

    @Option(
            names = "--stamp-on-arrival",
            description = "Give MQTT values that have no time that of their arrival, and skip those that are retained.")
    private boolean stampOnArrival;

    @Option(names = "--username", paramLabel = "NAME", description = "The account at the MQTT broker.")
    private @Nullable String username;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Holds the MQTT password or the Signal K token (default: the variable " + PASSWORD + ").")
    private @Nullable Path passwordFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            description = "The certificates to trust for mqtts:// or wss://, in PEM.")
    private @Nullable Path caFile;

    /** Throws if one of them has been given. */
    void requireNone() {
        requireNoneOfMqtt();
        if (passwordFile != null || caFile != null) {
            throw new InvalidInputException(
                    "--password-file and --ca-file are for an address such as mqtt://HOST:PORT, not for files");
        }
    }

    private void requireNoneOfMqtt() {
        if (!topics.isEmpty() || clientId != null || stampOnArrival || username != null) {
            throw new InvalidInputException(
                    "--topic, --client-id, --stamp-on-arrival and --username are for an address such as mqtt://HOST:PORT");
        }
    }

    /** {@code destination} tells this command's session from that of another which reads the same topics. */
    Feed feed(String address, String destination, Clock clock, Consumer<String> warnings) {
        Endpoint endpoint = new Endpoint(
                Endpoint.parse(address),
                username,
                passwordFile == null ? System.getenv(PASSWORD) : Secrets.read(passwordFile),
                caFile);
        if (caFile != null && !endpoint.isSecure()) {
            throw new InvalidInputException("--ca-file needs an address that starts with mqtts:// or wss://");
        }
        if (!endpoint.isMqtt()) {
            requireNoneOfMqtt();
            return new SignalKFeed(endpoint);
        }
        if (topics.isEmpty() || !endpoint.uri().getPath().matches("/?")) {
            throw new InvalidInputException(
                    "say what to follow with --topic, such as --topic 'ships/{vessel}/{signal}', and not in the address");
        } else if (passwordFile != null && username == null) {
            throw new InvalidInputException("a password needs --username");
        } else if (clientId != null && !clientId.matches("\\P{Cntrl}{1,256}")) {
            throw new InvalidInputException("--client-id must be from 1 to 256 characters");
        }
        // Every broker must take 23 letters and digits.
        String usual = "fleetrisk"
                + HexFormat.of()
                        .formatHex(
                                Digests.sha256(
                                        (address + " " + new TreeSet<>(topics) + " " + destination).getBytes(UTF_8)),
                                0,
                                7);
        return new MqttFeed(
                endpoint,
                requireNonNullElse(clientId, usual),
                topics.stream().map(TopicFilter::new).toList(),
                stampOnArrival ? clock : null,
                warnings);
    }
}

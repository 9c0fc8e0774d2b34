package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.Vessel;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whose values a Signal K stream holds. A ship's server also relays what AIS says of others, which must not pass for word from them. */
final class SignalKVessels {
    private static final String VESSELS = "vessels.";
    private static final String UUID = "urn:mrn:signalk:uuid:";
    private static final Pattern NO_VESSEL = Pattern.compile("(?:atons?|aircraft|sar|meteo|shore|basestations?)\\..*");
    private static final Pattern AIS_SOURCE = Pattern.compile(
            "(?i).*(?:\\bais\\b|\\.AI$|\"talker\":\"AI\"|\"VDM\"|\"pgn\":\"?129(?:0(?:38|39|40|41)|79[348]|8(?:09|10))).*");
    private static final Pattern AIS_PATH =
            Pattern.compile("|(?:navigation|design|communication|registrations|sensors\\.ais)\\b.*");
    private static final Pattern MMSI = Pattern.compile("(?i)(?:.*mmsi[ :]?)?(\\d{9})");

    private final ReadOptions options;
    private final ModelledSignals signals;
    private final SignalKMemory server;

    SignalKVessels(Source source) {
        options = source.options();
        signals = source.signals();
        server = source.signalK();
    }

    /** Takes what a hello or a full model gives as the server's own vessel. */
    void announce(@Nullable String name) {
        server.self = name == null ? null : withoutPrefix(name, VESSELS);
        server.announced = name != null;
    }

    /** A server with no MMSI calls its own vessel by a UUID. Other vessels come from AIS, and have an MMSI. */
    String vessel(@Nullable String context) {
        String name = context == null ? "self" : withoutPrefix(context, VESSELS);
        if (name.equals("self") && server.self != null) {
            name = server.self;
        }
        if (name.startsWith(UUID)) {
            server.self = server.self == null ? name : server.self;
            String sender = options.sender();
            return sender != null && name.equals(server.self) ? sender : withoutPrefix(name, UUID);
        }
        String vessel = name.equals("self") ? options.vessel() : name;
        if (vessel == null) {
            throw RejectedException.malformed(
                    "the delta names no vessel; say whose it is with --vessel (vessel over HTTP)");
        }
        return vessel;
    }

    /** Whether an update is about another vessel than the stream's own. */
    boolean isRelayed(@Nullable String context, String vessel, JsonNode update) {
        String name = context == null ? "self" : withoutPrefix(context, VESSELS);
        String own = options.vessel();
        if (name.equals("self") || name.equals(server.self) || (own != null && isSame(own, vessel))) {
            return false;
        }
        if (NO_VESSEL.matcher(name).matches()
                || (options.sender() != null && (server.announced || isKnownToDiffer(options.sender(), vessel)))) {
            return true;
        }
        boolean fromAis = AIS_SOURCE.matcher(update.path("$source").asText()).matches()
                || AIS_SOURCE.matcher(update.path("source").toString()).matches();
        return (fromAis || server.announced)
                && update.path("values")
                        .valueStream()
                        .allMatch(entry ->
                                AIS_PATH.matcher(entry.path("path").asText()).matches());
    }

    private boolean isSame(String one, String other) {
        Vessel listed = signals.vessel(one);
        return one.equals(other)
                || (listed != null && listed.equals(signals.vessel(other)))
                || (mmsi(one) != null && Objects.equals(mmsi(one), mmsi(other)));
    }

    /** An MMSI that the vessel list lacks may be the sender's own. */
    private boolean isKnownToDiffer(String sender, String other) {
        Vessel listed = signals.vessel(sender);
        return mmsi(sender) != null
                ? mmsi(other) != null
                : listed != null && (signals.vessel(other) != null || (listed.mmsi() != null && mmsi(other) != null));
    }

    private static @Nullable String mmsi(String name) {
        Matcher mmsi = MMSI.matcher(name);
        return mmsi.matches() ? mmsi.group(1) : null;
    }

    private static String withoutPrefix(String text, String prefix) {
        return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
    }
}

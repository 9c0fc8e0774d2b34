package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.ModelledSignals.Use;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the deltas of one Signal K stream (specification 1.8), remembering its hello and the units in its meta. */
final class SignalK {
    private static final String VESSELS = "vessels.";
    private static final String UUID = "urn:mrn:signalk:uuid:";
    private static final String NOTIFICATIONS = "notifications.";
    private static final int MOST_META = 50_000;

    private final ReadOptions options;
    private final ModelledSignals signals;
    private final Timestamps times;
    private final Consumer<Item> sink;
    private final Map<List<String>, String> metaUnits = new HashMap<>();
    private @Nullable String self;

    SignalK(ReadOptions options, ModelledSignals signals, Timestamps times, Consumer<Item> sink) {
        this.options = options;
        this.signals = signals;
        this.times = times;
        this.sink = sink;
    }

    static boolean isMessage(JsonNode message) {
        return !message.has("vesselId") && (message.has("updates") || (message.has("version") && message.has("roles")));
    }

    /** Throws {@link RejectedException}, before it has given any item, if the message as a whole is unusable. */
    void read(JsonNode message, Place place) {
        if (!message.has("updates")) {
            String announced = Fields.name(message, "self");
            self = announced == null ? null : withoutPrefix(announced, VESSELS);
            return;
        }
        JsonNode updates = message.path("updates");
        requireList(updates, "updates");
        String vessel = vessel(Fields.name(message, "context"));
        for (JsonNode update : updates) {
            if (!update.has("values") && !update.has("meta")) {
                throw RejectedException.malformed("an update has neither values nor meta");
            }
            requireList(update.path("values"), "values");
            requireList(update.path("meta"), "meta");
            update.path("meta").forEach(meta -> remember(vessel, meta));
        }
        for (JsonNode update : updates) {
            Update context = new Update(place, vessel, update);
            update.path("values").forEach(entry -> sink.accept(context.item(entry)));
        }
    }

    private static void requireList(JsonNode node, String name) {
        if (!node.isArray() && !node.isMissingNode()) {
            throw RejectedException.malformed(name + " must be an array");
        }
    }

    /** A server with no MMSI calls its own vessel by a UUID. Other vessels come from AIS, and have an MMSI. */
    private String vessel(@Nullable String context) {
        String name = context == null ? "self" : withoutPrefix(context, VESSELS);
        if (name.equals("self") && self != null) {
            name = self;
        }
        if (name.startsWith(UUID)) {
            self = self == null ? name : self;
            String sender = options.sender();
            return sender != null && name.equals(self) ? sender : withoutPrefix(name, UUID);
        }
        String vessel = name.equals("self") ? options.vessel() : name;
        if (vessel == null) {
            throw RejectedException.malformed(
                    "the delta names no vessel; say whose it is with --vessel (vessel over HTTP)");
        }
        return vessel;
    }

    private void remember(String vessel, JsonNode meta) {
        String path = Fields.name(meta, "path");
        String unit = Fields.name(meta.path("value"), "units");
        if (path != null && unit != null) {
            metaUnits.put(List.of(vessel, path), unit);
        }
        if (metaUnits.size() > MOST_META) {
            throw new InvalidInputException("more than " + MOST_META + " Signal K paths have units in their meta");
        }
    }

    private static String withoutPrefix(String text, String prefix) {
        return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
    }

    /** The values that share a time and a source. */
    private final class Update {
        private final Place place;
        private final String vessel;
        private final JsonNode timestamp;
        private final JsonNode source;

        Update(Place place, String vessel, JsonNode update) {
            this.place = place;
            this.vessel = vessel;
            this.timestamp = update.path("timestamp");
            this.source = update.has("$source") ? update.path("$source") : update.path("source");
        }

        Item item(JsonNode entry) {
            try {
                if (!entry.has("path") || !entry.has("value")) {
                    throw RejectedException.malformed("each of an update's values needs a path and a value");
                }
                String path = Fields.name(entry, "path");
                if (path == null) {
                    return new Item.Unused(place);
                }
                JsonNode value = entry.path("value");
                return path.startsWith(NOTIFICATIONS) ? notification(path, value) : measurement(path, value);
            } catch (RejectedException e) {
                ObjectNode kept = Json.MAPPER.createObjectNode().put("context", vessel);
                String time = timestamp.asText();
                kept.put("timestamp", time.substring(0, Math.min(time.length(), Limits.TEXT_LENGTH)));
                kept.set("entry", entry);
                return new Item.Unreadable(place, e, Json.bytes(kept));
            }
        }

        private Item measurement(String path, JsonNode value) {
            if (Fields.isNothing(value)) {
                return new Item.Missing(place);
            }
            String unit = metaUnits.getOrDefault(List.of(vessel, path), SignalKUnits.of(path));
            OptionalDouble number = Fields.number(value);
            if (number.isPresent()) {
                return sample(path, unit).reading(number.getAsDouble());
            }
            Use use = signals.use(vessel, path);
            boolean mayBeText = use == Use.UNUSED || (use == Use.UNKNOWN && unit == null);
            return mayBeText && value.isContainerNode()
                    ? new Item.Unused(place)
                    : sample(path, unit).word(Fields.text(value), mayBeText);
        }

        private Item notification(String path, JsonNode value) {
            String state = value.isNull() ? "normal" : Fields.requireName(value, "state");
            ConditionKind kind = switch (state.toLowerCase(Locale.ROOT)) {
                case "nominal", "normal" -> ConditionKind.CLEARED;
                case "alert", "warn" -> ConditionKind.WARNING;
                case "alarm", "emergency" -> ConditionKind.ALARM;
                default ->
                    throw new RejectedException(
                            RejectionCause.BAD_VALUE, "unknown notification state " + Names.quote(state));
            };
            return sample(signals.choose(vessel, path, withoutPrefix(path, NOTIFICATIONS)), null)
                    .event(kind, null);
        }

        /** A value with no timestamp is refused: stamped on arrival, a backlog would pass for the present. */
        private Sample sample(String signal, @Nullable String unit) {
            String time = Fields.asName(timestamp, "timestamp");
            return new Sample(place, vessel, times.parseAlone(time, vessel + signal), signal, unit, sourceName());
        }

        /** As a server writes {@code $source}: the connection, then the device on it. */
        private @Nullable String sourceName() {
            if (!source.isObject()) {
                return Fields.asName(source, "$source");
            }
            String label = Fields.name(source, "label");
            String device = Fields.name(source, source.has("src") ? "src" : "talker");
            if (label == null || device == null) {
                return label == null ? device : label;
            }
            return label + "." + device;
        }
    }
}

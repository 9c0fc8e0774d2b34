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
import io.fleetrisk.risk.evidence.Observation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the deltas and full models of one Signal K stream (specification 1.8), remembering its hello and the units in its meta. */
final class SignalK {
    private static final String NOTIFICATIONS = "notifications.";
    private static final int MOST_META = 50_000;

    private final ModelledSignals signals;
    private final Timestamps times;
    private final Consumer<Item> sink;
    private final SignalKVessels vessels;
    private final Map<List<String>, String> metaUnits;

    SignalK(Source source, Timestamps times) {
        this.times = times;
        signals = source.signals();
        sink = source.sink();
        metaUnits = source.signalK().units;
        vessels = new SignalKVessels(source);
    }

    static boolean isMessage(JsonNode message) {
        return !message.has("vesselId")
                && (message.has("updates")
                        || (message.has("version") && message.has("roles"))
                        || message.path("vessels").isObject());
    }

    /** Throws {@link RejectedException}, before it has given any item, if the message as a whole is unusable. */
    void read(JsonNode message, Place place) {
        if (!message.has("updates")) {
            vessels.announce(Fields.name(message, "self"));
            SignalKTree.deltas(message).forEach(delta -> read(delta, place));
            return;
        }
        JsonNode updates = message.path("updates");
        requireList(updates, "updates");
        String named = Fields.name(message, "context");
        String vessel = vessels.vessel(named);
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
            boolean relayed = vessels.isRelayed(named, vessel, update);
            update.path("values")
                    .forEach(entry ->
                            (relayed ? List.of(new Item.Unused(place, true)) : context.items(entry)).forEach(sink));
        }
    }

    private static void requireList(JsonNode node, String name) {
        if (!node.isArray() && !node.isMissingNode()) {
            throw RejectedException.malformed(name + " must be an array");
        }
    }

    private void remember(String vessel, JsonNode meta) {
        String path = Fields.name(meta, "path");
        String unit = Fields.name(meta.path("value"), "units");
        if (path != null && unit != null) {
            metaUnits.put(List.of(vessel, path), unit);
        }
        if (metaUnits.size() > MOST_META) {
            metaUnits.remove(List.of(vessel, String.valueOf(path)));
            throw new InvalidInputException("more than " + MOST_META + " Signal K paths have units in their meta");
        }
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
            // A device keeps its CAN name when the bus gives it another address.
            this.source = update.has("$source") && !update.path("source").has("canName")
                    ? update.path("$source")
                    : update.path("source");
        }

        List<Item> items(JsonNode entry) {
            try {
                if (!entry.has("path") || !entry.has("value")) {
                    throw RejectedException.malformed("each of an update's values needs a path and a value");
                }
                String path = Fields.name(entry, "path");
                if (path == null) {
                    return List.of(new Item.Unused(place));
                }
                JsonNode value = entry.path("value");
                return path.startsWith(NOTIFICATIONS) ? List.of(notification(path, value)) : measurements(path, value);
            } catch (RejectedException e) {
                ObjectNode kept = Json.MAPPER.createObjectNode().put("context", vessel);
                String time = timestamp.asText();
                kept.put("timestamp", time.substring(0, Math.min(time.length(), Limits.TEXT_LENGTH)));
                kept.set("entry", entry);
                return List.of(new Item.Unreadable(place, e, Json.bytes(kept)));
            }
        }

        /** The members of an object are values of their own, as {@code navigation.attitude.roll}, if any could be a signal. */
        private List<Item> measurements(String path, JsonNode value) {
            List<Map.Entry<String, JsonNode>> members = value.properties().stream()
                    .map(member -> Map.entry(path + "." + member.getKey(), member.getValue()))
                    .toList();
            boolean wanted = members.stream().anyMatch(member -> switch (signals.use(vessel, member.getKey())) {
                case USED -> true;
                case UNUSED -> false;
                case UNKNOWN -> member.getValue().isNumber() && !value.has("latitude");
            });
            return wanted
                    ? members.stream()
                            .map(member -> measurement(member.getKey(), member.getValue()))
                            .toList()
                    : List.of(measurement(path, value));
        }

        private Item measurement(String path, JsonNode value) {
            if (Fields.isNothing(value) && !value.asText().equalsIgnoreCase("none")) {
                return new Item.Missing(place);
            }
            String unit = value.isBoolean()
                    ? null
                    : metaUnits.getOrDefault(List.of(vessel, path), SignalKUnits.of(path, signals.find(vessel, path)));
            boolean isObject = value.isContainerNode()
                    && signals.use(vessel, path) != Use.USED
                    && (unit == null || signals.use(vessel, path) == Use.UNUSED);
            return isObject ? new Item.Unused(place) : sample(path, unit).item(value, signals, unit == null);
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
            Sample sample = sample(signals.choose(vessel, path, path.substring(NOTIFICATIONS.length())), null);
            // A null removes the notification, whoever raised it.
            return (value.isNull()
                            ? new Sample(place, vessel, sample.time(), sample.signal(), null, Observation.EVERY_SOURCE)
                            : sample)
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
            String device =
                    Fields.name(source, source.has("canName") ? "canName" : source.has("src") ? "src" : "talker");
            if (label == null || device == null) {
                return label == null ? device : label;
            }
            return label + "." + device;
        }
    }
}

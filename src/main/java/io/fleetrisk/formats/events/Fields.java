package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields of other people's JSON, in which {@code ShipID} may be {@code shipId} and a number may be text. */
final class Fields {
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");

    private Fields() {}

    /** The field with this name in any letter case, or a missing node. */
    static JsonNode get(JsonNode object, String name) {
        JsonNode exact = object.get(name);
        if (exact != null) {
            return exact;
        }
        return object.properties().stream()
                .filter(field -> field.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** A field that names something, or null if it is absent or blank. */
    static @Nullable String name(JsonNode object, String field) {
        return asName(get(object, field), field);
    }

    static String requireName(JsonNode object, String field) {
        String name = name(object, field);
        if (name == null) {
            throw RejectedException.malformed(field + " is missing");
        }
        return name;
    }

    /** A name is repeated in every event under it, so a long one is refused before it can be multiplied. */
    static @Nullable String asName(JsonNode node, String what) {
        if (node.isContainerNode()) {
            throw RejectedException.malformed(what + " must be text");
        }
        String text = isAbsent(node) ? "" : node.asText().strip();
        if (text.length() > Limits.SIGNAL_ID_LENGTH) {
            throw new RejectedException(
                    RejectionCause.OVER_LIMIT,
                    what + " " + Names.quote(text) + " is longer than " + Limits.SIGNAL_ID_LENGTH + " characters");
        }
        return text.isEmpty() ? null : text;
    }

    static boolean isAbsent(JsonNode node) {
        return node.isMissingNode() || node.isNull();
    }

    /** Whether the value is null, or a word that stands for it. */
    static boolean isNothing(JsonNode node) {
        return isAbsent(node) || (node.isValueNode() && Sample.isNothing(node.asText()));
    }

    static OptionalDouble number(JsonNode node) {
        if (node.isNumber()) {
            return OptionalDouble.of(node.doubleValue());
        }
        String text = node.asText().strip();
        return NUMBER.matcher(text).matches() ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
    }

    static String text(JsonNode node) {
        return node.isContainerNode() ? node.toString() : node.asText();
    }
}

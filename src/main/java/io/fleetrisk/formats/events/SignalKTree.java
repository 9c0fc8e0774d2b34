package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns Signal K's full model, as a server's REST API gives it, into deltas. */
final class SignalKTree {
    private static final Set<String> OF_A_LEAF =
            Set.of("value", "values", "meta", "source", "$source", "timestamp", "pgn", "sentence");

    private SignalKTree() {}

    /** One for each vessel. */
    static List<JsonNode> deltas(JsonNode full) {
        List<JsonNode> deltas = new ArrayList<>();
        for (Map.Entry<String, JsonNode> vessel : full.path("vessels").properties()) {
            ObjectNode delta = Json.MAPPER.createObjectNode().put("context", "vessels." + vessel.getKey());
            walk("", vessel.getValue(), delta.putArray("updates"));
            deltas.add(delta);
        }
        return deltas;
    }

    private static void walk(String path, JsonNode node, ArrayNode updates) {
        boolean isLeaf = node.has("value") && !path.isEmpty();
        if (isLeaf && node.path("meta").has("units")) {
            updates.addObject()
                    .putArray("meta")
                    .addObject()
                    .put("path", path)
                    .putObject("value")
                    .set("units", node.path("meta").path("units"));
        }
        if (isLeaf && node.path("values").isEmpty()) {
            add(path, node, node.path("$source").asText(), updates);
        } else if (isLeaf) {
            node.path("values").properties().forEach(own -> add(path, own.getValue(), own.getKey(), updates));
        }
        for (Map.Entry<String, JsonNode> child : node.properties()) {
            if (!(isLeaf && OF_A_LEAF.contains(child.getKey())) && path.length() < Limits.SIGNAL_ID_LENGTH) {
                walk(path.isEmpty() ? child.getKey() : path + "." + child.getKey(), child.getValue(), updates);
            }
        }
    }

    private static void add(String path, JsonNode leaf, String source, ArrayNode updates) {
        ObjectNode update = updates.addObject()
                .put("$source", source)
                .put("timestamp", leaf.path("timestamp").asText());
        update.putArray("values").addObject().put("path", path).set("value", leaf.get("value"));
    }
}

package io.fleetrisk.formats.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.QualityCode;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.Units;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the JSON that Telegraf writes: a metric, or a batch of them. Each field is a signal. */
final class Telegraf {
    private final Source source;
    private final Timestamps times;

    Telegraf(Source source, Timestamps times) {
        this.source = source;
        this.times = times;
    }

    static boolean isMetric(JsonNode message) {
        return !message.has("signal")
                && (message.path("fields").isObject()
                        || message.path("metrics").path(0).path("fields").isObject());
    }

    /** A metric that is unusable spoils only itself. */
    void read(JsonNode message, Place place) {
        for (JsonNode metric : message.has("fields") ? List.of(message) : message.path("metrics")) {
            try {
                items(metric, place).forEach(source.sink());
            } catch (RejectedException e) {
                source.sink().accept(new Item.Unreadable(place, e, Json.bytes(metric)));
            }
        }
    }

    private List<Item> items(JsonNode metric, Place place) {
        Map<ColumnRole, String> known = new EnumMap<>(ColumnRole.class);
        SortedMap<String, String> series = new TreeMap<>();
        String naming = null;
        for (Map.Entry<String, JsonNode> tag : metric.path("tags").properties()) {
            String text = requireNonNullElse(Fields.asName(tag.getValue(), "a tag"), "");
            ColumnRole role = role(tag.getKey()).orElse(null);
            if (role == null || role == ColumnRole.SIGNAL) {
                series.put(tag.getKey(), text);
                naming = role == null ? naming : tag.getKey();
            } else {
                known.put(role, text);
            }
        }
        series.remove("host");
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : metric.path("fields").properties()) {
            String text = field.getValue().asText();
            role(field.getKey())
                    .filter(role -> role == ColumnRole.QUALITY
                            || (role == ColumnRole.UNIT
                                    && Units.isKnown(text)
                                    && field.getValue().isTextual())
                            || (role == ColumnRole.STATUS
                                    && (text.matches("(?i)good.*") || QualityCode.isPlainlyBad(text))))
                    .ifPresentOrElse(role -> known.put(role, text), () -> fields.put(field.getKey(), field.getValue()));
        }
        String vessel = known.containsKey(ColumnRole.VESSEL)
                ? known.get(ColumnRole.VESSEL)
                : source.options().vessel();
        if (vessel == null || fields.isEmpty()) {
            throw RejectedException.malformed(
                    fields.isEmpty()
                            ? "the metric has no fields"
                            : "the metric has no tag 'vessel'; say whose it is with --vessel (vessel over HTTP)");
        }
        String name = requireNonNullElse(Fields.name(metric, "name"), "");
        Instant time = times.parseAlone(EventJson.plain(metric.path("timestamp")), name);
        boolean good = source.quality().passes(known.getOrDefault(ColumnRole.QUALITY, ""))
                && source.quality().passesInDoubt(known.getOrDefault(ColumnRole.STATUS, ""), false);
        List<Item> items = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : fields.entrySet()) {
            SortedMap<String, String> tags = new TreeMap<>(series);
            String signal = name + "." + field.getKey();
            if (source.signals().use(vessel, signal) != ModelledSignals.Use.USED) {
                signal = !field.getKey().equalsIgnoreCase("value")
                        ? field.getKey()
                        : naming == null ? name : requireNonNull(tags.remove(naming));
            }
            // One field under different tags is as many sensors.
            String sensor = Fields.asName(TextNode.valueOf(String.join(" ", tags.values())), "the tags");
            Sample sample = new Sample(
                    place, vessel, time, signal, ValueColumn.unitIn(known.getOrDefault(ColumnRole.UNIT, "")), sensor);
            items.add(good ? sample.item(field.getValue(), source.signals(), true) : new Item.Missing(place));
        }
        return items;
    }

    private static Optional<ColumnRole> role(String key) {
        return Headings.inLog(key).stream()
                .map(Fit::role)
                .filter(
                        Set.of(
                                ColumnRole.VESSEL,
                                ColumnRole.SIGNAL,
                                ColumnRole.UNIT,
                                ColumnRole.QUALITY,
                                ColumnRole.STATUS)::contains)
                .findFirst();
    }
}

package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.ChannelList.Channel;
import io.fleetrisk.formats.events.ModelledSignals.Use;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.RejectedException;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the tabular and event data of one ISO 19848 package, a data set at a time. */
final class TimeSeries {
    private final String ship;
    private final ChannelLists lists;
    private final ReadOptions options;
    private final ModelledSignals signals;
    private final Timestamps times;
    private final Consumer<Item> sink;
    private final ChannelList newest;
    private ChannelList list;

    TimeSeries(
            String ship,
            ChannelLists lists,
            ReadOptions options,
            ModelledSignals signals,
            Timestamps times,
            Consumer<Item> sink) {
        this.ship = ship;
        this.lists = lists;
        this.options = options;
        this.signals = signals;
        this.times = times;
        this.sink = sink;
        this.newest = lists.find(ship, null);
        this.list = newest;
    }

    /** Reads one element of {@code TimeSeriesData}. */
    void read(JsonCursor json) throws IOException {
        list = newest;
        boolean hadData = false;
        if (!json.entersObject("each TimeSeriesData")) {
            return;
        }
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equalsIgnoreCase("DataConfiguration")) {
                configure(json.tree(), hadData);
            } else if (field.equalsIgnoreCase("TabularData") && json.entersArray(field)) {
                hadData = true;
                while (json.nextElement()) {
                    table(json);
                }
            } else if (field.equalsIgnoreCase("EventData") && json.entersObject(field)) {
                hadData = true;
                events(json);
            } else {
                json.skip();
            }
        }
    }

    private void configure(JsonNode reference, boolean hadData) {
        String stamp = Fields.name(reference, "TimeStamp");
        if (stamp != null && !newest.channels().isEmpty()) {
            list = lists.find(ship, times.parseAlone(stamp, ""));
        }
        if (hadData && !list.issued().equals(newest.issued())) {
            throw RejectedException.malformed(
                    "DataConfiguration names an older channel list, so it must come before its data");
        }
    }

    private void table(JsonCursor json) throws IOException {
        List<String> ids = null;
        JsonNode aheadOfIds = null;
        if (!json.entersObject("each TabularData")) {
            return;
        }
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equalsIgnoreCase("DataChannelID")) {
                ids = ids(json.tree());
            } else if (!field.equalsIgnoreCase("DataSet")) {
                json.skip();
            } else if (ids == null) {
                aheadOfIds = json.tree();
            } else {
                rows(json, ids);
            }
        }
        if (aheadOfIds != null) {
            rows(json.over(aheadOfIds), ids == null ? List.of() : ids);
        }
    }

    private static List<String> ids(JsonNode listed) {
        List<String> ids = new ArrayList<>();
        for (JsonNode element : listed) {
            String id = Fields.asName(element, "DataChannelID");
            if (id == null) {
                throw RejectedException.malformed("a DataChannelID is empty");
            }
            ids.add(id);
        }
        return ids;
    }

    private void rows(JsonCursor json, List<String> ids) throws IOException {
        dataSets(json, row -> {
            JsonNode values = Fields.get(row, "Value");
            JsonNode qualities = Fields.get(row, "Quality");
            requireOneEach(values, ids, "Value");
            if (!Fields.isAbsent(qualities) && !(qualities.isArray() && qualities.isEmpty())) {
                requireOneEach(qualities, ids, "Quality");
            }
            Instant time = times.parseAlone(Fields.name(row, "TimeStamp"), ids.isEmpty() ? "" : ids.get(0));
            for (int column = 0; column < ids.size(); column++) {
                sink.accept(item(json.place(), time, ids.get(column), values.path(column), qualities.path(column)));
            }
        });
    }

    /** Values are matched to channels by position, so with one too few none of them can be trusted. */
    private static void requireOneEach(JsonNode list, List<String> ids, String name) {
        if (!list.isArray() || list.size() != ids.size()) {
            throw RejectedException.malformed(name + " must have one entry for each of the " + ids.size()
                    + " channels in DataChannelID, not " + list.size());
        }
    }

    private void events(JsonCursor json) throws IOException {
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equalsIgnoreCase("DataSet")) {
                dataSets(json, event -> {
                    String id = Fields.requireName(event, "DataChannelID");
                    Instant time = times.parseAlone(Fields.name(event, "TimeStamp"), id);
                    sink.accept(item(json.place(), time, id, Fields.get(event, "Value"), Fields.get(event, "Quality")));
                });
            } else {
                json.skip();
            }
        }
    }

    private void dataSets(JsonCursor json, Consumer<JsonNode> reader) throws IOException {
        if (!json.entersArray("DataSet")) {
            return;
        }
        while (json.nextElement()) {
            JsonNode dataSet = json.tree();
            try {
                reader.accept(dataSet);
            } catch (RejectedException e) {
                ObjectNode kept = Json.MAPPER.createObjectNode().put("ShipID", ship);
                sink.accept(new Item.Unreadable(json.place(), e, Json.bytes(kept.set("DataSet", dataSet))));
            }
        }
    }

    private Item item(Place place, Instant time, String id, JsonNode value, JsonNode quality) {
        if (Fields.isNothing(value) || !options.isGood(Fields.isAbsent(quality) ? null : Fields.text(quality))) {
            return new Item.Missing(place);
        }
        Channel channel = list.find(id);
        String shortId = channel.shortId();
        String signal = shortId == null ? channel.localId() : signals.choose(ship, channel.localId(), shortId);
        Sample sample = new Sample(place, ship, time, signal, channel.unit(), null);
        ConditionKind contact = channel.alert() ? contact(value) : null;
        if (contact != null) {
            return sample.event(contact, null);
        }
        OptionalDouble number = Fields.number(value);
        if (number.isPresent()) {
            return sample.reading(number.getAsDouble());
        }
        Use use = signals.use(ship, signal);
        return sample.word(
                Fields.text(value), use == Use.UNUSED || (use == Use.UNKNOWN && channel.textual() && !channel.alert()));
    }

    private static @Nullable ConditionKind contact(JsonNode value) {
        return switch (value.asText().strip().toLowerCase(Locale.ROOT)) {
            case "1", "true", "on", "active" -> ConditionKind.ALARM;
            case "0", "false", "off", "inactive" -> ConditionKind.CLEARED;
            default -> null;
        };
    }
}

package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.ChannelList.Channel;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Makes items of the data sets in one ISO 19848 package. */
final class TimeSeries {
    private final String ship;
    private final ChannelLists lists;
    private final Source source;
    private final Timestamps times;
    private final Consumer<String> notes;
    private final SameSecond order = new SameSecond(false);
    private ChannelLookup lookup;
    private boolean hadData;

    TimeSeries(String ship, ChannelLists lists, Source source, Timestamps times, Consumer<String> notes) {
        this.ship = ship;
        this.lists = lists;
        this.source = source;
        this.times = times;
        this.notes = notes;
        lookup = lists.find(ship, null, null);
    }

    /** An element of {@code TimeSeriesData} begins. */
    void begin() {
        lookup = lists.find(ship, null, null);
        hadData = false;
    }

    /** Takes its {@code DataConfiguration}. */
    void configure(JsonNode reference) {
        String stamp = Fields.name(reference, "TimeStamp");
        ChannelLookup named = lookup.lists().isEmpty()
                ? lookup
                : lists.find(ship, Fields.name(reference, "ID"), stamp == null ? null : times.parseAlone(stamp, ""));
        if (hadData && !named.equals(lookup)) {
            throw RejectedException.malformed(
                    "DataConfiguration names another channel list than the newest, so it must come before its data");
        }
        lookup = named;
    }

    /** A row of a table with these channels. */
    void row(JsonNode dataSet, List<String> ids, Place place) {
        read(dataSet, place, () -> {
            JsonNode values = Fields.get(dataSet, "Value");
            JsonNode qualities = Fields.get(dataSet, "Quality");
            requireOneEach(values, ids, "Value");
            if (!Fields.isAbsent(qualities) && !(qualities.isArray() && qualities.isEmpty())) {
                requireOneEach(qualities, ids, "Quality");
            }
            Instant time = times.parseAlone(Fields.name(dataSet, "TimeStamp"), ids.isEmpty() ? "" : ids.get(0));
            for (int column = 0; column < ids.size(); column++) {
                source.sink().accept(item(place, time, ids.get(column), values.path(column), qualities.path(column)));
            }
        });
    }

    void event(JsonNode dataSet, Place place) {
        read(dataSet, place, () -> {
            String id = Fields.requireName(dataSet, "DataChannelID");
            Instant time = times.parseAlone(Fields.name(dataSet, "TimeStamp"), id);
            source.sink().accept(item(place, time, id, Fields.get(dataSet, "Value"), Fields.get(dataSet, "Quality")));
        });
    }

    /** Keeps a data set that is unusable as a whole. */
    void reject(JsonNode dataSet, Place place, RejectedException fault) {
        ObjectNode kept = Json.MAPPER.createObjectNode().put("ShipID", ship);
        source.sink().accept(new Item.Unreadable(place, fault, Json.bytes(kept.set("DataSet", dataSet))));
    }

    private void read(JsonNode dataSet, Place place, Runnable reader) {
        if (!hadData) {
            hadData = true;
            tellOfLists();
        }
        try {
            reader.run();
        } catch (RejectedException e) {
            reject(dataSet, place, e);
        }
    }

    private void tellOfLists() {
        String absent = lookup.absent();
        if (lookup.lists().isEmpty() || absent != null) {
            notes.accept(
                    "with no channel list " + (absent == null ? "" : Names.quote(absent) + " ") + "for "
                            + Names.quote(ship)
                            + " (--channel-list), its ids stand as they are and its values are taken in each signal's own unit");
        }
        lookup.lists().forEach(list -> list.warning().ifPresent(notes));
    }

    /** Values are matched to channels by position, so with one too few none of them can be trusted. */
    private static void requireOneEach(JsonNode list, List<String> ids, String name) {
        if (!list.isArray() || list.size() != ids.size()) {
            throw RejectedException.malformed(name + " must have one entry for each of the " + ids.size()
                    + " channels in DataChannelID, not " + list.size());
        }
    }

    private Item item(Place place, Instant time, String id, JsonNode value, JsonNode quality) {
        boolean none = value.asText().equalsIgnoreCase("none");
        if ((Fields.isNothing(value) && !none)
                || !source.quality()
                        .passes(
                                Fields.isAbsent(quality)
                                        ? ""
                                        : Fields.text(quality).strip())) {
            return new Item.Missing(place);
        }
        Channel channel;
        try {
            channel = lookup.find(id);
        } catch (RejectedException e) {
            return new Item.Unreadable(
                    place,
                    e,
                    Json.bytes(Map.of(
                            "vessel", ship, "time", time.toString(), "channel", id, "text", Fields.text(value))));
        }
        String shortId = channel.shortId();
        String signal = shortId == null ? channel.localId() : source.signals().choose(ship, channel.localId(), shortId);
        Sample sample = new Sample(place, ship, time, signal, channel.unit(), null);
        ConditionKind contact = channel.alert() ? Sample.contact(value.asText()) : null;
        return order.place(
                contact == null
                        ? sample.item(value, source.signals(), channel.textual() && !channel.alert())
                        : sample.event(
                                contact == ConditionKind.ALARM && channel.minor() ? ConditionKind.WARNING : contact,
                                null));
    }
}

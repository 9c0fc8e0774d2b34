package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fleetrisk.formats.events.ChannelList.Channel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads ISO 19848 packages in JSON. A channel list gives no items, and serves the time series read after it. */
final class Iso19848 {
    private static final int MOST_CHANNELS = 100_000;
    private static final int MOST_LISTS = 1_000;

    private final ReadOptions options;
    private final ModelledSignals signals;
    private final Consumer<String> notes;
    private ChannelLists listsRead = ChannelLists.NONE;
    private int channelsRead;
    private boolean toldOfNoList;

    Iso19848(ReadOptions options, ModelledSignals signals, Consumer<String> notes) {
        this.notes = notes;
        this.options = options;
        this.signals = signals;
    }

    ChannelLists listsRead() {
        return listsRead;
    }

    /** Reads the object under {@code Package}. A fault in its structure throws {@link RejectedException}. */
    void read(JsonCursor json, Timestamps times, Consumer<Item> sink) throws IOException {
        JsonNode header = MissingNode.getInstance();
        JsonNode aheadOfHeader = null;
        Map<String, Channel> channels = null;
        boolean hadSeries = false;
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equalsIgnoreCase("Header")) {
                header = json.tree();
            } else if (field.equalsIgnoreCase("DataChannelList")) {
                channels = channels(json);
            } else if (!field.equalsIgnoreCase("TimeSeriesData")) {
                json.skip();
            } else if (header.isMissingNode()) {
                aheadOfHeader = json.tree();
            } else {
                series(json, header, times, sink);
                hadSeries = true;
            }
        }
        if (channels != null) {
            add(new ChannelList(ship(header), issued(header, times), channels));
        }
        if (aheadOfHeader != null) {
            series(json.over(aheadOfHeader), header, times, sink);
        } else if (!hadSeries && channels == null) {
            throw RejectedException.malformed("the Package holds neither TimeSeriesData nor a DataChannelList");
        }
    }

    private void series(JsonCursor json, JsonNode header, Timestamps times, Consumer<Item> sink) throws IOException {
        String ship = ship(header);
        ChannelLists lists = options.channelLists().and(listsRead);
        if (!toldOfNoList && lists.find(ship, null).channels().isEmpty()) {
            toldOfNoList = true;
            notes.accept(
                    "with no channel list for " + Names.quote(ship)
                            + " (--channel-list), its ids stand as they are and its values are taken in each signal's own unit");
        }
        if (json.entersArray("TimeSeriesData")) {
            TimeSeries series = new TimeSeries(ship, lists, options, signals, times, sink);
            while (json.nextElement()) {
                series.read(json);
            }
        }
    }

    private String ship(JsonNode header) {
        String named = Fields.name(header, "ShipID");
        String ship = named == null ? options.vessel() : named;
        if (ship == null) {
            throw RejectedException.malformed(
                    "the Package has no ShipID; say whose it is with --vessel (vessel over HTTP)");
        }
        return ship;
    }

    private static Instant issued(JsonNode header, Timestamps times) {
        String stamp = Fields.name(Fields.get(header, "DataChannelListID"), "TimeStamp");
        return stamp == null ? Instant.EPOCH : times.parseAlone(stamp, "");
    }

    private Map<String, Channel> channels(JsonCursor json) throws IOException {
        Map<String, Channel> channels = new HashMap<>();
        if (json.entersObject("DataChannelList")) {
            for (String field = json.nextField(); field != null; field = json.nextField()) {
                if (field.equalsIgnoreCase("DataChannel") && json.entersArray(field)) {
                    while (json.nextElement()) {
                        Channel channel = Channel.of(json.tree());
                        index(channels, channel.localId(), channel);
                        index(channels, channel.shortId(), channel);
                        requireAtMost(MOST_CHANNELS, ++channelsRead, "channels");
                    }
                } else {
                    json.skip();
                }
            }
        }
        return channels;
    }

    private static void index(Map<String, Channel> channels, @Nullable String id, Channel channel) {
        Channel other = id == null ? null : channels.put(id, channel);
        if (id != null && other != null && !other.equals(channel)) {
            throw RejectedException.malformed("the channel list gives the id " + Names.quote(id) + " to two channels");
        }
    }

    private void add(ChannelList list) {
        listsRead = listsRead.and(new ChannelLists(List.of(list)));
        requireAtMost(MOST_LISTS, listsRead.count(), "channel lists");
    }

    private static void requireAtMost(int limit, int count, String what) {
        if (count > limit) {
            throw new InvalidInputException(
                    "more than " + limit + " " + what + " come with the data; send it in parts");
        }
    }
}

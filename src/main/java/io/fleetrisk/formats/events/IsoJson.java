package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fleetrisk.formats.events.ChannelList.Channel;
import io.fleetrisk.model.RejectedException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Walks an ISO 19848 package in JSON, a data set at a time. */
final class IsoJson {
    private final Iso19848 iso;
    private final Source source;
    private final Timestamps times;

    IsoJson(Iso19848 iso, Source source, Timestamps times) {
        this.iso = iso;
        this.source = source;
        this.times = times;
    }

    /** Reads the object under {@code Package}. A fault in its structure throws {@link RejectedException}. */
    void read(JsonCursor json) throws IOException {
        JsonNode header = MissingNode.getInstance();
        JsonNode aheadOfHeader = null;
        List<Channel> channels = null;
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
                series(json, header);
                hadSeries = true;
            }
        }
        if (channels != null) {
            iso.addList(header, channels, source, times);
        }
        if (aheadOfHeader != null) {
            series(json.over(aheadOfHeader), header);
        } else if (!hadSeries && channels == null) {
            throw RejectedException.malformed("the Package holds neither TimeSeriesData nor a DataChannelList");
        }
    }

    private List<Channel> channels(JsonCursor json) throws IOException {
        List<Channel> channels = new ArrayList<>();
        if (json.entersObject("DataChannelList")) {
            for (String field = json.nextField(); field != null; field = json.nextField()) {
                if (field.equalsIgnoreCase("DataChannel") && json.entersArray(field)) {
                    while (json.nextElement()) {
                        channels.add(iso.channel(json.tree()));
                    }
                } else {
                    json.skip();
                }
            }
        }
        return channels;
    }

    private void series(JsonCursor json, JsonNode header) throws IOException {
        TimeSeries series = iso.series(header, source, times);
        if (json.entersArray("TimeSeriesData")) {
            while (json.nextElement()) {
                if (json.entersObject("each TimeSeriesData")) {
                    element(json, series);
                }
            }
        }
    }

    private static void element(JsonCursor json, TimeSeries series) throws IOException {
        series.begin();
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equalsIgnoreCase("DataConfiguration")) {
                series.configure(json.tree());
            } else if (field.equalsIgnoreCase("TabularData") && json.entersArray(field)) {
                while (json.nextElement()) {
                    table(json, series);
                }
            } else if (field.equalsIgnoreCase("EventData") && json.entersObject(field)) {
                events(json, series);
            } else {
                json.skip();
            }
        }
    }

    private static void table(JsonCursor json, TimeSeries series) throws IOException {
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
                rows(json, ids, series);
            }
        }
        if (aheadOfIds != null) {
            rows(json.over(aheadOfIds), ids == null ? List.of() : ids, series);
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

    private static void rows(JsonCursor json, List<String> ids, TimeSeries series) throws IOException {
        dataSets(json, row -> series.row(row, ids, json.place()));
    }

    private static void events(JsonCursor json, TimeSeries series) throws IOException {
        for (String field = json.nextField(); field != null; field = json.nextField()) {
            if (field.equalsIgnoreCase("DataSet")) {
                dataSets(json, event -> series.event(event, json.place()));
            } else {
                json.skip();
            }
        }
    }

    private static void dataSets(JsonCursor json, Consumer<JsonNode> reader) throws IOException {
        if (json.entersArray("DataSet")) {
            while (json.nextElement()) {
                reader.accept(json.tree());
            }
        }
    }
}

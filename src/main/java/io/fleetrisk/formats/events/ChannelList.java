package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One version of a ship's ISO 19848 data channel list.
 *
 * @param issued the list's time stamp, by which time series refer to it
 * @param channels by local id and by short id
 */
record ChannelList(String ship, Instant issued, Map<String, Channel> channels) {
    /**
     * @param alert whether it reports the state of an alarm
     * @param textual whether its values are text or dates
     */
    record Channel(
            String localId,
            @Nullable String shortId,
            @Nullable String unit,
            boolean alert,
            boolean textual) {
        static Channel of(JsonNode channel) {
            JsonNode id = Fields.get(channel, "DataChannelID");
            JsonNode property = Fields.get(channel, "Property");
            String format = Fields.name(Fields.get(property, "Format"), "Type");
            return new Channel(
                    Fields.requireName(id, "LocalID"),
                    Fields.name(id, "ShortID"),
                    Fields.name(Fields.get(property, "Unit"), "UnitSymbol"),
                    "Alert".equalsIgnoreCase(Fields.name(Fields.get(property, "DataChannelType"), "Type")),
                    "String".equalsIgnoreCase(format) || "DateTime".equalsIgnoreCase(format));
        }

        /** A channel that no list describes. */
        static Channel unlisted(String id) {
            return new Channel(id, null, null, false, false);
        }
    }

    Channel find(String id) {
        Channel channel = channels.get(id);
        return channel == null ? Channel.unlisted(id) : channel;
    }
}

package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Names;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of one of a ship's ISO 19848 data channel lists.
 *
 * @param id by which, with the time when it was issued, time series refer to it; may be empty
 * @param channels by local id and by short id
 * @param repeated the ids that it gives to several channels, which are not among the others
 */
record ChannelList(String ship, String id, Instant issued, Map<String, Channel> channels, SortedSet<String> repeated) {
    /**
     * @param alert whether it reports the state of an alarm
     * @param minor whether that is of the priority of a warning or a caution
     * @param textual whether its values are text or dates
     */
    record Channel(
            String localId,
            @Nullable String shortId,
            @Nullable String unit,
            boolean alert,
            boolean minor,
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
                    Sample.state(Fields.get(property, "AlertPriority").asText()) == ConditionKind.WARNING,
                    "String".equalsIgnoreCase(format) || "DateTime".equalsIgnoreCase(format));
        }

        /** A channel that no list describes. */
        static Channel unlisted(String id) {
            return new Channel(id, null, null, false, false, false);
        }
    }

    /** A channel of which one id is repeated goes by the other. */
    static ChannelList of(String ship, String id, Instant issued, List<Channel> listed) {
        Map<String, Channel> channels = new HashMap<>();
        SortedSet<String> repeated = new TreeSet<>();
        for (Channel channel : listed) {
            Stream.concat(Stream.of(channel.localId()), Stream.ofNullable(channel.shortId()))
                    .forEach(own -> {
                        if (!channels.computeIfAbsent(own, same -> channel).equals(channel)) {
                            repeated.add(own);
                        }
                    });
        }
        channels.keySet().removeAll(repeated);
        channels.replaceAll((own, channel) -> repeated.contains(channel.localId())
                        || (channel.shortId() != null && repeated.contains(channel.shortId()))
                ? new Channel(own, null, channel.unit(), channel.alert(), channel.minor(), channel.textual())
                : channel);
        return new ChannelList(ship, id, issued, channels, repeated);
    }

    Optional<String> warning() {
        return repeated.isEmpty()
                ? Optional.empty()
                : Optional.of(Notes.warning("the channel list " + Names.quote(id) + " of " + Names.quote(ship)
                        + " gives each of these ids to several channels, so they are dropped: "
                        + Notes.some(repeated.stream().map(Names::quote).toList())));
    }
}

package io.fleetrisk.formats.events;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.events.ChannelList.Channel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.RejectedException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What ISO 19848 packages share, in JSON and in XML. A channel list gives no items, and serves the time series read after it. */
final class Iso19848 {
    private static final int MOST_CHANNELS = 100_000;
    private static final int MOST_LISTS = 1_000;
    private static final int MOST_NOTES = 20;

    private final ChannelLists given;
    private final Set<String> told = new HashSet<>();
    private ChannelLists listsRead = ChannelLists.NONE;
    private int channelsRead;

    Iso19848(ChannelLists given) {
        this.given = given;
    }

    ChannelLists listsRead() {
        return listsRead;
    }

    /** A list that comes again, or is not kept, takes no room. */
    void countAnew() {
        channelsRead = listsRead.channels();
    }

    Channel channel(JsonNode listed) {
        requireAtMost(MOST_CHANNELS, ++channelsRead, "channels");
        return Channel.of(listed);
    }

    void addList(JsonNode header, List<Channel> channels, Source source, Timestamps times) {
        JsonNode id = Fields.get(header, "DataChannelListID");
        String stamp = Fields.name(id, "TimeStamp");
        ChannelList list = ChannelList.of(
                ship(header, source),
                requireNonNullElse(Fields.name(id, "ID"), ""),
                stamp == null ? Instant.EPOCH : times.parseAlone(stamp, ""),
                channels);
        list.warning().ifPresent(warning -> tellOnce(warning, source));
        ChannelLists more = listsRead.and(new ChannelLists(List.of(list)));
        requireAtMost(MOST_LISTS, more.count(), "channel lists");
        listsRead = more;
    }

    /** The reader of the values in a package with this header. */
    TimeSeries series(JsonNode header, Source source, Timestamps times) {
        return new TimeSeries(
                ship(header, source), given.and(listsRead), source, times, note -> tellOnce(note, source));
    }

    private void tellOnce(String note, Source source) {
        if (told.size() < MOST_NOTES && told.add(note)) {
            source.notes().accept(note);
        }
    }

    private static String ship(JsonNode header, Source source) {
        String named = Fields.name(header, "ShipID");
        String ship = named == null ? source.options().vessel() : named;
        if (ship == null) {
            throw RejectedException.malformed(
                    "the Package has no ShipID; say whose it is with --vessel (vessel over HTTP)");
        }
        return ship;
    }

    private static void requireAtMost(int limit, int count, String what) {
        if (count > limit) {
            throw new InvalidInputException(
                    "more than " + limit + " " + what + " come with the data; send it in parts");
        }
    }
}

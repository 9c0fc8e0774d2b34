package io.fleetrisk.formats.events;

import io.fleetrisk.formats.events.ChannelList.Channel;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The channel lists that a time series may mean.
 *
 * @param absent the id of the list that it names, if that is none of them
 */
record ChannelLookup(List<ChannelList> lists, @Nullable String absent) {
    /** Throws {@link RejectedException} where the id could be that of another channel. A local id is the same in every list. */
    Channel find(String id) {
        Channel found = null;
        for (ChannelList list : lists) {
            Channel channel = list.channels().get(id);
            if (list.repeated().contains(id)) {
                throw unclear(id, "its channel list gives it to several channels");
            } else if (channel != null && absent != null && !channel.localId().equals(id)) {
                throw unclear(
                        id,
                        "the data names the channel list " + Names.quote(absent) + ", and only " + ids()
                                + " is at hand; give it with --channel-list");
            } else if (channel != null
                    && found != null
                    && !(found.localId().equals(channel.localId()) && Objects.equals(found.unit(), channel.unit()))) {
                throw unclear(id, "the channel lists " + ids() + " differ on it; name one in DataConfiguration.ID");
            }
            found = channel == null ? found : channel;
        }
        return found == null ? Channel.unlisted(id) : found;
    }

    private String ids() {
        return Notes.some(lists.stream().map(list -> Names.quote(list.id())).toList());
    }

    private static RejectedException unclear(String id, String why) {
        return RejectedException.malformed("the channel " + Names.quote(id) + " cannot be told: " + why);
    }
}

package io.fleetrisk.formats.events;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the data does not say about itself.
 *
 * @param vessel the vessel of data that names none
 * @param sender the ship whose own data this is, and so the owner of the first Signal K UUID in it
 * @param zone the zone of times that state none
 * @param goodQuality the quality codes of usable values, in any letter case; none for the usual ones
 * @param encoding that of text which is not Unicode; absent to infer it
 */
public record ReadOptions(
        @Nullable String vessel,
        @Nullable String sender,
        @Nullable ZoneId zone,
        @Nullable DateOrder dateOrder,
        Set<String> goodQuality,
        ChannelLists channelLists,
        ColumnChoices columns,
        @Nullable Charset encoding) {
    public static final ReadOptions DEFAULT =
            new ReadOptions(null, null, null, null, Set.of(), ChannelLists.NONE, ColumnChoices.NONE, null);

    public ReadOptions {
        goodQuality = goodQuality.stream()
                .map(code -> code.strip().toLowerCase(Locale.ROOT))
                .collect(toUnmodifiableSet());
    }

    /** The options of a monitor: the channel lists in its {@code channel-lists} folder, and its quality codes if any. */
    public static ReadOptions of(Path configDir, Collection<String> goodQuality) {
        return DEFAULT.withChannelLists(ChannelLists.in(configDir.resolve("channel-lists")))
                .withGoodQuality(goodQuality);
    }

    /** A zone such as {@code UTC}, {@code +02:00} or {@code Europe/Oslo}. */
    public static ZoneId zone(String name) {
        try {
            return ZoneId.of(name.equalsIgnoreCase("utc") ? "UTC" : name);
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    "unknown time zone " + Names.quote(name) + "; write it as UTC, +02:00 or Europe/Oslo", e);
        }
    }

    /** A time as a log may write it. A date alone is the start of that day, in UTC unless a zone has been given. */
    public Instant time(String text) {
        return new Timestamps(zone == null && !text.contains(":") ? ZoneOffset.UTC : zone, dateOrder).parse(text, "");
    }

    public ReadOptions withVessel(@Nullable String name) {
        return new ReadOptions(name, sender, zone, dateOrder, goodQuality, channelLists, columns, encoding);
    }

    /** The data is this ship's own, whether it names no vessel or only a Signal K UUID. */
    public ReadOptions withSender(@Nullable String name) {
        return new ReadOptions(name, name, zone, dateOrder, goodQuality, channelLists, columns, encoding);
    }

    public ReadOptions withTimes(@Nullable ZoneId timeZone, @Nullable DateOrder order) {
        return new ReadOptions(vessel, sender, timeZone, order, goodQuality, channelLists, columns, encoding);
    }

    /** With no codes, those in force stay. */
    public ReadOptions withGoodQuality(Collection<String> codes) {
        return codes.isEmpty()
                ? this
                : new ReadOptions(vessel, sender, zone, dateOrder, Set.copyOf(codes), channelLists, columns, encoding);
    }

    public ReadOptions withChannelLists(ChannelLists more) {
        return new ReadOptions(vessel, sender, zone, dateOrder, goodQuality, channelLists.and(more), columns, encoding);
    }

    public ReadOptions withLayout(ColumnChoices chosen, @Nullable Charset named) {
        return new ReadOptions(vessel, sender, zone, dateOrder, goodQuality, channelLists, chosen, named);
    }
}

package io.fleetrisk.formats.events;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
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
 * @param goodQuality the quality codes of usable values, in any letter case
 */
public record ReadOptions(
        @Nullable String vessel,
        @Nullable String sender,
        @Nullable ZoneId zone,
        @Nullable DateOrder dateOrder,
        Set<String> goodQuality,
        ChannelLists channelLists) {
    /** Good in OPC UA, as a number and as a word, and valid in IEC 61162. */
    private static final Set<String> USUAL_GOOD_QUALITY = Set.of("0", "Good", "A");

    public static final ReadOptions DEFAULT =
            new ReadOptions(null, null, null, null, USUAL_GOOD_QUALITY, ChannelLists.NONE);

    public ReadOptions {
        goodQuality = goodQuality.stream().map(ReadOptions::fold).collect(toUnmodifiableSet());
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
        return new ReadOptions(name, sender, zone, dateOrder, goodQuality, channelLists);
    }

    /** The data is this ship's own, whether it names no vessel or only a Signal K UUID. */
    public ReadOptions withSender(@Nullable String name) {
        return new ReadOptions(name, name, zone, dateOrder, goodQuality, channelLists);
    }

    public ReadOptions withTimes(@Nullable ZoneId timeZone, @Nullable DateOrder order) {
        return new ReadOptions(vessel, sender, timeZone, order, goodQuality, channelLists);
    }

    /** With no codes, those in force stay. */
    public ReadOptions withGoodQuality(Collection<String> codes) {
        return codes.isEmpty()
                ? this
                : new ReadOptions(vessel, sender, zone, dateOrder, Set.copyOf(codes), channelLists);
    }

    public ReadOptions withChannelLists(ChannelLists more) {
        return new ReadOptions(vessel, sender, zone, dateOrder, goodQuality, channelLists.and(more));
    }

    /** A value that comes with no code is good. */
    boolean isGood(@Nullable String quality) {
        return quality == null || quality.isBlank() || goodQuality.contains(fold(quality));
    }

    private static String fold(String code) {
        return code.strip().toLowerCase(Locale.ROOT);
    }
}

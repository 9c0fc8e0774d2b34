package io.fleetrisk.formats.events;

import static java.util.Comparator.comparing;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ISO 19848 channel lists of any number of ships, in all their versions. Immutable. */
public final class ChannelLists {
    public static final ChannelLists NONE = new ChannelLists(List.of());

    private final List<ChannelList> lists;

    ChannelLists(List<ChannelList> lists) {
        this.lists = List.copyOf(lists);
    }

    /** The lists in these files. Throws {@link InvalidInputException} if one holds anything else. */
    public static ChannelLists read(List<Path> files) {
        ChannelLists all = NONE;
        for (Path file : files) {
            EventFiles reader = new EventFiles(ReadOptions.DEFAULT, ModelledSignals.NO_MODEL, note -> {});
            reader.read(file, item -> {
                throw new InvalidInputException(item.place() + ": "
                        + (item instanceof Item.Unreadable broken
                                ? broken.fault().reason() + "; "
                                : "")
                        + "an ISO 19848 DataChannelList was expected");
            });
            all = all.and(reader.channelListsRead());
        }
        return all;
    }

    /** The lists in a folder's JSON files, or none if there is no such folder. */
    static ChannelLists in(Path folder) {
        if (!Files.isDirectory(folder)) {
            return NONE;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return read(files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.json(\\.gz)?"))
                    .sorted()
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean isEmpty() {
        return lists.isEmpty();
    }

    int count() {
        return lists.size();
    }

    ChannelLists and(ChannelLists more) {
        return more.isEmpty()
                ? this
                : new ChannelLists(
                        Stream.concat(lists.stream(), more.lists.stream()).toList());
    }

    /**
     * The version in force for data that refers to a list of this time: the newest that is not later, or else the
     * oldest. Data with no reference takes the newest, and a ship with no list gets an empty one.
     */
    ChannelList find(String ship, @Nullable Instant reference) {
        String wanted = number(ship);
        List<ChannelList> versions = lists.stream()
                .filter(list -> number(list.ship()).equals(wanted))
                .sorted(comparing(ChannelList::issued))
                .toList();
        return versions.stream()
                .filter(list -> reference == null || !list.issued().isAfter(reference))
                .reduce((older, newer) -> newer)
                .orElse(versions.isEmpty() ? new ChannelList(ship, Instant.EPOCH, Map.of()) : versions.get(0));
    }

    private static String number(String ship) {
        String upper = ship.toUpperCase(Locale.ROOT);
        return upper.startsWith("IMO") ? upper.substring(3).strip() : upper;
    }
}

package io.fleetrisk.formats.events;

import static java.util.Comparator.comparing;

import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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

    /** The lists in a folder's JSON and XML files, or none if there is no such folder. */
    static ChannelLists in(Path folder) {
        if (!Files.isDirectory(folder)) {
            return NONE;
        }
        try (Stream<Path> files = Files.list(folder)) {
            return read(files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.(json|xml)(\\.gz)?"))
                    .sorted()
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean isEmpty() {
        return lists.isEmpty();
    }

    int channels() {
        return lists.stream()
                .mapToInt(list -> Set.copyOf(list.channels().values()).size())
                .sum();
    }

    int count() {
        return lists.size();
    }

    ChannelLists and(ChannelLists more) {
        return more.isEmpty()
                ? this
                : new ChannelLists(Stream.concat(lists.stream(), more.lists.stream())
                        .distinct()
                        .toList());
    }

    /** What is amiss in the lists. */
    public List<String> warnings() {
        return lists.stream().flatMap(list -> list.warning().stream()).toList();
    }

    /**
     * The lists in force for data that refers to one by an id and a time, either of which it may leave out. Of a list's versions that is
     * the newest which is not later, or else the oldest.
     */
    ChannelLookup find(String ship, @Nullable String id, @Nullable Instant time) {
        String wanted = number(ship);
        Map<String, ChannelList> inForce = new TreeMap<>();
        lists.stream()
                .filter(list -> number(list.ship()).equals(wanted))
                .sorted(comparing(ChannelList::issued))
                .forEach(list -> inForce.merge(
                        stem(list.id()),
                        list,
                        (older, newer) -> time == null || !newer.issued().isAfter(time) ? newer : older));
        ChannelList named = id == null ? null : inForce.getOrDefault(stem(id), inForce.get(""));
        if (named != null) {
            return new ChannelLookup(List.of(named), null);
        }
        return new ChannelLookup(List.copyOf(inForce.values()), id == null || stem(id).isEmpty() ? null : id);
    }

    /** An id is often a file's name. The standard's own example, which tells no list from another, counts as none. */
    private static String stem(String id) {
        return Labels.fold(id.replaceFirst("(?i)\\.(?:xml|json)$", "")).replaceFirst("^datachannellist$", "");
    }

    private static String number(String ship) {
        String upper = ship.toUpperCase(Locale.ROOT);
        return upper.startsWith("IMO") ? upper.substring(3).strip() : upper;
    }
}

package io.fleetrisk.server.archive;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The logbook. Each line is kept under its vessel and under the fleet. */
public final class Logbook extends Archive {
    private static final String FLEET = "*";

    /**
     * Some lines, newest first.
     *
     * @param next where the following page starts, if there is one
     */
    public record Page(List<LogEntry> entries, @Nullable String next) {}

    private static final Pattern PLACE = Pattern.compile("(\\d{1,15})-([0-9a-z]{1,40})");

    private final Topic<LogEntry> topic;

    public Logbook(Topics topics, Path directory, Duration retention, InstantSource clock) {
        super("logbook", directory, retention, clock);
        topic = topics.logbook();
    }

    @Override
    List<TimeIndex.Row> rows(byte[] record, String place) {
        LogEntry entry = topic.decode(record);
        return Stream.concat(Stream.of(FLEET), Stream.ofNullable(entry.vesselId()))
                .map(scope -> new TimeIndex.Row(scope, entry.time().toEpochMilli(), entry.id(), record))
                .toList();
    }

    /**
     * The wanted lines from {@code from} and before {@code to}.
     *
     * @param vesselId absent for the whole fleet
     * @param after the {@code next} of the page before
     */
    public Page page(
            @Nullable String vesselId,
            Instant from,
            Instant to,
            Predicate<LogEntry> wanted,
            @Nullable String after,
            int limit) {
        Instant end = to;
        String id = "";
        if (after != null) {
            Matcher place = PLACE.matcher(after);
            if (!place.matches()) {
                throw new InvalidInputException(
                        "after must be the 'next' of the page before, not " + Names.quote(after));
            }
            Instant time = Instant.ofEpochMilli(Long.parseLong(place.group(1)));
            if (time.isBefore(to)) {
                end = time;
                id = place.group(2);
            }
        }
        List<LogEntry> found = new ArrayList<>();
        scanBack(vesselId == null ? FLEET : vesselId, from, end, id, bytes -> {
            Optional.of(topic.decode(bytes)).filter(wanted).ifPresent(found::add);
            return found.size() <= limit;
        });
        if (found.size() <= limit) {
            return new Page(found, null);
        }
        LogEntry last = found.get(limit - 1);
        return new Page(found.subList(0, limit), last.time().toEpochMilli() + "-" + last.id());
    }
}

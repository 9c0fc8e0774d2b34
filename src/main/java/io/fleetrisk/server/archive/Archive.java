package io.fleetrisk.server.archive;

import io.fleetrisk.stream.UnavailableException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One topic's copy on disk, as its readers see it. */
public abstract class Archive implements AutoCloseable {
    /** An event may be dated a little ahead of the clock. */
    private static final Duration AHEAD = Duration.ofDays(1);

    final TimeIndex index;
    private final String name;
    private final Duration retention;
    private final InstantSource clock;
    private volatile @Nullable String obstacle = "is still being read from Kafka";

    Archive(String name, Path directory, Duration retention, InstantSource clock) {
        this.name = name;
        this.retention = retention;
        this.clock = clock;
        index = new TimeIndex(directory.resolve(name));
    }

    /** The rows of a record, or else {@link RejectedException}. The place is its own among the topic's records. */
    abstract List<TimeIndex.Row> rows(byte[] record, String place);

    String name() {
        return name;
    }

    /** Says why it cannot be read, or with nothing that it can. */
    void obstacle(@Nullable String why) {
        obstacle = why;
    }

    /** Visits what is kept of a span, from the newest. A part of it must never pass for the whole, so this throws {@link UnavailableException} then. */
    void scanBack(String scope, Instant from, Instant to, String id, Predicate<byte[]> visitor) {
        String why = obstacle;
        if (why != null) {
            throw new UnavailableException("the " + name + " " + why);
        }
        Instant first = Collections.max(List.of(from, oldest()));
        Instant last = Collections.min(List.of(to, clock.instant().plus(AHEAD)));
        if (!first.isAfter(last)) {
            index.scanBack(scope, ceiling(first), ceiling(last), id, visitor);
        }
    }

    private static long ceiling(Instant time) {
        return time.plusNanos(999_999).toEpochMilli();
    }

    private Instant oldest() {
        return Collections.max(List.of(Instant.EPOCH, clock.instant().minus(retention)));
    }

    void dropExpired() {
        index.dropBefore(oldest().toEpochMilli());
    }

    @Override
    public void close() {
        index.close();
    }
}

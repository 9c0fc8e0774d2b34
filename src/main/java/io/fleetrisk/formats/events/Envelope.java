package io.fleetrisk.formats.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the way in which a message came says of it.
 *
 * @param name what places and messages call it, such as its topic
 * @param vessel that of values which name none
 * @param signal the same
 * @param arrival the time of values that have none; absent if they are to be refused
 * @param stale whether it may be of any age, as a retained message is
 */
public record Envelope(
        String name,
        @Nullable String vessel,
        @Nullable String signal,
        @Nullable Instant arrival,
        boolean stale) {
    /** For a file or a stream. */
    public static Envelope of(String name) {
        return new Envelope(name, null, null, null, false);
    }
}

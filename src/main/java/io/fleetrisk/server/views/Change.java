package io.fleetrisk.server.views;

import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Word that one thing in the views has changed.
 *
 * @param key names the thing among those of its kind
 * @param vesselId absent when it is about the whole fleet, or about no known vessel
 * @param current looks the thing up as it is by then, so that a change holds no data; it gives nothing once that is gone
 */
public record Change(Kind kind, String key, @Nullable String vesselId, Supplier<@Nullable Object> current) {
    /** What can change. */
    public enum Kind {
        VESSEL,
        RANKING,
        PRIORITIES,
        WINDOW,
        ALERT,
        REJECTION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}

package io.fleetrisk.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An operator's word that an alert has been seen.
 *
 * @param step the step that was seen; absent to go by the time
 */
public record Acknowledgement(
        String alertId,
        Instant time,
        String by,
        String note,
        @Nullable Integer step) implements Event {
    public Acknowledgement(String alertId, Instant time, String by, String note) {
        this(alertId, time, by, note, null);
    }
}

package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Level;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One raising of an alert, with all that has happened to it.
 *
 * @param assessment absent on a data alert, as is the hazard
 * @param level the highest reached since it was raised
 * @param grounds every ground that has held since it was raised, less an equipment alarm that has eased
 * @param reason the newest cause, in words
 * @param history oldest first
 */
public record Alert(
        String id,
        Type type,
        String vesselId,
        @Nullable String assessment,
        @Nullable String hazard,
        Level level,
        State state,
        List<Ground> grounds,
        String reason,
        Instant raisedAt,
        Instant updatedAt,
        List<Entry> history) {
    /** What it is about. */
    public enum Type {
        HAZARD,
        DATA;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An acknowledged alert is still open: it ends only by clearing. */
    public enum State {
        OPEN,
        ACKNOWLEDGED,
        CLEARED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Why it stands. {@code CLOCK} is traffic that carries only stale times. */
    public enum Ground {
        CONDITION,
        LEVEL,
        SILENT,
        FAULTY,
        CLOCK;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A step in its life. */
    public enum Action {
        RAISED,
        ESCALATED,
        ACKNOWLEDGED,
        /** The equipment alarm is over, but the index keeps the alert open. */
        EASED,
        CLEARED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A line of the history.
     *
     * @param by who acknowledged
     * @param note the operator's note, or the monitor's reason
     */
    public record Entry(
            Instant time,
            Action action,
            Level level,
            @Nullable String by,
            String note) {}

    /** The vessel that an alert id belongs to, or the whole text if it is not an alert id. */
    public static String vesselOf(String alertId) {
        int end = alertId.indexOf('~');
        return end < 0 ? alertId : alertId.substring(0, end);
    }

    public boolean stillOpen() {
        return state != State.CLEARED;
    }
}

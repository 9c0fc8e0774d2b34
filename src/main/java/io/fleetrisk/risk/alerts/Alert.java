package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One raising of an alert, with all that has happened to it.
 *
 * @param assessment absent on a data alert, as is the hazard
 * @param level the highest reached since it was raised
 * @param grounds every ground that has held since it was raised, less an equipment alarm that has eased
 * @param reason the causes that stand, in words; once it has cleared, the last that stood
 * @param history oldest first
 * @param priority the greater of its level and, once its equipment has been in alarm, the hazard's severity
 * @param causes oldest first; none if only its index raised it
 * @param since the event time of its first cause
 * @param step 1 at the raising, and one more for each escalation
 * @param steppedAt when the monitor made the newest step
 * @param seen whether someone has acknowledged the newest step
 * @param action what the model says to do about the hazard
 * @param shelved whether a shelf keeps it off the worklist, or did when it was done with
 * @param unshelvedAt when it last came back from a shelf
 * @param failedAt when the monitor last learned of a failure, as far as shelves go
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
        List<Entry> history,
        Level priority,
        List<Cause> causes,
        Instant since,
        int step,
        Instant steppedAt,
        boolean seen,
        @Nullable Instant clearedAt,
        @Nullable String action,
        boolean shelved,
        @Nullable Instant unshelvedAt,
        @Nullable Instant failedAt) {
    /** How long an alert that cleared unseen goes on asking for a look. */
    public static final Duration LOOK_WITHIN = Duration.ofDays(7);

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

    /** Something that happened to it. */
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
     * @param step the step that was made, or the newest that the acknowledgement covered
     */
    public record Entry(
            Instant time,
            Action action,
            Level level,
            @Nullable String by,
            String note,
            int step) {}

    /** The vessel that an alert id belongs to, or the whole text if it is not an alert id. */
    public static String vesselOf(String alertId) {
        int end = alertId.indexOf('~');
        return end < 0 ? alertId : alertId.substring(0, end);
    }

    /** An id that names its vessel, so that an acknowledgement can find it. */
    static String id(String vesselId, long serial) {
        return idsOf(vesselId) + Long.toString(serial, Character.MAX_RADIX);
    }

    /** What the ids of a vessel's alerts and shelves start with. */
    public static String idsOf(String vesselId) {
        return vesselId + "~";
    }

    /** Says that it has not made that step. */
    public String lacks(int laterStep) {
        return "alert " + id + " has no step " + laterStep + "; its newest is " + step;
    }

    public boolean stillOpen() {
        return state != State.CLEARED;
    }

    /** Whether an acknowledgement would still tell something. One of low priority, or about data, is done with once it clears. */
    public boolean awaitsLook() {
        return !seen && (stillOpen() || (type == Type.HAZARD && priority.isAbove(Level.LOW)));
    }

    /** The time from which it is neither on the worklist nor due to come back to it, unless it changes. */
    public Instant listedUntil() {
        if (clearedAt == null || (shelved && awaitsLook())) {
            return Instant.MAX;
        }
        return awaitsLook() ? notBeforeReturn(clearedAt).plus(LOOK_WITHIN) : Instant.MIN;
    }

    /** Whether it is on the worklist, or would be but for a shelf. */
    public boolean isCurrent(Instant now) {
        return now.isBefore(listedUntil());
    }

    public boolean isListed(Instant now) {
        return !shelved && isCurrent(now);
    }

    /** Whether someone is to be told of it. */
    public boolean needsLook(Instant now) {
        return !seen && isListed(now);
    }

    /** Since when its newest step has been on the worklist. */
    public Instant waitingSince() {
        return notBeforeReturn(steppedAt);
    }

    private Instant notBeforeReturn(Instant time) {
        return unshelvedAt != null && unshelvedAt.isAfter(time) ? unshelvedAt : time;
    }

    /** The grounds of the causes that stand. If none does, something else keeps it open, so it gives all that it has. */
    public List<Ground> standingGrounds() {
        List<Ground> standing = standing().stream()
                .map(origin -> origin.kind().ground())
                .distinct()
                .toList();
        return standing.isEmpty() ? grounds : standing;
    }

    /** The origins of the causes that stand. */
    Set<Cause.Origin> standing() {
        return causes.stream()
                .filter(Cause::stands)
                .map(Cause::origin)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}

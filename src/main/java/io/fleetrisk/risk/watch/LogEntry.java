package io.fleetrisk.risk.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.Digests;
import io.fleetrisk.risk.alerts.Alert;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A line of the logbook.
 *
 * @param id follows from the rest, so that a repeat is the same line
 * @param vesselId absent for a change of model
 * @param kind the label of a {@link Kind}, or of one from a later release
 * @param by absent for the monitor and for a ship
 * @param signal that of a report
 */
public record LogEntry(
        String id,
        Instant time,
        @Nullable String vesselId,
        String kind,
        @Nullable String by,
        String text,
        @Nullable String assessment,
        @Nullable String hazard,
        @Nullable String signal,
        @Nullable String alertId) {
    /** The first five are what happens to an alert. */
    public enum Kind {
        RAISED,
        ESCALATED,
        ACKNOWLEDGED,
        EASED,
        CLEARED,
        NOTE,
        SHELVED,
        UNSHELVED,
        REPORT,
        JUDGEMENT,
        WITHDRAWAL,
        MODEL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What a line concerns. */
    public record About(
            @Nullable String vesselId,
            @Nullable String assessment,
            @Nullable String hazard,
            @Nullable String signal,
            @Nullable String alertId) {
        public static final About FLEET = new About(null, null, null, null, null);

        public static About of(Alert alert) {
            return new About(alert.vesselId(), alert.assessment(), alert.hazard(), null, alert.id());
        }

        public static About of(Shelf shelf) {
            return new About(shelf.vesselId(), shelf.assessment(), shelf.hazard(), null, null);
        }
    }

    /** Its id starts with the kind's place, which orders the lines of one millisecond. */
    public static LogEntry of(Instant time, Kind kind, About about, @Nullable String by, String text) {
        byte[] digest = Digests.sha256(Arrays.asList(
                        time,
                        about.vesselId(),
                        about.assessment(),
                        about.hazard(),
                        about.signal(),
                        about.alertId(),
                        by,
                        text)
                .toString()
                .getBytes(UTF_8));
        String id = Character.forDigit(List.of(Kind.values()).indexOf(kind), Character.MAX_RADIX)
                + HexFormat.of().formatHex(digest, 0, 10);
        return new LogEntry(
                id,
                time,
                about.vesselId(),
                kind.toString(),
                by,
                text,
                about.assessment(),
                about.hazard(),
                about.signal(),
                about.alertId());
    }
}

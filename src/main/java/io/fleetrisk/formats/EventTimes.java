package io.fleetrisk.formats;

import io.fleetrisk.formats.text.Epochs;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.regex.Pattern;

/** The time of a JSON event. The events of a row share one, so the last that was read and the last written are remembered. */
final class EventTimes {
    private static final Pattern BARE_OFFSET = Pattern.compile("(?<=:\\d\\d|\\.\\d{1,9})([-+]\\d\\d)(\\d\\d)$");
    private static final Pattern NO_ZONE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:[T ][\\d:.]+)?");

    private record Known(String text, Instant time) {}

    private static final Known EPOCH = new Known(Instant.EPOCH.toString(), Instant.EPOCH);
    private static volatile Known lastRead = EPOCH;
    private static volatile Known lastWritten = EPOCH;

    private EventTimes() {}

    /** In whole milliseconds. Throws {@link RejectedException}. */
    static Instant read(String given) {
        Known known = lastRead;
        if (!known.text().equals(given)) {
            known = new Known(given, parse(given));
            lastRead = known;
        }
        return known.time();
    }

    static String write(Instant time) {
        Known known = lastWritten;
        if (!known.time().equals(time)) {
            known = new Known(time.toString(), time);
            lastWritten = known;
        }
        return known.text();
    }

    private static Instant parse(String given) {
        String text = given.strip();
        try {
            Instant time = Epochs.parse(given)
                    .orElseGet(() -> OffsetDateTime.parse(
                                    BARE_OFFSET.matcher(text.replace(' ', 'T')).replaceFirst("$1:$2"))
                            .toInstant());
            return Instant.ofEpochMilli(time.toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw new RejectedException(
                    RejectionCause.BAD_TIME,
                    "the time " + Names.quote(text)
                            + (NO_ZONE.matcher(text).matches() ? " has no time zone" : " is not ISO 8601")
                            + "; write it like 2026-12-18T10:00:00Z",
                    e);
        }
    }
}

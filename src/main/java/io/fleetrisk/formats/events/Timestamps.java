package io.fleetrisk.formats.events;

import io.fleetrisk.formats.text.Epochs;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the times of one file, as loggers and spreadsheets write them. It never falls back on this machine's zone. */
final class Timestamps {
    private static final String DATE = "(?:(?<y>\\d{4})[-/.](?<m>\\d{1,2})[-/.](?<d>\\d{1,2})"
            + "|(?<first>\\d{1,2}|[a-z]{3,9})(?<mark>[-/. ]) ?(?<second>\\d{1,2}|[a-z]{3,9}),?[-/. ](?<year>\\d{4}|\\d\\d))";
    private static final String TIME =
            "(?<h>\\d{1,2})[:.](?<min>\\d\\d)(?:[:.](?<s>\\d\\d)(?:[.,](?<part>\\d{1,12}))?)?"
                    + " ?(?<half>[ap]m)? ?(?<zone>z|(?:utc|gmt)?(?:[+-]\\d\\d?(?::?\\d\\d)?)?)";
    private static final Pattern WRITTEN = Pattern.compile(DATE + "(?:[t_, ]{1,3}" + TIME + ")?");
    private static final Pattern COMPACT =
            Pattern.compile("(20\\d\\d)(\\d\\d)(\\d\\d)[t_ ]?(\\d\\d)(\\d\\d)(\\d\\d)(.*)");
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final int LONGEST = 64;

    private final @Nullable WallClock wallClock;
    private final boolean orderWasGiven;
    private @Nullable DateOrder order;

    Timestamps(@Nullable ZoneId zone, @Nullable DateOrder order) {
        this.wallClock = zone == null ? null : new WallClock(zone);
        this.order = order;
        this.orderWasGiven = order != null;
    }

    /** Whether the text has the form of a time, usable or not. */
    static boolean looksLikeOne(String text) {
        String tidy = tidy(text);
        return WRITTEN.matcher(tidy).matches() || Epochs.parse(tidy).isPresent();
    }

    /**
     * Throws {@link RejectedException} for a bad time, and a plain {@link InvalidInputException} where only a flag can
     * say what the file's times mean.
     *
     * @param series the run of times that this one follows, which places it in an hour that occurs twice
     */
    Instant parse(String text, String series) {
        String tidy = tidy(text);
        try {
            Matcher written = WRITTEN.matcher(tidy);
            if (written.matches()) {
                return instant(written, text, series);
            }
            return Epochs.parse(tidy)
                    .orElseThrow(() -> new RejectedException(
                            RejectionCause.BAD_TIME, tidy.isEmpty() ? "the time is missing" : notATime(text)));
        } catch (DateTimeException e) {
            throw new RejectedException(RejectionCause.BAD_TIME, notATime(text), e);
        }
    }

    /** As {@link #parse}, for JSON, where each value stands alone and so every fault is that value's own. */
    Instant parseAlone(@Nullable String text, String series) {
        try {
            return parse(text == null ? "" : text, series);
        } catch (RejectedException e) {
            throw e;
        } catch (InvalidInputException e) {
            throw new RejectedException(RejectionCause.BAD_TIME, e.reason(), e);
        }
    }

    private static String tidy(String text) {
        String lower = text.substring(0, Math.min(text.length(), LONGEST)).toLowerCase(Locale.ROOT);
        String spaced = SPACES.matcher(lower).replaceAll(" ").strip();
        Matcher compact = COMPACT.matcher(spaced);
        return compact.matches() ? compact.replaceFirst("$1-$2-$3t$4:$5:$6$7") : spaced;
    }

    private Instant instant(Matcher written, String text, String series) {
        LocalDateTime local = date(written, text).atTime(time(written));
        String zone = written.group("zone");
        if (zone != null && !zone.isEmpty()) {
            String padded = zone.toUpperCase(Locale.ROOT).replaceFirst("([+-])(\\d:)", "$10$2");
            return local.atZone(ZoneId.of(padded)).toInstant();
        }
        if (wallClock == null) {
            throw new InvalidInputException("the time " + Names.quote(text)
                    + " has no zone; say which with --time-zone (timeZone over HTTP), such as UTC or Europe/Oslo");
        }
        return wallClock.instant(local, series);
    }

    private LocalDate date(Matcher written, String text) {
        if (written.group("y") != null) {
            return LocalDate.of(number(written, "y"), number(written, "m"), number(written, "d"));
        }
        int year = number(written, "year");
        boolean monthFirst = isWord(written.group("first"))
                || (!isWord(written.group("second")) && order(written, text) == DateOrder.MDY);
        String day = written.group(monthFirst ? "second" : "first");
        if (isWord(day)) {
            throw new DateTimeException("no day");
        }
        Month month = month(written.group(monthFirst ? "first" : "second"));
        return LocalDate.of(year < 100 ? 2000 + year : year, month, Integer.parseInt(day));
    }

    /** A day above 12 settles the order for the rest of the file. Dates with full stops start with the day. */
    private DateOrder order(Matcher written, String text) {
        int first = number(written, "first");
        int second = number(written, "second");
        boolean fullYear = written.group("year").length() == 4;
        if (order == null && fullYear) {
            if (written.group("mark").equals(".") || (first > 12 && second <= 12)) {
                order = DateOrder.DMY;
            } else if (second > 12 && first <= 12) {
                order = DateOrder.MDY;
            } else if (first == second) {
                return DateOrder.DMY;
            }
        }
        if (order == null || !(fullYear || orderWasGiven)) {
            throw new InvalidInputException("the date in " + Names.quote(text)
                    + " can be read in more than one way; say which with --date-order dmy or --date-order mdy");
        }
        return order;
    }

    private static Month month(String text) {
        if (!isWord(text)) {
            return Month.of(Integer.parseInt(text));
        }
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("no month"));
    }

    private static LocalTime time(Matcher written) {
        int hour = number(written, "h");
        String half = written.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equals("pm") ? 12 : 0);
        }
        String part = written.group("part");
        int nanos =
                part == null ? 0 : new BigDecimal("." + part).movePointRight(9).intValue();
        return LocalTime.of(hour, number(written, "min"), number(written, "s"), nanos);
    }

    private static int number(Matcher written, String group) {
        String digits = written.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static boolean isWord(String text) {
        return Character.isLetter(text.charAt(0));
    }

    private static String notATime(String text) {
        String fix = text.matches("[45]\\d{4}(?:[.,]\\d*)?")
                ? " looks like a spreadsheet's count of days; format the column as a date and time"
                : " is not a time; write it as 2026-12-18T10:00:00Z";
        return Names.quote(text) + fix;
    }
}

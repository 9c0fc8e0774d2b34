package io.fleetrisk.model;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people write them: {@code 500ms}, {@code 30s}, {@code 10 min}, {@code 6h}, {@code 35d} or ISO 8601. */
public final class Durations {
    private static final Pattern PLAIN = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?)\\s*([a-z]+)");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Durations() {}

    public static Duration parse(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        Matcher plain = PLAIN.matcher(lower);
        Duration duration;
        try {
            duration = plain.matches()
                    ? Duration.ofMillis(Math.round(Double.parseDouble(plain.group(1)) * millis(plain.group(2), text)))
                    : Duration.parse(lower);
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(notADuration(text), e);
        }
        if (duration.compareTo(Duration.ofMillis(1)) < 0 || duration.compareTo(LONGEST) > 0) {
            throw new InvalidInputException("the duration " + Names.quote(text) + " must be from 1 ms to 100 years");
        }
        return duration;
    }

    /** The duration in its largest whole unit, as {@link #parse} reads it. */
    public static String format(Duration duration) {
        long millis = duration.toMillis();
        for (String unit : List.of("d", "h", "min", "s")) {
            if (millis % millis(unit, unit) == 0) {
                return millis / millis(unit, unit) + " " + unit;
            }
        }
        return millis + " ms";
    }

    private static long millis(String unit, String text) {
        return switch (unit) {
            case "ms" -> 1;
            case "s", "sec", "second", "seconds" -> 1_000;
            case "m", "min", "minute", "minutes" -> 60_000;
            case "h", "hr", "hour", "hours" -> 3_600_000;
            case "d", "day", "days" -> 86_400_000;
            default -> throw new InvalidInputException(notADuration(text));
        };
    }

    private static String notADuration(String text) {
        return Names.quote(text) + " is not a duration; write a number and a unit, such as 30s, 10m, 6h or 35d";
    }
}

package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells Excel's dates from its numbers, which only their format does. */
final class WorkbookNumbers {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|(?i:general)");
    private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dmyhs]");
    private static final double LAST_DAY = 2_958_465;

    private final LocalDateTime epoch;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    WorkbookNumbers(boolean from1904) {
        epoch = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    }

    String text(double value, int formatId, @Nullable String format) {
        if (!isDate(formatId, requireNonNullElse(format, "")) || !(value >= 0 && value <= LAST_DAY)) {
            return Numbers.format(value);
        }
        LocalDateTime time = epoch.plus(Duration.ofMillis(Math.round(value * 86_400_000)));
        return (value < 1 ? DateTimeFormatter.ISO_LOCAL_TIME : DateTimeFormatter.ISO_LOCAL_DATE_TIME).format(time);
    }

    private boolean isDate(int id, String format) {
        // ECMA-376 reserves these ids for dates and times, some of them in East Asian locales.
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) {
            return true;
        }
        return format.length() < 256
                && dateFormats.computeIfAbsent(
                        format,
                        same -> DATE_PARTS
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }
}

package io.fleetrisk.formats.text;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as a count from 1970. */
public final class Epochs {
    private static final Pattern EPOCH = Pattern.compile("(\\d{9,10}|\\d{13}|\\d{16}|\\d{19})(?:[.,](\\d{1,9}))?");

    private Epochs() {}

    /** Ten digits count seconds, and each three more a thousandth of the unit before. */
    public static Optional<Instant> parse(String text) {
        Matcher epoch = EPOCH.matcher(text);
        if (!epoch.matches()) {
            return Optional.empty();
        }
        BigDecimal seconds = new BigDecimal(text.replace(',', '.'))
                .movePointLeft(Math.max(0, epoch.group(1).length() - 10));
        return Optional.of(Instant.ofEpochSecond(
                seconds.longValue(),
                seconds.remainder(BigDecimal.ONE).movePointRight(9).intValue()));
    }
}

package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.model.CellValues;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.Limits;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What people write in a column of ratings. */
final class RatingCell {
    private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d+)?)";
    /** The meaning must not hold a second number to choose from, as in {@code 2 (or 3)} and {@code 1 = low, 10 = high}. */
    private static final Pattern NUMBER_FIRST =
            Pattern.compile(NUMBER + " ?([-–—:=.)(] ?)?(?!(?i:or|to|and|in|per|x) ?\\d)(?!.*\\d ?=)(\\p{L}.*)");

    private static final Pattern NUMBER_LAST = Pattern.compile("\\p{L}\\D*?(?:\\(| [-–=] |: )" + NUMBER + "\\)?");

    private RatingCell() {}

    static boolean isUnrated(String text) {
        return Numbers.isMissing(text) || text.matches("[?？]+") || WordTable.CELLS.has("unrated", text);
    }

    /** The number, which may have its meaning beside it, as in {@code 9 - Hazardous} and {@code Minor (4)}. */
    static OptionalDouble number(String written) {
        if (written.length() > Limits.TEXT_LENGTH) {
            return OptionalDouble.empty();
        }
        String text = Numbers.narrow(written);
        Matcher first = NUMBER_FIRST.matcher(text);
        Matcher last = NUMBER_LAST.matcher(text);
        String digits = text;
        if (first.matches()
                && (isWord(first.group(3)) || (first.group(2) != null && !CellValues.looksLikeDate(text)))) {
            digits = first.group(1);
        } else if (last.matches()) {
            digits = last.group(1);
        }
        // No scale reaches a thousand, so 3,125 is a decimal.
        return Numbers.POINT.tryParse(digits.replace(',', '.'));
    }

    static boolean isWord(String text) {
        return ColumnRole.RATINGS.stream().anyMatch(role -> WordTable.CELLS.has(role.toString(), text));
    }

    /** Whether it can be nothing but a rating, and so is no heading. */
    static boolean isPlainRating(String text) {
        return number(text).isPresent()
                || (isWord(text) && Headings.inSheet(text).isEmpty());
    }

    /** The same, but not for what may be a year or a numbered heading, as {@code 2. Focus element}. */
    static boolean isBareRating(String text) {
        return isPlainRating(text)
                && !text.matches("\\d{4,}")
                && (isWord(text.replaceAll("\\P{L}", "")) || text.codePoints().noneMatch(Character::isLetter));
    }

    /** Whether it could be a rating: a number, a word, one of the method's terms or codes, or a letter of a scale. */
    static boolean mayBeRating(String text) {
        return isPlainRating(text)
                || text.matches(
                        "(?i)[a-z]\\d?|v[hlr]|m[hl]|ac|i[iv]i?|[<⟨(].*\\d[>⟩)]|moderately \\w+|very remote|incident i+|.*serious casualty");
    }
}

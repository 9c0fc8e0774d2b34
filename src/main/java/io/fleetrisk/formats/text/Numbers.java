package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them. The constants are what a file shows of its decimal mark, which settles {@code 1,234}. */
public enum Numbers {
    POINT,
    COMMA,
    UNKNOWN;

    private static final int LONGEST = 64;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][+-]?\\d{1,3})?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([.,' \\u2019])\\d{3}(?:\\2\\d{3})*)(?:(?!\\2)[.,](\\d+))?");
    private static final Set<String> MISSING =
            Set.of("", "-", "--", "---", "\u2013", "\u2014", "n/a", "n.a.", "na", "#n/a", "null", "none");

    /** The convention that the unambiguous numbers among these rows show, or else {@code otherwise}. */
    static Numbers shownBy(List<Row> rows, Numbers otherwise) {
        boolean point = false;
        boolean comma = false;
        for (Row row : rows) {
            for (String cell : row.cells()) {
                if (cell.length() <= LONGEST
                        && PLAIN.matcher(cell).matches()
                        && !EITHER.matcher(cell).matches()) {
                    point |= cell.contains(".");
                    comma |= cell.contains(",");
                }
            }
        }
        if (point == comma) {
            return point ? UNKNOWN : otherwise;
        }
        return point ? POINT : COMMA;
    }

    /** Whether a cell is empty or says that there is no value, as {@code -} and {@code n/a} do. */
    public static boolean isMissing(String text) {
        return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /**
     * The finite number that the text spells, or nothing if it spells none.
     *
     * @throws InvalidInputException if its one mark could be decimal or group thousands
     */
    public OptionalDouble tryParse(String written) {
        String text = narrow(written.strip()).replace('\u2212', '-');
        if (text.length() > LONGEST) {
            return OptionalDouble.empty();
        }
        if (EITHER.matcher(text).matches()) {
            return finite(settle(text));
        }
        if (PLAIN.matcher(text).matches()) {
            return finite(text.replace(',', '.'));
        }
        Matcher grouped = GROUPED.matcher(text);
        return grouped.matches()
                ? finite(
                        grouped.group(1).replace(grouped.group(2), "") + "." + requireNonNullElse(grouped.group(3), ""))
                : OptionalDouble.empty();
    }

    /** With the full-width digits and signs of East Asian keyboards made plain. */
    public static String narrow(String text) {
        char[] chars = null;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '！' && text.charAt(i) <= '～') {
                chars = chars == null ? text.toCharArray() : chars;
                chars[i] = (char) (chars[i] - '！' + '!');
            }
        }
        return chars == null ? text : new String(chars);
    }

    /** As {@link #tryParse}, but throws {@link InvalidInputException} for text that is no number. */
    public double parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> new InvalidInputException(Names.quote(text) + " is not a finite number"));
    }

    private String settle(String text) {
        boolean hasComma = text.contains(",");
        if (hasComma == (this == COMMA)) {
            return text.replace(',', '.');
        }
        if (this == POINT) {
            return text.replace(",", "");
        }
        throw new InvalidInputException(
                Names.quote(text) + " could be a decimal or a whole number with a thousands mark;" + " write "
                        + text.replaceAll("[.,]", "") + " or " + text.replace(',', '.') + "0");
    }

    private static OptionalDouble finite(String plain) {
        double value = Double.parseDouble(plain);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** The shortest plain spelling, to the 15 digits that spreadsheets keep: 5 for 5.0, and 0.3 for 0.1 + 0.2. */
    public static String format(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(15))
                .stripTrailingZeros()
                .toPlainString();
    }
}

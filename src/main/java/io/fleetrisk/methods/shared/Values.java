package io.fleetrisk.methods.shared;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and lists of numbers as people type them. */
public final class Values {
    private static final String DECIMAL = "(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][+-]?\\d+)?";
    private static final Pattern PLAIN = Pattern.compile("[+-]?" + DECIMAL);
    private static final Pattern FRACTION = Pattern.compile("(?:(\\d+) )?(" + DECIMAL + ") ?/ ?(" + DECIMAL + ")");
    private static final Pattern VULGAR_FRACTION = Pattern.compile("[\u00bc-\u00be\u2150-\u215e]");
    private static final Pattern OPENING_ANGLE = Pattern.compile("[\u27e8\u3008\u2039]");
    private static final Pattern CLOSING_ANGLE = Pattern.compile("[\u27e9\u3009\u203a]");
    private static final Pattern SPACES = Pattern.compile("[\\s\u200b\ufeff]+");
    private static final Pattern EVERY_COMMA = Pattern.compile(" ?[,;] ?| ");
    private static final Pattern SPACED_COMMA = Pattern.compile(" ?; ?| ?, | ");

    private Values() {}

    /** The text with typographic and full-width signs in their plain form, and single spaces. */
    static String plain(String text) {
        if (text.chars().allMatch(c -> c > ' ' && c < 0x7f)) {
            return text;
        }
        // The space keeps 1½ from turning into 11/2.
        String plain = Normalizer.normalize(VULGAR_FRACTION.matcher(text).replaceAll(" $0"), Normalizer.Form.NFKC)
                .replace('\u2044', '/')
                .replace('\u2215', '/')
                .replace('\u2212', '-')
                .replace('\u2013', '-');
        plain = CLOSING_ANGLE
                .matcher(OPENING_ANGLE.matcher(plain).replaceAll("<"))
                .replaceAll(">");
        return SPACES.matcher(plain).replaceAll(" ").strip();
    }

    /** The finite number in {@code 3.2}, {@code 3,2}, {@code 1/3} or {@code 2 1/2}; nothing for other text. */
    public static OptionalDouble number(String text) {
        double value = Double.NaN;
        if (PLAIN.matcher(text).matches()) {
            value = decimal(text);
        } else {
            Matcher fraction = FRACTION.matcher(text);
            if (fraction.matches()) {
                String whole = fraction.group(1);
                value = (whole == null ? 0 : decimal(whole)) + decimal(fraction.group(2)) / decimal(fraction.group(3));
            }
        }
        return Double.isFinite(value) ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty();
    }

    /** As {@link #number}, and also a percentage, as the numbers of a model's YAML may be written. */
    public static Optional<Double> quantity(String text) {
        return number(text.endsWith("%") ? text.substring(0, text.length() - 1) + "/100" : text).stream()
                .boxed()
                .findAny();
    }

    private static double decimal(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    /** The number, if the text is one. Throws if it is off the scale. */
    public static Optional<Double> numberWithin(String text, int low, int high) {
        OptionalDouble number = number(text);
        if (number.isEmpty()) {
            return Optional.empty();
        }
        if (number.getAsDouble() < low || number.getAsDouble() > high) {
            throw new InvalidInputException(
                    Names.quote(text) + " is off the scale, which runs from " + low + " to " + high);
        }
        return Optional.of(number.getAsDouble());
    }

    /** Whether the text stands between one of the pairs of brackets, each given as two characters. */
    public static boolean isBracketed(String text, String... pairs) {
        return text.length() >= 2
                && Arrays.stream(pairs)
                        .anyMatch(pair ->
                                text.charAt(0) == pair.charAt(0) && text.charAt(text.length() - 1) == pair.charAt(1));
    }

    /**
     * The numbers in bracketed text. A comma may part them or be a decimal mark, so both readings are tried.
     *
     * @param fits whether a reading has the right length, order and range
     * @param form what would fit, in words
     * @throws InvalidInputException if no reading fits, or two do
     */
    public static double[] list(String text, Predicate<double[]> fits, String form) {
        String inner = text.substring(1, text.length() - 1).strip();
        Optional<double[]> parted = split(inner, EVERY_COMMA).filter(fits);
        Optional<double[]> decimals = split(inner, SPACED_COMMA).filter(fits);
        if (inner.contains(";")) {
            // Beside a semicolon a tight comma is a decimal mark, except in two triangles: (0,0,1;0,0,1).
            parted = parted.filter(numbers -> decimals.isEmpty() && numbers.length == 6);
        }
        if (parted.isPresent() && decimals.isPresent() && !Arrays.equals(parted.get(), decimals.get())) {
            if (inner.contains(".")) {
                return parted.get();
            }
            throw new InvalidInputException(Names.quote(text)
                    + " can be read in two ways; use decimal points, or part the numbers with semicolons");
        }
        return parted.or(() -> decimals)
                .orElseThrow(() -> new InvalidInputException(Names.quote(text) + " is not " + form));
    }

    private static Optional<double[]> split(String text, Pattern separator) {
        double[] numbers = Arrays.stream(separator.split(text, -1))
                .mapToDouble(part -> number(part).orElse(Double.NaN))
                .toArray();
        return Arrays.stream(numbers).anyMatch(Double::isNaN) ? Optional.empty() : Optional.of(numbers);
    }

    /** Whether the numbers never fall, and lie from 0 to {@code high}. */
    public static boolean rise(double[] numbers, double high) {
        double previous = 0;
        for (double number : numbers) {
            if (number < previous) {
                return false;
            }
            previous = number;
        }
        return previous <= high;
    }

    /** A number for a message, to four significant digits. */
    public static String show(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }

    /** A finite number in a plain spelling that {@link #number} reads back unchanged. */
    public static String exact(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}

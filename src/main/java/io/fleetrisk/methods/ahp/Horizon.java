package io.fleetrisk.methods.ahp;

import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.shared.Values;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time within which a casualty counts: t in eq. 17. */
record Horizon(double days) {
    private static final double DAYS_IN_A_YEAR = 365;
    private static final double LONGEST = 100 * DAYS_IN_A_YEAR;

    /** A lone m is not taken: elsewhere in a model it means minutes. A bare number is in years, as the rates are. */
    private static final Pattern FORM = Pattern.compile("(.*\\d) ?(d|days?|w|weeks?|mo|months?|y|yrs?|years?|)");

    static final Horizon YEAR = new Horizon(DAYS_IN_A_YEAR);

    static final Option<Horizon> OPTION = Option.of(
            "horizon",
            YEAR,
            Horizon::read,
            horizon -> horizon.text(Values::exact),
            "a time from 1 day to 100 years, such as 30d, 6 months or 5y");

    private static Optional<Horizon> read(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Values.quantity(parts.group(1))
                .map(count -> inDays(count, parts.group(2)))
                .filter(days -> days >= 1 && days <= LONGEST)
                .map(Horizon::new);
    }

    private static double inDays(double count, String unit) {
        return switch (unit.isEmpty() ? 'y' : unit.charAt(0)) {
            case 'd' -> count;
            case 'w' -> count * 7;
            case 'm' -> count * DAYS_IN_A_YEAR / 12;
            default -> count * DAYS_IN_A_YEAR;
        };
    }

    double years() {
        return days / DAYS_IN_A_YEAR;
    }

    private String text(DoubleFunction<String> spelling) {
        boolean wholeYears = days % DAYS_IN_A_YEAR == 0;
        double count = wholeYears ? years() : days;
        return spelling.apply(count) + (wholeYears ? " year" : " day") + (count == 1 ? "" : "s");
    }

    /** For a sentence, after "within". */
    String words() {
        return equals(YEAR) ? "a year" : text(Values::show);
    }
}

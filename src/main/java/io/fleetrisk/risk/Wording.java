package io.fleetrisk.risk;

import io.fleetrisk.model.ConditionKind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How numbers and evidence read in reasons. */
public final class Wording {
    private static final MathContext DIGITS = new MathContext(6);
    private static final int MOST_NAMED = 5;

    private Wording() {}

    public static String number(double value) {
        if (!Double.isFinite(value) || Math.abs(value) >= 1e15 || (value != 0 && Math.abs(value) < 1e-9)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }

    public static String quantity(double value, @Nullable String unit) {
        return unit == null ? number(value) : number(value) + " " + unit;
    }

    public static String index(double riskIndex) {
        return number(Math.round(riskIndex * 1000) / 1000.0);
    }

    /** Such as {@code cargo-filter/differential-pressure reads 0.8 bar}, for the signal with the greatest degree. */
    public static String worst(List<SignalEvidence> signals) {
        SignalEvidence worst = Collections.max(signals, Comparator.comparingDouble(SignalEvidence::degree));
        return event(worst.signal(), worst.source(), worst.kind(), worst.value(), worst.unit());
    }

    /** A reading if there is a value, and otherwise a discrete event. */
    public static String event(
            String signal,
            @Nullable String source,
            @Nullable ConditionKind kind,
            @Nullable Double value,
            @Nullable String unit) {
        return sensor(signal, source) + (value == null ? " reports " + kind : " reads " + quantity(value, unit));
    }

    /** The value to the third digit of a scale that says how well it is known. */
    public static double rough(double value, double scale) {
        return BigDecimal.valueOf(value)
                .setScale(2 - (int) Math.floor(Math.log10(scale)), RoundingMode.HALF_UP)
                .doubleValue();
    }

    public static String sensor(String signal, @Nullable String source) {
        return source == null ? signal : signal + " (" + source + ")";
    }

    /** The first few, and how many more there are. */
    public static String some(List<String> items, String separator) {
        return String.join(separator, items.subList(0, Math.min(items.size(), MOST_NAMED)))
                + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
    }
}

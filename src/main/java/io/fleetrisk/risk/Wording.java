package io.fleetrisk.risk;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How numbers and evidence read in reasons. */
public final class Wording {
    private static final MathContext DIGITS = new MathContext(6);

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
        Double value = worst.value();
        return worst.signal()
                + (worst.source() == null ? "" : " (" + worst.source() + ")")
                + (value == null ? " reports " + worst.kind() : " reads " + quantity(value, worst.unit()));
    }
}

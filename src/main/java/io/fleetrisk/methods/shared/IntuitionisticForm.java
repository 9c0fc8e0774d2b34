package io.fleetrisk.methods.shared;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import java.util.Optional;

/** An intuitionistic value as it is written: {@code <0.6, 0.3>}. */
public final class IntuitionisticForm {
    private static final double ROUNDING = 1e-9;

    private IntuitionisticForm() {}

    /** The value, if the text is in brackets. Throws if they do not hold a value. */
    public static Optional<IntuitionisticValue> read(String text) {
        if (!Values.isBracketed(text, "<>", "()")) {
            return Optional.empty();
        }
        double[] parts = Values.list(
                text,
                x -> x.length == 2 && x[0] >= 0 && x[1] >= 0 && x[0] + x[1] <= 1 + ROUNDING,
                "a pair <mu, nu> of numbers from 0 that sum to at most 1");
        return Optional.of(new IntuitionisticValue(Math.min(parts[0], 1), Math.min(parts[1], 1)));
    }
}

package io.fleetrisk.model;

import org.jspecify.annotations.Nullable;

/** Checks on the numbers of a model. An absent number passes. */
public final class Quantities {
    private Quantities() {}

    static void requireNotNegative(String what, @Nullable Double value) {
        if (value != null && !(Double.isFinite(value) && value >= 0)) {
            throw new InvalidInputException(what + " must be a finite number of 0 or more, not " + value);
        }
    }

    static void requireFraction(String what, @Nullable Double value) {
        if (value != null && !(value >= 0 && value <= 1)) {
            throw new InvalidInputException(what + " must be from 0 to 1, not " + value);
        }
    }

    public static void requireAtMost(int limit, String what, long count) {
        if (count > limit) {
            throw new InvalidInputException(count + " " + what + " are more than the limit of " + limit);
        }
    }
}

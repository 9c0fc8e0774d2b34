package io.fleetrisk.model;

import java.util.OptionalDouble;

/** Conversion between the units that ships report in. */
public final class Units {
    private Units() {}

    /** Whether the two are spellings of one unit. */
    public static boolean same(String one, String other) {
        return one.equals(other);
    }

    /** The value in the unit {@code to}, or nothing if the units do not convert. */
    public static OptionalDouble convert(double value, String from, String to) {
        return same(from, to) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}

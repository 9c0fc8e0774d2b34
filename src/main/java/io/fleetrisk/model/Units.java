package io.fleetrisk.model;

import io.fleetrisk.model.Unit.Basis;
import io.fleetrisk.model.Unit.Quantity;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Conversion between the units that ships report in.
 *
 * <p>A unit may state its basis, as {@code barg}, {@code ΔK} and {@code mm/s rms} do. A reading that states none takes
 * the signal's. A signal that states none takes the usual ones, which are gauge or differential pressure and RMS
 * vibration, and no other: reading {@code bara} as {@code bar} would hide a loss of one atmosphere.
 */
public final class Units {
    private static final double ATMOSPHERE_PASCALS = 101_325;
    private static final int SIGNIFICANT_DIGITS = 13;
    /** Every power of ten that a double holds exactly. */
    private static final double[] TENS =
            DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

    private Units() {}

    /** Whether the text spells a unit that converts to others. */
    public static boolean isKnown(String spelling) {
        return UnitTable.find(spelling) != null;
    }

    /** Whether the two are spellings of one unit. Any text is a spelling of itself. */
    public static boolean same(String one, String other) {
        if (one.equals(other)) {
            return true;
        }
        Unit unit = UnitTable.findStated(one, other);
        return unit == null ? one.strip().equals(other.strip()) : unit.equals(UnitTable.findStated(other, one));
    }

    /**
     * The value in the unit {@code to}, or nothing if the units do not convert. A converted value is rounded to 13
     * significant digits, so that 80 kPa is exactly the double 0.8 in bar and meets a limit written as such.
     */
    public static OptionalDouble convert(double value, String from, String to) {
        if (from.equals(to)) {
            return OptionalDouble.of(value);
        }
        Unit source = UnitTable.findStated(from, to);
        Unit target = UnitTable.findStated(to, from);
        if (source == null || target == null) {
            return same(from, to) ? OptionalDouble.of(value) : OptionalDouble.empty();
        }
        if (source.quantity() != target.quantity() || !basesAgree(source, target)) {
            return OptionalDouble.empty();
        }
        double shift = shift(source, target) / target.size();
        if (shift == 0 && source.size() == target.size()) {
            return OptionalDouble.of(value);
        }
        double scaled = value * (source.size() / target.size());
        return OptionalDouble.of(round(scaled + shift, Math.max(Math.abs(scaled), Math.abs(shift))));
    }

    private static boolean basesAgree(Unit source, Unit target) {
        return switch (source.basis()) {
            case UNSTATED -> true;
            case GAUGE -> target.basis() != Basis.DIFFERENCE;
            case ABSOLUTE -> target.basis() == Basis.ABSOLUTE || target.basis() == Basis.GAUGE;
            case DIFFERENCE ->
                target.basis() == Basis.DIFFERENCE
                        || (target.basis() == Basis.UNSTATED && target.quantity() == Quantity.PRESSURE);
            case RMS -> target.basis() == Basis.RMS || target.basis() == Basis.UNSTATED;
            case PEAK, PEAK_TO_PEAK -> target.basis() == source.basis();
        };
    }

    /** How far the source's zero lies above the target's, in the quantity's base unit. */
    private static double shift(Unit source, Unit target) {
        if (source.basis() == Basis.GAUGE && target.basis() == Basis.ABSOLUTE) {
            return ATMOSPHERE_PASCALS;
        }
        if (source.basis() == Basis.ABSOLUTE && target.basis() == Basis.GAUGE) {
            return -ATMOSPHERE_PASCALS;
        }
        return target.basis() == Basis.DIFFERENCE ? 0 : source.zero() - target.zero();
    }

    /** The error of a sum scales with its larger term, so that term's magnitude sets the last digit kept. */
    private static double round(double value, double magnitude) {
        double decimals = SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(magnitude));
        if (!(decimals >= 0 && decimals < TENS.length)) {
            return value;
        }
        double power = TENS[(int) decimals];
        return Math.rint(value * power) / power + 0.0; // Adding zero turns −0 into 0.
    }

    /** A stored value in the unit that its signal has now. With no unit on either side, it stays as it is. */
    public static OptionalDouble restate(double value, @Nullable String from, @Nullable String to) {
        return from == null || to == null || from.equals(to) ? OptionalDouble.of(value) : convert(value, from, to);
    }
}

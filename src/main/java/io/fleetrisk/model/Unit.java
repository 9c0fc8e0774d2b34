package io.fleetrisk.model;

/**
 * A unit of measure.
 *
 * @param size one of it, in the quantity's base unit
 * @param zero where its scale starts, in the quantity's base unit
 */
record Unit(Quantity quantity, double size, double zero, Basis basis) {
    enum Quantity {
        TEMPERATURE,
        PRESSURE,
        ROTATION,
        LENGTH,
        VELOCITY,
        ACCELERATION,
        VOLUME_FLOW,
        MASS_FLOW,
        VOLUME,
        FRACTION,
        TIME,
        ANGLE,
        POWER,
        VOLTAGE,
        CURRENT,
        FORCE,
        ENERGY,
        CHARGE
    }

    /** What a value is measured from, or which amplitude of a vibration it is. */
    enum Basis {
        UNSTATED,
        GAUGE,
        ABSOLUTE,
        DIFFERENCE,
        RMS,
        PEAK,
        PEAK_TO_PEAK
    }

    Unit on(Basis stated) {
        return new Unit(quantity, size, stated == Basis.DIFFERENCE ? 0 : zero, stated);
    }
}

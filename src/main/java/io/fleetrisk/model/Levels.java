package io.fleetrisk.model;

/** The risk indices at which each level starts. */
public record Levels(double medium, double high, double critical) {
    public static final Levels DEFAULT = new Levels(0.4, 0.6, 0.8);

    /** Rounding noise must not put an index of exactly 0.6 under a threshold of 0.6. */
    private static final double NOISE = 1e-9;

    public Levels {
        if (!(0 < medium && medium < high && high < critical && critical <= 1)) {
            throw new InvalidInputException("levels must rise as 0 < medium < high < critical <= 1, not " + medium
                    + ", " + high + ", " + critical);
        }
    }

    public Level of(double riskIndex) {
        double index = riskIndex + NOISE;
        if (index >= high) {
            return index >= critical ? Level.CRITICAL : Level.HIGH;
        }
        return index >= medium ? Level.MEDIUM : Level.LOW;
    }
}

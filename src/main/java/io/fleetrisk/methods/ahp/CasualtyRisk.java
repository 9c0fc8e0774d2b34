package io.fleetrisk.methods.ahp;

/**
 * Initiating events that come as a Poisson process, each of which may end in a casualty.
 *
 * @param rate λ, events per ship-year
 * @param casualty p, the probability of a casualty after one event
 */
record CasualtyRisk(double rate, double casualty, Horizon horizon) {
    static final int SERIES_LENGTH = 5;

    /** Step 6: full evidence makes the event ten times as frequent. */
    CasualtyRisk lifted(double lift) {
        return new CasualtyRisk(Math.min(rate * Math.pow(10, lift), Double.MAX_VALUE), casualty, horizon);
    }

    /** λT, the mean number of events within the horizon. */
    private double expected() {
        return Math.min(rate * horizon.years(), Double.MAX_VALUE);
    }

    /** The exact chance of at least one casualty within the horizon, 1 − exp(−λTp). */
    double chance() {
        return -Math.expm1(-expected() * casualty) + 0.0;
    }

    /** Eq. 17 for k = 1 to 5, read as printed: p times the product, up to k, of P(k)(1 − p)^(k − 1). */
    double[] series() {
        double[] series = new double[SERIES_LENGTH];
        double events = Math.exp(-expected());
        double spared = 1;
        double product = casualty;
        for (int k = 1; k <= SERIES_LENGTH; k++) {
            events *= expected() / k;
            product *= events * spared;
            spared *= 1 - casualty;
            series[k - 1] = product;
        }
        return series;
    }
}

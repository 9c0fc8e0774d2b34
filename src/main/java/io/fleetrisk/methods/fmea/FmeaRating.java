package io.fleetrisk.methods.fmea;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.model.Expert;
import org.jspecify.annotations.Nullable;

/**
 * One rating, as support for and opposition to "this is a high risk".
 *
 * @param ownHesitancy whether the expert wrote μ and ν out; otherwise the value holds for a hesitancy of 0.1
 */
record FmeaRating(IntuitionisticValue value, boolean ownHesitancy) {
    static final int WORST = 10;

    private static final double TABLE_HESITANCY = 0.1;
    private static final double TABLE_SUM = 1 - TABLE_HESITANCY;
    private static final double LEAST_MU = 0.1;
    private static final double MU_PER_POINT = 0.7 / 9;

    /** A number on the classic scale from 1 to 10, spread over the range of the paper's tables. */
    static FmeaRating classic(double number) {
        double mu = LEAST_MU + MU_PER_POINT * (number - 1);
        return new FmeaRating(new IntuitionisticValue(mu, TABLE_SUM - mu), false);
    }

    /** The inverse of {@link #classic}, from the score so that it serves any value. */
    double onClassicScale() {
        double mu = (TABLE_SUM + value.score()) / 2;
        return Math.max(1, Math.min(WORST, 1 + (mu - LEAST_MU) / MU_PER_POINT));
    }

    /** Step 1: both parts scaled to the expert's hesitancy, but never to a sum above 1. */
    IntuitionisticValue from(Expert expert) {
        Double hesitancy = hesitancyOf(expert);
        if (ownHesitancy || hesitancy == null) {
            return value;
        }
        double divisor = Math.max(TABLE_SUM / (1 - hesitancy), value.mu() + value.nu());
        return new IntuitionisticValue(value.mu() / divisor, value.nu() / divisor);
    }

    /** The expert's own, else eq. 13; absent where the tables hold as they are. */
    private static @Nullable Double hesitancyOf(Expert expert) {
        Double years = expert.years();
        if (expert.hesitancy() != null || years == null) {
            return expert.hesitancy();
        }
        return Math.min(0.5, Math.pow(2, -years));
    }
}

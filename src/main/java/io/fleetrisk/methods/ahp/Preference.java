package io.fleetrisk.methods.ahp;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.methods.shared.IntuitionisticForm;
import io.fleetrisk.methods.shared.Saaty;
import io.fleetrisk.model.Expert;
import java.util.Optional;

/** How much more likely one category is to follow than another, as an expert put it. */
sealed interface Preference {
    String HINT = "a ratio from 1/9 to 9, or <mu, nu>";

    /** What this says of the mirror cell. */
    Preference mirror();

    /** Step 1. */
    IntuitionisticValue from(Expert expert);

    /** On Saaty's scale, for crisp AHP. */
    double ratio();

    static Optional<Preference> read(String text) {
        return Saaty.ratio(text)
                .<Preference>map(Ratio::new)
                .or(() -> IntuitionisticForm.read(text).map(Stated::new));
    }

    /** A ratio, which takes its hesitancy from the expert. */
    record Ratio(double ratio) implements Preference {
        private static final double USUAL_HESITANCY = 0.1;

        @Override
        public Preference mirror() {
            return new Ratio(1 / ratio);
        }

        @Override
        public IntuitionisticValue from(Expert expert) {
            Double years = expert.years();
            double hesitancy =
                    requireNonNullElse(expert.hesitancy(), years == null ? USUAL_HESITANCY : 1 / Math.max(2, years));
            if (ratio == 1) {
                return new IntuitionisticValue((1 - hesitancy) / 2, (1 - hesitancy) / 2);
            }
            // Table 1's second scale, 0.5 + (r − 1)/20, in a form that leaves an exact 0 where one is due.
            double steps = Math.max(ratio, 1 / ratio) - 1;
            double against = (10 - steps) / 20 - hesitancy;
            IntuitionisticValue value = new IntuitionisticValue((10 + steps) / 20, against < 1e-12 ? 0 : against);
            return ratio > 1 ? value : value.swapped();
        }
    }

    /** Support and opposition, written out. */
    record Stated(IntuitionisticValue value) implements Preference {
        @Override
        public Preference mirror() {
            return new Stated(value.swapped());
        }

        @Override
        public IntuitionisticValue from(Expert expert) {
            return value;
        }

        /** The odds μ/ν, cut to the scale. */
        @Override
        public double ratio() {
            return value.mu() == value.nu()
                    ? 1
                    : Math.max(1 / Saaty.GREATEST, Math.min(Saaty.GREATEST, value.mu() / value.nu()));
        }
    }
}

package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A condition event in the model's terms.
 *
 * @param signal with all its listings on the vessel merged; absent if the model does not use it
 * @param source empty for the signal's only or default sensor
 * @param value in the signal's unit; 0 for a discrete event
 * @param time in epoch milliseconds
 */
public record Observation(
        Vessel vessel, @Nullable Signal signal, String source, ConditionKind kind, double value, long time) {
    /** As the source of a {@code CLEARED}, it stands for every source under the same name of the signal. */
    public static final String EVERY_SOURCE = "*";

    /** Throws if it is a reading that a working sensor cannot give. */
    public void requireValid() {
        if (!isValid()) {
            Signal modelled = requireNonNull(signal);
            Signal.Range valid = requireNonNull(modelled.valid());
            throw new RejectedException(
                    RejectionCause.OUT_OF_RANGE,
                    "the value " + Wording.quantity(value, modelled.unit()) + " of " + modelled.id()
                            + " is outside its valid range [" + Wording.number(valid.low()) + ", "
                            + Wording.number(valid.high()) + "]");
        }
    }

    /** Whether it is a {@code REPAIRED} that names no source, under the signal's id or an alias. */
    public boolean repairsEverySource() {
        return kind == ConditionKind.REPAIRED
                && (source.isEmpty() || (signal != null && signal.aliases().contains(source)));
    }

    Observation clearing(String other, long at) {
        return new Observation(vessel, signal, other, ConditionKind.CLEARED, 0, at);
    }

    public boolean isValid() {
        return signal == null || kind != ConditionKind.READING || signal.isValid(value);
    }

    /** The degree of this one event under a listing of its signal, in hundredths. */
    public int degree(Signal listing) {
        return kind == ConditionKind.READING ? Degrees.round(listing.degree(value)) : Degrees.of(kind);
    }
}

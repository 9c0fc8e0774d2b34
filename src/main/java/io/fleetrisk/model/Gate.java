package io.fleetrisk.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * When a signal means something: while another signal reads within bounds, such as an engine's speed above 20 rpm.
 *
 * @param after how long into each running spell readings start to count
 */
public record Gate(
        String signal, @Nullable Double above, @Nullable Double below, Duration after) {
    public Gate {
        Names.requireSignalId(signal);
        if (above == null && below == null) {
            throw new InvalidInputException("'when' needs 'above', 'below' or both");
        }
        if (above != null && below != null && !(above < below)) {
            throw new InvalidInputException(
                    "no reading of " + signal + " can be above " + above + " and below " + below);
        }
    }

    public boolean holds(double value) {
        return (above == null || value > above) && (below == null || value < below);
    }
}

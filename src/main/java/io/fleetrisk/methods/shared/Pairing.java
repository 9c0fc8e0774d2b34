package io.fleetrisk.methods.shared;

import io.fleetrisk.model.Expert;
import java.util.List;

/**
 * A set of things that experts compare in pairs.
 *
 * @param kind what the items are, in the singular
 * @param perHazard whether they are compared anew under each hazard
 */
public record Pairing(
        String label, String kind, List<String> items, boolean perHazard, Scale<?> scale, Agreement agreement) {
    /** Whether two of an expert's values say the same, the second being of the same pair or of its mirror. */
    @FunctionalInterface
    public interface Agreement {
        boolean holds(Expert expert, String one, String other, boolean mirrored);
    }

    public Pairing {
        items = List.copyOf(items);
    }
}

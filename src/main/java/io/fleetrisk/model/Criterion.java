package io.fleetrisk.model;

import io.fleetrisk.fuzzy.Triangle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the panel rates hazards on.
 *
 * @param weight as given, not normalised; a plain number is a crisp triangle
 * @param likelihood whether equipment evidence lifts this criterion
 * @param casualty for {@code if-ahp}: whether this consequence category is a casualty
 * @param lowers for {@code if-multimoora}: whether a higher rating means less risk
 * @param terms the scale that replaces the method's own for this criterion; empty for the default
 */
public record Criterion(
        String id,
        String name,
        @Nullable Triangle weight,
        boolean likelihood,
        boolean casualty,
        boolean lowers,
        List<Term> terms) {
    public Criterion {
        Names.requireId("criterion", id);
        Names.requireLength("name", name, Limits.TEXT_LENGTH);
        if (weight != null) {
            Quantities.requireNotNegative("the weight of criterion " + id, weight.low());
        }
        terms = List.copyOf(terms);
    }

    /** An unweighted criterion on the method's own scale. */
    public static Criterion of(String id, boolean likelihood) {
        return new Criterion(id, id, null, likelihood, false, false, List.of());
    }

    public Criterion withWeight(@Nullable Triangle newWeight) {
        return new Criterion(id, name, newWeight, likelihood, casualty, lowers, terms);
    }
}

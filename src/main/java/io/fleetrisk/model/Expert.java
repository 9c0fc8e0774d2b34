package io.fleetrisk.model;

import org.jspecify.annotations.Nullable;

/**
 * A member of the panel.
 *
 * @param weight as given, not normalised
 * @param years of experience, which set the hesitancy in the intuitionistic methods
 */
public record Expert(
        String id,
        String name,
        @Nullable Double weight,
        @Nullable Double years) {
    public Expert {
        Names.requireId("expert", id);
        Names.requireLength("name", name, Limits.TEXT_LENGTH);
        Quantities.requireNotNegative("the weight of expert " + id, weight);
        Quantities.requireNotNegative("the years of expert " + id, years);
    }

    public static Expert of(String id) {
        return new Expert(id, id, null, null);
    }

    public Expert withWeight(@Nullable Double newWeight) {
        return new Expert(id, name, newWeight, years);
    }
}

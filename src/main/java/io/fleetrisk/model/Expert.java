package io.fleetrisk.model;

import org.jspecify.annotations.Nullable;

/**
 * A member of the panel.
 *
 * @param weight as given, not normalised
 * @param years of experience, which set the hesitancy in the intuitionistic methods
 * @param hesitancy the expert's own, in place of what the years give
 */
public record Expert(
        String id,
        String name,
        @Nullable Double weight,
        @Nullable Double years,
        @Nullable Double hesitancy) {
    /** The most that either method derives from the years. Beyond it a judgement would be more doubt than opinion. */
    private static final double MOST_HESITANCY = 0.5;

    public Expert {
        Names.requireId("expert", id);
        Names.requireLength("name", name, Limits.TEXT_LENGTH);
        Quantities.requireNotNegative("the weight of expert " + id, weight);
        Quantities.requireNotNegative("the years of expert " + id, years);
        if (hesitancy != null && !(hesitancy >= 0 && hesitancy <= MOST_HESITANCY)) {
            throw new InvalidInputException(
                    "the hesitancy of expert " + id + " must be from 0 to " + MOST_HESITANCY + ", not " + hesitancy);
        }
    }

    /** An expert with no hesitancy of their own. */
    public Expert(String id, String name, @Nullable Double weight, @Nullable Double years) {
        this(id, name, weight, years, null);
    }

    public static Expert of(String id) {
        return new Expert(id, id, null, null);
    }

    public Expert withWeight(@Nullable Double newWeight) {
        return new Expert(id, name, newWeight, years, hesitancy);
    }

    /** What {@link Assessment#version()} digests. A hesitancy that is not given adds nothing, so that older models keep their versions. */
    String content() {
        return "Expert[id=" + id + ", name=" + name + ", weight=" + weight + ", years=" + years
                + (hesitancy == null ? "" : ", hesitancy=" + hesitancy) + "]";
    }
}

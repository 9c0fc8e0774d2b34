package io.fleetrisk.model;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** The place of one judgement in an assessment. */
public sealed interface Cell {
    String expert();

    /** The form that is equal for every way of naming this cell: a pair and its mirror are one cell. */
    Cell canonical();

    /** The cell that an event's fields name. An empty field counts as absent. Throws {@link RejectedException} if they name none. */
    static Cell of(
            String expert,
            @Nullable String hazard,
            @Nullable String criterion,
            @Nullable String left,
            @Nullable String right) {
        String under = requireNonNullElse(hazard, "");
        String rated = requireNonNullElse(criterion, "");
        String one = requireNonNullElse(left, "");
        String other = requireNonNullElse(right, "");
        if (!under.isEmpty() && !rated.isEmpty() && one.isEmpty() && other.isEmpty()) {
            return new Rating(expert, under, rated);
        }
        if (rated.isEmpty() && !one.isEmpty() && !other.isEmpty()) {
            return new Pair(expert, under.isEmpty() ? null : under, one, other);
        }
        throw new RejectedException(
                RejectionCause.MALFORMED, "a judgement needs either 'hazard' and 'criterion', or 'left' and 'right'");
    }

    /** An expert's rating of a hazard on a criterion. */
    record Rating(String expert, String hazard, String criterion) implements Cell {
        @Override
        public Cell canonical() {
            return this;
        }

        @Override
        public String toString() {
            return "expert " + expert + ", hazard " + hazard + ", criterion " + criterion;
        }
    }

    /**
     * An expert's comparison of {@code left} with {@code right}.
     *
     * @param hazard the hazard under which the two are compared, if any
     */
    record Pair(String expert, @Nullable String hazard, String left, String right) implements Cell {
        public Pair mirror() {
            return new Pair(expert, hazard, /* left= */ right, /* right= */ left);
        }

        @Override
        public Cell canonical() {
            return left.compareTo(right) <= 0 ? this : mirror();
        }

        @Override
        public String toString() {
            return "expert " + expert + (hazard == null ? "" : ", hazard " + hazard) + ", " + left + " against "
                    + right;
        }
    }
}

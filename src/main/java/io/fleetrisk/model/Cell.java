package io.fleetrisk.model;

import org.jspecify.annotations.Nullable;

/** The place of one judgement in an assessment. */
public sealed interface Cell {
    String expert();

    /** The form that is equal for every way of naming this cell: a pair and its mirror are one cell. */
    Cell canonical();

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

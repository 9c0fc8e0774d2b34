package io.fleetrisk.formats.columns;

import java.util.Comparator;

/**
 * How well a heading names a role.
 *
 * @param group of the table's line: 0 for the usual headings, and more for weaker ones
 * @param unexplained how many of the heading's letters the table's heading leaves over
 * @param qualifier those of its words that tell it from another column of the role, as {@code people}; may be empty
 * @param language that of the table's heading
 * @param isLetter whether that is a single letter
 */
public record Fit(
        ColumnRole role, Kind kind, int group, int unexplained, String qualifier, String language, boolean isLetter) {
    /** The closest first. */
    public enum Kind {
        CHOSEN,
        WHOLE,
        MISSPELT,
        START,
        CONTENT
    }

    /** Among the roles of one heading. */
    static final Comparator<Fit> CLOSEST =
            Comparator.comparing(Fit::kind).thenComparingInt(Fit::unexplained).thenComparingInt(Fit::group);

    /** Among the columns of one role. A heading that only starts well counts as one group weaker. */
    public int weakness() {
        return kind == Kind.CHOSEN
                ? -1
                : kind == Kind.CONTENT ? 100 : 2 * group + (kind == Kind.START ? 3 : kind == Kind.MISSPELT ? 1 : 0);
    }

    /** Whether the flag chose it, or it has one of the role's usual headings. */
    public boolean isSure() {
        return weakness() <= 1;
    }

    public Fit weakened() {
        return new Fit(role, kind, group + 1, unexplained, qualifier, language, isLetter);
    }

    public static Fit of(ColumnRole role, Kind kind) {
        return new Fit(role, kind, 0, 0, "", "en", false);
    }
}

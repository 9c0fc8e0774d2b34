package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.Units;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of a log's values, with the columns that say more of each.
 *
 * @param name the heading less its unit
 * @param unit that of the heading, or of a row under it
 * @param unitColumn -1 if there is none
 */
record ValueColumn(
        int index,
        String heading,
        String name,
        @Nullable String unit,
        TimeColumns time,
        int unitColumn,
        List<Match> checks) {
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?) ?(?:\\[(.*)]|\\((.*)\\))");
    private static final Pattern BRACKETED = Pattern.compile("\\[(.*)]|\\((.*)\\)");

    /** A heading as a name and a unit. */
    record Named(String name, @Nullable String unit) {
        /** Square brackets always hold a unit. Round ones may hold a part of the name, as in "Temperature (port)". */
        static Named of(String heading) {
            Matcher split = WITH_UNIT.matcher(heading);
            return split.matches() && (split.group(2) != null || Units.isKnown(split.group(3)))
                    ? new Named(split.group(1), unitIn(split.group(split.group(2) == null ? 3 : 2)))
                    : new Named(heading, null);
        }
    }

    static @Nullable String unitIn(String cell) {
        String unit = BRACKETED.matcher(cell).matches()
                ? cell.substring(1, cell.length() - 1).strip()
                : cell;
        return Sample.isNothing(unit) ? null : unit;
    }

    ValueColumn with(String otherName, @Nullable String otherUnit) {
        return new ValueColumn(index, heading, otherName, otherUnit, time, unitColumn, checks);
    }

    /** The unit of its value in a row. */
    @Nullable
    String unit(Row row) {
        String own = unitColumn < 0 ? null : unitIn(row.cell(unitColumn));
        if (own != null && own.length() > Limits.TEXT_LENGTH) {
            throw RejectedException.malformed(
                    Names.quote(own) + " is longer than " + Limits.TEXT_LENGTH + " characters");
        }
        return own == null ? unit : own;
    }

    /** Whether its value in a row is of good quality. */
    boolean isGood(Row row, QualityCheck quality) {
        for (Match check : checks) {
            String code = row.cell(check.index());
            boolean good = switch (check.fit().role()) {
                case QUALITY ->
                    check.fit().kind() == Fit.Kind.CONTENT ? quality.passesInDoubt(code, true) : quality.passes(code);
                case VALID -> quality.passesAsValid(code, WordTable.HEADINGS.has("invalid", check.heading()));
                default -> quality.passesInDoubt(code, false);
            };
            if (!good) {
                return false;
            }
        }
        return true;
    }
}

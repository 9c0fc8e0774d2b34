package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.Units;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * Where a sensor log's table starts, below any titles.
 *
 * @param headerRow an index into the rows searched
 */
record LogStart(int headerRow, int timeColumn) {
    /** A heading that names the time and has times below it; else any heading above times; else that heading alone. */
    static Optional<LogStart> find(List<Row> top, ColumnChoices choices) {
        BiPredicate<Integer, String> namesTime = (column, heading) -> namesTime(column, heading, choices);
        return aboveTimes(top, namesTime)
                .or(() -> aboveTimes(top, (column, heading) -> !Timestamps.looksLikeOne(heading))
                        .filter(start -> start.isFirstColumnOfWords(top)))
                .or(() -> named(top, namesTime));
    }

    static boolean namesTime(int column, String heading, ColumnChoices choices) {
        return Stream.of(ColumnRole.TIME, ColumnRole.DATE).anyMatch(role -> choices.mayName(role, column, heading))
                ? heading.codePoints().anyMatch(Character::isLetter) && !Timestamps.looksLikeOne(heading)
                : LogRules.namesTime(heading);
    }

    private static Optional<LogStart> aboveTimes(List<Row> top, BiPredicate<Integer, String> isHeading) {
        for (int data = 1; data < top.size(); data++) {
            Row row = top.get(data);
            for (int column = 0; column < row.width(); column++) {
                boolean isTime = Timestamps.looksLikeOne(row.cell(column));
                for (int above = data - 1; isTime && above >= 0; above--) {
                    if (top.get(above).width() > 1
                            && isHeading.test(column, top.get(above).cell(column))) {
                        boolean underHeadings = above > 0
                                && holdsUnits(top.get(above), column)
                                && top.get(above - 1).width() >= top.get(above).width()
                                && isHeading.test(column, top.get(above - 1).cell(column));
                        return Optional.of(new LogStart(underHeadings ? above - 1 : above, column));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Whether half or more of its cells beside the time are units. */
    static boolean holdsUnits(Row row, int timeColumn) {
        List<String> cells = row.without(timeColumn).filled();
        long units = cells.stream()
                .map(ValueColumn::unitIn)
                .filter(unit -> unit == null || Units.isKnown(unit))
                .count();
        return units > 0 && 2 * units >= cells.size();
    }

    /** With no heading to vouch for it, a column is the time only if it leads, and the row above it holds no number. */
    private boolean isFirstColumnOfWords(List<Row> top) {
        Row first = top.get(headerRow + 1);
        return first.cells().stream().limit(timeColumn).allMatch(String::isEmpty)
                && top.get(headerRow).width() > timeColumn + 1
                && top.get(headerRow).filled().stream()
                        .allMatch(cell -> cell.codePoints().anyMatch(Character::isLetter));
    }

    private static Optional<LogStart> named(List<Row> top, BiPredicate<Integer, String> namesTime) {
        for (int row = 0; row < top.size(); row++) {
            for (int column = 0; column < top.get(row).width(); column++) {
                if (top.get(row).filled().size() > 1
                        && namesTime.test(column, top.get(row).cell(column))) {
                    return Optional.of(new LogStart(row, column));
                }
            }
        }
        return Optional.empty();
    }
}

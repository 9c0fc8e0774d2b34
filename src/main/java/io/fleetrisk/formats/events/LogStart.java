package io.fleetrisk.formats.events;

import io.fleetrisk.formats.text.Row;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Where a sensor log's table starts, below any titles.
 *
 * @param headerRow an index into the rows searched
 */
record LogStart(int headerRow, int timeColumn) {
    /** A heading that names the time and has times below it; else any heading above times; else that heading alone. */
    static Optional<LogStart> find(List<Row> top) {
        return aboveTimes(top, LogHeader::namesTime)
                .or(() -> aboveTimes(top, heading -> !Timestamps.looksLikeOne(heading))
                        .filter(start -> start.isFirstColumnOfWords(top)))
                .or(() -> named(top));
    }

    private static Optional<LogStart> aboveTimes(List<Row> top, Predicate<String> isHeading) {
        for (int data = 1; data < top.size(); data++) {
            Row row = top.get(data);
            for (int column = 0; column < row.width(); column++) {
                boolean isTime = Timestamps.looksLikeOne(row.cell(column));
                for (int above = data - 1; isTime && above >= 0; above--) {
                    if (top.get(above).width() > 1
                            && isHeading.test(top.get(above).cell(column))) {
                        return Optional.of(new LogStart(above, column));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** With no heading to vouch for it, a column is the time only if it leads, and the row above it holds no number. */
    private boolean isFirstColumnOfWords(List<Row> top) {
        Row first = top.get(headerRow + 1);
        return first.cells().stream().limit(timeColumn).allMatch(String::isEmpty)
                && top.get(headerRow).width() > timeColumn + 1
                && top.get(headerRow).filled().stream()
                        .allMatch(cell -> cell.codePoints().anyMatch(Character::isLetter));
    }

    private static Optional<LogStart> named(List<Row> top) {
        for (int row = 0; row < top.size(); row++) {
            for (int column = 0; column < top.get(row).width(); column++) {
                if (top.get(row).filled().size() > 1
                        && LogHeader.namesTime(top.get(row).cell(column))) {
                    return Optional.of(new LogStart(row, column));
                }
            }
        }
        return Optional.empty();
    }
}

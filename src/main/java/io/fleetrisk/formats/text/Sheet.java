package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * A whole worksheet in memory, for files of bounded size.
 *
 * @param name what messages call it: the file, with the sheet's title where a workbook has several
 * @param title the title on a workbook's tab; empty for a text file
 * @param delimiter the character between cells; a space for a workbook
 */
public record Sheet(String name, String title, List<Row> rows, Numbers numbers, char delimiter, Merges merges) {
    private static final int FILE_CELLS = 600_000;
    private static final int FILE_CHARS = 8_000_000;

    /** The one sheet of a text file, or the visible sheets of a workbook. Those with no rows are left out. */
    public static List<Sheet> readAll(Path file, Decoding decoding) {
        String name = file.toString();
        Budget budget = new Budget();
        List<Sheet> sheets = new ArrayList<>();
        try (BufferedInputStream in = new BufferedInputStream(TextFiles.open(file))) {
            if (Workbook.startsAt(in)) {
                try (Workbook workbook = Workbook.read(in, name)) {
                    List<String> titles = workbook.titles();
                    for (int i = 0; i < titles.size(); i++) {
                        String place = titles.size() == 1 ? name : name + "[" + Names.printable(titles.get(i)) + "]";
                        int index = i;
                        sheets.add(budget.read(
                                new Rows(workbook.sheet(i), place, () -> {}),
                                place,
                                titles.get(i),
                                () -> workbook.merges(index)));
                    }
                }
            } else {
                sheets.add(budget.read(Rows.open(in, name, decoding), name, "", () -> new Merges(name)));
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(name, e);
        }
        return sheets.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
    }

    /** The row's place for a message, such as {@code judgements.csv:12}. */
    public String place(Row row) {
        return name + ":" + row.line();
    }

    /** A cell's place for a message, such as {@code judgements.csv:12: column D}. */
    public String place(Row row, int column) {
        return place(row) + ": column " + Row.columnName(column);
    }

    /** The row in which a cell's value stands: its own, or the first of a workbook's merged range. */
    public Row origin(Row row, int column) {
        long line = merges.origin(row.line(), column);
        int index = line == row.line()
                ? -1
                : Collections.binarySearch(rows, new Row(line, List.of()), Comparator.comparingLong(Row::line));
        return index < 0 ? row : rows.get(index);
    }

    /** Throws if the row runs on past the header, as it does when a value holds an unquoted delimiter. */
    public void requireWithin(Row data, int width) {
        if (data.width() > width) {
            throw new InvalidInputException(place(data, data.width() - 1) + ": "
                    + Names.quote(data.cell(data.width() - 1)) + " stands under no heading"
                    + (delimiter() == ',' ? "; put quotes around a value that holds a comma" : ""));
        }
    }

    public Sheet withRows(List<Row> changed) {
        return new Sheet(name, title, changed, numbers, delimiter, merges);
    }

    /** What the sheets of one file have used of its limits. */
    private static final class Budget {
        private long cells;
        private long chars;

        Sheet read(Rows source, String name, String title, Supplier<Merges> merges) {
            List<Row> rows = new ArrayList<>();
            try (source) {
                source.forEachRemaining(row -> {
                    cells += Math.max(row.width(), 4);
                    chars += row.cells().stream().mapToInt(String::length).sum();
                    if (cells > FILE_CELLS || chars > FILE_CHARS) {
                        throw new InvalidInputException(source.place(row) + ": the file passes the limit of "
                                + FILE_CELLS + " cells or " + FILE_CHARS + " characters");
                    }
                    rows.add(row);
                });
            }
            return new Sheet(name, title, List.copyOf(rows), source.numbers(), source.delimiter(), merges.get());
        }
    }
}

package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Square matrices of pairwise comparisons, one below another or one to a sheet. Either triangle is enough. A matrix names
 * its expert, and its hazard where it has one, in columns to its left, in its corner, or in a caption above it.
 */
final class MatrixLayout {
    private final Sheet sheet;
    private final JudgementBook book;
    private final Consumer<String> notes;
    private final KeyColumn expert;
    private final KeyColumn hazard;
    private final Map<Integer, String> columns = new LinkedHashMap<>();
    private final int margin;
    private int labels = -1;
    private int headerWidth;

    private MatrixLayout(Sheet sheet, JudgementBook book, Consumer<String> notes) {
        this.sheet = sheet;
        this.book = book;
        this.notes = notes;
        expert = new KeyColumn(sheet, book.experts());
        hazard = new KeyColumn(sheet, book.hazards());
        margin = sheet.rows().stream()
                .filter(row -> row.filled().size() > 2)
                .mapToInt(row -> row.cells().indexOf(row.filled().get(0)))
                .min()
                .orElse(0);
    }

    /** Reads the sheet's comparisons, if it has this layout. */
    static boolean read(Sheet sheet, JudgementBook book, Consumer<String> notes) {
        MatrixLayout layout = new MatrixLayout(sheet, book, notes);
        sheet.rows().stream().filter(row -> !row.isComment()).forEach(layout::take);
        return !layout.columns.isEmpty();
    }

    private void take(Row row) {
        if (isMatrixRow(row)) {
            compare(row);
        } else if (isHeader(row)) {
            start(row);
        } else if (holdsComparisons(row)) {
            if (!Labels.fold(row.cell(labels))
                    .matches("(?:column)?(?:sum|total)|weights?|priorit.*|c[ir]|consistency.*")) {
                throw book.items()
                        .find(row.cell(labels))
                        .map(item -> new InvalidInputException(item + " has a row but no column in this matrix"))
                        .orElseGet(() -> book.items().unknown(row.cell(labels)))
                        .at(sheet.place(row));
            }
        } else {
            caption(row);
        }
    }

    /** Where the items' ids are numbers, only their order tells a repeated header from a row of ratios. */
    private boolean isMatrixRow(Row row) {
        return book.items()
                        .find(row.cell(labels))
                        .filter(columns::containsValue)
                        .isPresent()
                && (valuesIn(row).findAny().isPresent() || !isHeader(row))
                && !columns.entrySet().stream()
                        .allMatch(column -> row.cell(column.getKey()).equals(column.getValue()));
    }

    /** A header ends in a run of items. A row of a list with a faulty header has two items too, but then its value. */
    private boolean isHeader(Row row) {
        List<Integer> items = itemColumns(row);
        if (items.size() < 2 || holdsComparisons(row)) {
            return false;
        }
        Cell.Pair pair = samplePair(item(row, items.get(0)), item(row, items.get(1)));
        return !book.accepts(pair, row.cell(items.get(items.size() - 1) + 1));
    }

    private List<Integer> itemColumns(Row row) {
        // The first column holds the rows' labels, so an item there is the corner's caption.
        return IntStream.range(margin + 1, row.width())
                .filter(column -> book.items().findHeading(row.cell(column)).isPresent())
                .boxed()
                .toList();
    }

    private String item(Row row, int column) {
        return book.items()
                .findHeading(row.cell(column))
                .orElseThrow(() -> book.items().unknown(row.cell(column)).at(sheet.place(row, column)));
    }

    private boolean holdsComparisons(Row row) {
        return valuesIn(row).anyMatch(text -> book.items().find(text).isEmpty());
    }

    /** The cells under the current header that could be comparisons. */
    private Stream<String> valuesIn(Row row) {
        List<String> items = List.copyOf(columns.values());
        return columns.keySet().stream()
                .map(row::cell)
                .filter(text -> book.accepts(samplePair(items.get(0), items.get(1)), text));
    }

    private Cell.Pair samplePair(String left, String right) {
        return new Cell.Pair(
                book.experts().ids().iterator().next(),
                book.comparesPerHazard() ? book.hazards().ids().iterator().next() : null,
                left,
                right);
    }

    private void start(Row header) {
        List<Integer> items = itemColumns(header);
        columns.clear();
        for (int column = items.get(0); column <= items.get(items.size() - 1); column++) {
            String item = item(header, column);
            if (columns.containsValue(item)) {
                throw new InvalidInputException(sheet.place(header, column) + ": " + item
                        + " heads two columns; put matrices one below another, not side by side");
            }
            columns.put(column, item);
        }
        labels = items.get(0) - 1;
        headerWidth = header.width();
        IntStream.range(items.get(items.size() - 1) + 1, headerWidth)
                .filter(column -> !header.cell(column).isEmpty())
                .forEach(column -> notes.accept(sheet.place(header, column) + ": ignored "
                        + Names.quote(header.cell(column)) + ", which is not compared"));
        Row keys = new Row(header.line(), header.cells().subList(0, labels));
        expert.at(Heading.EXPERT.in(keys));
        hazard.at(Heading.HAZARD.in(keys));
        List<String> corner = header.cells().subList(0, labels + 1);
        expert.caption(corner);
        hazard.caption(corner);
    }

    private void caption(Row row) {
        boolean named = expert.caption(row.filled());
        if (!named && Labels.fold(row.filled().get(0)).startsWith(Heading.EXPERT.word())) {
            expert.reset();
        }
        if (!hazard.caption(row.filled()) && Labels.fold(row.filled().get(0)).startsWith(Heading.HAZARD.word())) {
            hazard.reset();
        }
    }

    private void compare(Row row) {
        if (!expert.isKnown()) {
            throw new InvalidInputException(sheet.place(row) + ": the matrix names none of the experts "
                    + book.experts().ids()
                    + "; put the id in its corner, in a row above it, or in a column headed 'expert'");
        }
        sheet.requireWithin(row, headerWidth);
        String who = expert.read(row);
        String under = book.comparesPerHazard() ? hazard.read(row) : null;
        String left = book.items().require(row.cell(labels));
        columns.forEach((column, right) -> {
            if (left.equals(right)) {
                checkDiagonal(new Cell.Pair(who, under, left, right), book, sheet, row, column);
            }
        });
        columns.forEach((column, right) -> {
            if (!left.equals(right)) {
                book.add(new Cell.Pair(who, under, left, right), sheet, row, column);
            }
        });
    }

    /** Anything but equality on the diagonal shows that the row is shifted, and all its values with it. */
    static void checkDiagonal(Cell.Pair diagonal, JudgementBook book, Sheet sheet, Row row, int column) {
        String text = row.cell(column);
        if (!Numbers.isMissing(text) && !text.equalsIgnoreCase("x") && !book.accepts(diagonal, text)) {
            throw new InvalidInputException(sheet.place(row, column) + ": " + diagonal.left()
                    + " against itself must be 1 or empty, not " + Names.quote(text) + "; is the row shifted?");
        }
    }
}

package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.InvalidInputException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Worksheets with one row for each rating or comparison. */
final class ListLayout {
    private final Header header;
    private final Sheet sheet;
    private final JudgementBook book;
    private final KeyColumn expert;
    private final KeyColumn hazard;

    private ListLayout(Header header, JudgementBook book) {
        this.header = header;
        this.book = book;
        sheet = header.sheet();
        expert = new KeyColumn(sheet, book.experts()).at(header.column(Heading.EXPERT));
        hazard = new KeyColumn(sheet, book.hazards()).at(header.column(Heading.HAZARD));
        sheet.rows().stream()
                .takeWhile(
                        row -> expert.column() < 0 && row.line() < header.row().line())
                .forEach(row -> expert.caption(row.filled()));
        if (!expert.isKnown()) {
            throw new InvalidInputException(
                    sheet.place(header.row()) + ": no column is headed 'expert', and the panel has several");
        }
    }

    /** Reads the sheet's ratings, if it has this layout. */
    static boolean readRatings(Sheet sheet, JudgementBook book, Consumer<String> notes) {
        Optional<Header> header = Header.find(sheet, Heading.HAZARD, Heading.CRITERION, Heading.VALUE);
        header.ifPresent(found -> new ListLayout(found, book).ratings(notes));
        return header.isPresent();
    }

    /** Reads the sheet's comparisons, if it has this layout. */
    static boolean readComparisons(Sheet sheet, JudgementBook book, Consumer<String> notes) {
        Optional<Header> header = Header.find(sheet, Heading.LEFT, Heading.RIGHT, Heading.VALUE);
        header.ifPresent(found -> new ListLayout(found, book).comparisons(notes));
        return header.isPresent();
    }

    private void ratings(Consumer<String> notes) {
        int criterion = header.column(Heading.CRITERION);
        read(notes, row -> new Cell.Rating(expert.read(row), hazard.read(row), id(book.criteria(), row, criterion)));
    }

    private void comparisons(Consumer<String> notes) {
        KeyColumn left = new KeyColumn(sheet, book.items()).at(header.column(Heading.LEFT));
        int right = header.column(Heading.RIGHT);
        read(
                notes,
                row -> new Cell.Pair(
                        expert.read(row), hazardOfPair(row), left.read(row), id(book.items(), row, right)));
    }

    private @Nullable String hazardOfPair(Row row) {
        if (book.comparesPerHazard()) {
            return hazard.read(row);
        }
        String text = row.cell(hazard.column());
        return Numbers.isMissing(text) ? null : book.hazards().find(text).orElse(text);
    }

    private String id(Roster roster, Row row, int column) {
        return roster.find(row.cell(column))
                .orElseThrow(() -> roster.unknown(row.cell(column)).at(sheet.place(row)));
    }

    private void read(Consumer<String> notes, Function<Row, Cell> cellOf) {
        int value = header.column(Heading.VALUE);
        for (Row row : Footers.strip(sheet, header.body(), book.hazards(), notes)) {
            header.requireWithin(row);
            Cell cell = cellOf.apply(row);
            if (cell instanceof Cell.Pair pair && pair.left().equals(pair.right())) {
                MatrixLayout.checkDiagonal(pair, book, sheet, row, value);
            } else {
                book.add(cell, sheet, row, value);
            }
        }
    }
}

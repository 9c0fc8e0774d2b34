package io.fleetrisk.formats.model;

import io.fleetrisk.formats.model.GridHeader.Label;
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
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Worksheets with a row for each hazard, and criteria, experts or both across. */
final class GridLayout {
    private final Sheet sheet;
    private final JudgementBook book;
    private final GridHeader header;
    private final Map<Integer, Label> columns = new LinkedHashMap<>();
    private final KeyColumn expert;
    private final KeyColumn hazard;
    private final KeyColumn criterion;

    private boolean hadHazard;

    private GridLayout(Sheet sheet, JudgementBook book, GridHeader header) {
        this.sheet = sheet;
        this.book = book;
        this.header = header;
        for (int column = 0; column < header.width(); column++) {
            Label own = GridHeader.label(header.lower().cell(column), book);
            if (!own.isEmpty()) {
                columns.put(column, own.and(GridHeader.label(header.group(column), book)));
            }
        }
        hazard = new KeyColumn(sheet, book.hazards()).at(hazardColumn());
        expert = new KeyColumn(sheet, book.experts()).at(keyColumn(Heading.EXPERT));
        criterion = new KeyColumn(sheet, book.criteria()).at(keyColumn(Heading.CRITERION));
        header.captions().forEach(row -> expert.caption(row.filled()));
    }

    /** Reads the sheet's ratings, if it has this layout. */
    static boolean read(Sheet sheet, JudgementBook book, Consumer<String> notes) {
        Optional<GridLayout> layout = GridHeader.find(sheet, book)
                .map(header -> new GridLayout(sheet, book, header))
                .filter(grid -> grid.hazard.column() >= 0);
        layout.ifPresent(grid -> grid.read(notes));
        return layout.isPresent();
    }

    /** Over the hazards, {@code Expert} is the caption of a two-row header's top row, not a column's heading. */
    private int keyColumn(Heading heading) {
        int column = header.column(heading, book);
        return column == hazard.column() ? -1 : column;
    }

    /** The column that names most hazards, whatever its heading. */
    private int hazardColumn() {
        int headed = header.column(Heading.HAZARD, book);
        int best = headed;
        long most = hazardsIn(headed);
        for (int column = 0; column < header.width() && (headed < 0 || hazardsIn(headed) == 0); column++) {
            if (!columns.containsKey(column) && hazardsIn(column) > most) {
                best = column;
                most = hazardsIn(column);
            }
        }
        return best;
    }

    private long hazardsIn(int column) {
        return header.body().stream()
                .limit(Header.DEPTH)
                .filter(row -> book.hazards().find(row.cell(column)).isPresent())
                .count();
    }

    private void read(Consumer<String> notes) {
        columns.forEach(this::requireComplete);
        IntStream.range(0, header.width()).forEach(column -> checkUnused(column, notes));
        for (Row row : Footers.strip(sheet, header.body(), book.hazards(), notes)) {
            boolean isCaption = row.filled().size() <= 2
                    && expert.column() < 0
                    && book.hazards().find(row.cell(hazard.column())).isEmpty()
                    && expert.caption(row.filled());
            if (!isCaption) {
                rate(row);
            }
        }
    }

    private void requireComplete(int column, Label label) {
        String place = sheet.place(header.upper(), column);
        boolean grouped = header.upper().width() > 0;
        if (label.expert() == null && (grouped || !expert.isKnown())) {
            throw grouped
                    ? book.experts().unknown(header.group(column)).at(place)
                    : new InvalidInputException(place + ": nothing says whose ratings these are; add a column headed"
                            + " 'expert', or a row of experts above the criteria");
        }
        if (label.criterion() == null && (grouped || !criterion.isKnown())) {
            throw book.criteria().unknown(header.group(column)).at(place);
        }
    }

    /** A column of ratings under a misspelt heading must not be dropped as if it held remarks. */
    private void checkUnused(int column, Consumer<String> notes) {
        if (columns.containsKey(column)
                || List.of(hazard.column(), expert.column(), criterion.column()).contains(column)
                || header.body().stream().allMatch(row -> row.cell(column).isEmpty())) {
            return;
        }
        String heading = header.lower().cell(column).isEmpty()
                ? header.upper().cell(column)
                : header.lower().cell(column);
        String place = sheet.place(header.lower(), column);
        boolean isRemark = heading.startsWith("#")
                || Labels.fold(heading).matches("no|nr|id|item|rpn|rank|total|sum|mean|average");
        if (!isRemark && holdsRatings(column)) {
            boolean ofExperts = columns.keySet().stream()
                    .anyMatch(used ->
                            GridHeader.label(header.lower().cell(used), book).criterion() == null);
            throw new InvalidInputException(place + ": "
                    + (ofExperts ? book.experts() : book.criteria())
                            .unknown(heading)
                            .reason() + " (start a heading with # to have its column ignored)");
        }
        if (!heading.startsWith("#") && hazardsIn(column) == 0) {
            notes.accept(place + ": ignored " + Names.quote(heading) + ", which names no criterion or expert");
        }
    }

    private boolean holdsRatings(int column) {
        String anyExpert = book.experts().ids().iterator().next();
        String anyHazard = book.hazards().ids().iterator().next();
        List<String> cells = header.body().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Numbers.isMissing(cell))
                .limit(Header.DEPTH)
                .toList();
        return book.criteria().ids().stream()
                .map(id -> new Cell.Rating(anyExpert, anyHazard, id))
                .anyMatch(cell -> 2
                                * cells.stream()
                                        .filter(text -> book.accepts(cell, text))
                                        .count()
                        > cells.size());
    }

    private void rate(Row row) {
        sheet.requireWithin(row, header.width());
        boolean mayBeMerged = hadHazard && (expert.column() >= 0 || criterion.column() >= 0);
        if (!mayBeMerged && row.cell(hazard.column()).isEmpty()) {
            throw book.hazards().unknown("").at(sheet.place(row));
        }
        hadHazard = true;
        String rated = hazard.read(row);
        columns.forEach((column, label) -> book.add(
                new Cell.Rating(
                        label.expert() != null ? label.expert() : expert.read(row),
                        rated,
                        label.criterion() != null ? label.criterion() : criterion.read(row)),
                sheet,
                row,
                column));
    }
}

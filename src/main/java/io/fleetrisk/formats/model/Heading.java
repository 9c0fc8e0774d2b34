package io.fleetrisk.formats.model;

import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.List;
import java.util.Locale;

/** The columns that worksheets and vessel lists have, whose headings are in the table under {@code list.}, best first. */
enum Heading {
    EXPERT,
    HAZARD,
    CRITERION,
    VALUE,
    LEFT,
    RIGHT,
    BELIEFS,
    VESSEL_ID,
    VESSEL_NAME,
    ASSESSMENTS,
    CLASS,
    IMO,
    MMSI;

    private List<String> words() {
        return List.copyOf(WordTable.HEADINGS.phrases("list." + name().toLowerCase(Locale.ROOT)));
    }

    /** The word that the docs use. */
    String word() {
        return words().get(0);
    }

    boolean matches(String text) {
        return words().contains(fold(text));
    }

    /** The column that this heads in a row, or -1. */
    int in(Row row) {
        List<String> cells = row.cells().stream().map(Heading::fold).toList();
        return words().stream()
                .mapToInt(cells::indexOf)
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** As {@link #in}, for a row known to be the header: it throws if two columns have the same heading. */
    int onlyIn(Sheet sheet, Row header) {
        int column = in(header);
        for (int other = column + 1; column >= 0 && other < header.width(); other++) {
            if (Labels.fold(header.cell(other)).equals(Labels.fold(header.cell(column)))) {
                throw new InvalidInputException(sheet.place(header) + ": columns " + Row.columnName(column) + " and "
                        + Row.columnName(other) + " are both headed " + Names.quote(header.cell(column)));
            }
        }
        return column;
    }

    private static String fold(String text) {
        return Labels.fold(Labels.withoutAsides(text));
    }
}

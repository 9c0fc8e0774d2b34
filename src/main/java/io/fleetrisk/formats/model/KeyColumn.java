package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whose, or about what, each row of a table is. A merged cell is saved as one value and then blanks, so a blank takes
 * the value above it. Without a column, the answer comes from a caption, the sheet's title or a roster of one.
 */
final class KeyColumn {
    private final Sheet sheet;
    private final Roster roster;
    private int column = -1;
    private @Nullable String current;

    KeyColumn(Sheet sheet, Roster roster) {
        this.sheet = sheet;
        this.roster = roster;
        current = named(List.of(sheet.title())).or(roster::sole).orElse(null);
    }

    /** Reads from this column from now on; -1 for none. */
    KeyColumn at(int newColumn) {
        column = newColumn;
        return this;
    }

    int column() {
        return column;
    }

    boolean isKnown() {
        return column >= 0 || current != null;
    }

    /** Takes up a caption such as {@code Expert: E2}, and says whether the cells held one. */
    boolean caption(List<String> cells) {
        Optional<String> named = named(cells);
        named.ifPresent(id -> current = id);
        return named.isPresent();
    }

    private Optional<String> named(List<String> cells) {
        List<String> ids = cells.stream()
                .flatMap(cell -> roster.findHeading(cell)
                        .map(Stream::of)
                        .orElseGet(() -> Stream.of(cell.split("[\\s,;:/()]+")).filter(roster.ids()::contains)))
                .distinct()
                .toList();
        return ids.size() == 1 ? Optional.of(ids.get(0)) : Optional.empty();
    }

    /** Forgets whose rows these are, so that a block with a misspelt caption is not taken for the one before it. */
    void reset() {
        current = roster.sole().orElse(null);
    }

    String read(Row row) {
        String text = row.cell(column);
        try {
            if (!text.isEmpty() || current == null) {
                current = roster.require(text);
            }
            return current;
        } catch (InvalidInputException e) {
            throw e.at(sheet.place(row));
        }
    }
}

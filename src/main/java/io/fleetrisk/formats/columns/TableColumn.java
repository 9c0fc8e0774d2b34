package io.fleetrisk.formats.columns;

import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.Names;
import java.util.List;
import java.util.function.Predicate;

/**
 * A column of a table, before it has a role.
 *
 * @param headings the ways to read its heading, which may run over several rows, from the shortest; at least one
 * @param groups the labels that span it, the nearest first
 * @param sample its first cells that hold something
 */
public record TableColumn(int index, List<String> headings, List<String> groups, List<String> sample) {
    /** The cells of a column in some rows, less the empty ones. */
    public static List<String> sample(List<Row> rows, int index) {
        return rows.stream()
                .map(row -> row.cell(index))
                .filter(cell -> !Numbers.isMissing(cell))
                .toList();
    }

    public String heading() {
        return headings.get(0);
    }

    /** Whether it has cells, and half or more of them pass. */
    public boolean mostly(Predicate<String> test) {
        return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
    }

    /** Such as {@code 'Sev' (column C)}. */
    public String describe() {
        return Names.quote(heading()) + " (column " + Row.columnName(index) + ")";
    }
}

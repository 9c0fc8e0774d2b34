package io.fleetrisk.formats.report;

import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Names;
import java.util.List;
import java.util.Locale;

/** How the cells of a table are shown to a reader. */
final class CellText {
    private CellText() {}

    /** Three decimals, or three digits and an exponent where those would show nothing. */
    static String show(Object cell) {
        if (!(cell instanceof Double number)) {
            return Names.printable(cell.toString());
        }
        double size = Math.abs(number);
        boolean extreme = size >= 1e6 || (size < 0.001 && size > 1e-12);
        return String.format(Locale.ROOT, extreme ? "%.2e" : "%.3f", size <= 1e-12 ? 0.0 : number);
    }

    /** Whether a column holds numbers and nothing else, and so aligns to the right. */
    static boolean isNumeric(Table table, int column) {
        List<Object> cells = table.rows().stream()
                .map(row -> row.get(column))
                .filter(cell -> !cell.equals(""))
                .toList();
        return !cells.isEmpty() && cells.stream().allMatch(Number.class::isInstance);
    }

    /** A heading from a key: {@code Lower bound} from {@code lowerBound}. */
    static String heading(String key) {
        String words = key.replaceAll("(?<=[a-z])(?=[A-Z\\d])", " ").toLowerCase(Locale.ROOT);
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }
}

package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.Names;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Remarks under a table, such as who approved it. */
final class Footers {
    private static final Pattern DELIMITED = Pattern.compile("(?s)(?:[^,;\\t]*[,;\\t](?! )){2}.*");

    private Footers() {}

    /** The rows less those at the end that hold one cell of prose. A row saved with another delimiter is not prose. */
    static List<Row> strip(Sheet sheet, List<Row> rows, Roster known, Consumer<String> notes) {
        int end = rows.size();
        while (end > 0 && isRemark(rows.get(end - 1), known)) {
            end--;
        }
        rows.subList(end, rows.size())
                .forEach(row -> notes.accept(sheet.place(row) + ": skipped the remark "
                        + Names.quote(row.filled().get(0))));
        return rows.subList(0, end);
    }

    private static boolean isRemark(Row row, Roster known) {
        String first = row.filled().get(0);
        return row.filled().size() == 1
                && first.contains(" ")
                && known.find(first).isEmpty()
                && !DELIMITED.matcher(first).matches();
    }
}

package io.fleetrisk.methods.shared;

import io.fleetrisk.methods.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds a {@link Table}. An array or list among the columns or cells is spread over several. */
public final class TableBuilder {
    private final String id;
    private final String title;
    private final String note;
    private final List<String> columns = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();

    public TableBuilder(String id, String title, String note) {
        this.id = id;
        this.title = title;
        this.note = note;
    }

    public TableBuilder columns(Object... names) {
        spread(names).forEach(name -> columns.add(name.toString()));
        return this;
    }

    public void row(Object... cells) {
        List<Object> row = spread(cells);
        if (row.size() != columns.size()) {
            throw new IllegalArgumentException(row.size() + " cells under the " + columns.size() + " columns of " + id);
        }
        rows.add(row);
    }

    public Table build() {
        return new Table(id, title, note, List.copyOf(columns), List.copyOf(rows));
    }

    private static List<Object> spread(Object[] parts) {
        List<Object> cells = new ArrayList<>();
        for (Object part : parts) {
            if (part instanceof double[] numbers) {
                Arrays.stream(numbers).forEach(cells::add);
            } else if (part instanceof List<?> list) {
                cells.addAll(list);
            } else {
                cells.add(part);
            }
        }
        return List.copyOf(cells);
    }
}

package io.fleetrisk.formats.report;

import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table in lines of a given width. Text wraps within its column. Columns that still do not fit go on in a further block,
 * under those that say which row is which.
 */
final class TextGrid {
    private static final int GAP = 2;

    /** Text this narrow is hard to read if it is wrapped further. */
    private static final int NARROWEST_TEXT = 16;

    private static final int READABLE_TEXT = 20;

    /** The heading and then the cells, with the width that they would like and the least that they can do with. */
    private record Column(List<String> cells, boolean numeric, int natural, int least) {
        static Column of(Table table, int position, int widest) {
            String heading = Names.printable(table.columns().get(position));
            List<String> body = table.rows().stream()
                    .map(row -> CellText.show(row.get(position)))
                    .toList();
            List<String> cells =
                    Stream.concat(Stream.of(heading), body.stream()).toList();
            boolean numeric = CellText.isNumeric(table, position);
            int ofBody = greatest(body, TextWidth::of);
            int least = Math.max(Math.min(ofBody, NARROWEST_TEXT), greatest(cells, TextWidth::longestWord));
            return new Column(
                    cells,
                    numeric,
                    greatest(cells, TextWidth::of),
                    Math.max(numeric ? ofBody : 0, Math.min(least, widest)));
        }

        private static int greatest(List<String> cells, ToIntFunction<String> width) {
            return cells.stream().mapToInt(width).max().orElse(0);
        }
    }

    private TextGrid() {}

    static List<String> lines(Table table, int width) {
        List<Column> columns = IntStream.range(0, table.columns().size())
                .mapToObj(position -> Column.of(table, position, (width - GAP) / 2))
                .toList();
        if (leastWidth(columns, 1) <= width) {
            return block(columns, leastWidth(columns, GAP) <= width ? GAP : 1, width);
        }
        List<String> lines = new ArrayList<>();
        List<Column> keys = columns.subList(0, keyCount(columns, width));
        List<Column> block = new ArrayList<>(keys);
        for (Column column : columns.subList(keys.size(), columns.size())) {
            if (block.size() > keys.size() && leastWidth(block, GAP) + GAP + column.least() > width) {
                lines.addAll(block(block, GAP, width));
                lines.add("");
                block = new ArrayList<>(keys);
            }
            block.add(column);
        }
        lines.addAll(block(block, GAP, width));
        return lines;
    }

    /** The fewest leading columns that tell the rows apart, as far as half a line holds them. */
    private static int keyCount(List<Column> columns, int width) {
        int count = 1;
        while (!identify(columns.subList(0, count))
                && leastWidth(columns.subList(0, count + 1), GAP) <= (width - GAP) / 2) {
            count++;
        }
        return count;
    }

    /** A rank is no name for a row, even where no two rows share one. */
    private static boolean identify(List<Column> keys) {
        int rows = keys.get(0).cells().size();
        long distinct = IntStream.range(0, rows)
                .mapToObj(row -> keys.stream().map(key -> key.cells().get(row)).toList())
                .distinct()
                .count();
        return distinct == rows && !keys.stream().allMatch(Column::numeric);
    }

    private static int leastWidth(List<Column> columns, int gap) {
        return columns.stream().mapToInt(column -> column.least() + gap).sum() - gap;
    }

    private static List<String> block(List<Column> columns, int gap, int width) {
        int[] widths = widths(columns, width - leastWidth(columns, gap));
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < columns.get(0).cells().size(); row++) {
            List<List<String>> cells = new ArrayList<>();
            for (int at = 0; at < widths.length; at++) {
                cells.add(TextWidth.wrap(columns.get(at).cells().get(row), widths[at]));
            }
            int height = cells.stream().mapToInt(List::size).max().orElse(0);
            for (int line = 0; line < height; line++) {
                StringJoiner text = new StringJoiner(" ".repeat(gap));
                for (int at = 0; at < widths.length; at++) {
                    // A heading rests on its column; a cell hangs from the top of its row.
                    int own = row == 0 ? line - height + cells.get(at).size() : line;
                    String part = own >= 0 && own < cells.get(at).size()
                            ? cells.get(at).get(own)
                            : "";
                    String padding = " ".repeat(Math.max(0, widths[at] - TextWidth.of(part)));
                    text.add(columns.get(at).numeric() ? padding + part : part + padding);
                }
                lines.add(text.toString().stripTrailing());
            }
        }
        return lines;
    }

    /** Spare room goes evenly to the text that wants it, but a heading is put on one line before text grows wider than reads well. */
    private static int[] widths(List<Column> columns, int spare) {
        int[] widths = columns.stream().mapToInt(Column::least).toArray();
        Comparator<Integer> neediest =
                Comparator.comparingInt(at -> columns.get(at).numeric() ? READABLE_TEXT : widths[at]);
        for (int left = spare; left > 0; left--) {
            int room = left;
            Optional<Integer> next = IntStream.range(0, widths.length)
                    .filter(at -> widths[at] < columns.get(at).natural())
                    .filter(at -> !columns.get(at).numeric() || columns.get(at).natural() - widths[at] <= room)
                    .boxed()
                    .min(neediest);
            if (next.isEmpty()) {
                break;
            }
            widths[next.get()]++;
        }
        return widths;
    }
}

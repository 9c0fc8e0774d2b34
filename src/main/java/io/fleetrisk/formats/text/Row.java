package io.fleetrisk.formats.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of a sheet that holds something. Its cells are trimmed, and those after the last filled one are dropped.
 *
 * @param line where it starts in the file, from 1; in a workbook, the row number
 */
public record Row(long line, List<String> cells) {
    private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u200E\\u200F\\u2060\\u00AD\\x1A\\x00]");
    private static final Pattern WIDE_SPACE = Pattern.compile("[\\u00A0\\u2007\\u2009\\u202F\\u3000]");

    public Row {
        cells = List.copyOf(cells);
    }

    static Row of(long line, Iterable<String> raw) {
        List<String> cells = new ArrayList<>();
        raw.forEach(cell -> cells.add(clean(cell)));
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return new Row(line, cells.subList(0, width));
    }

    private static String clean(String raw) {
        String text = raw;
        if (!isPlainAscii(raw)) {
            text = WIDE_SPACE.matcher(INVISIBLE.matcher(raw).replaceAll("")).replaceAll(" ");
            text = Normalizer.normalize(text, Normalizer.Form.NFC);
        }
        text = text.strip();
        // ="007" is how exporters keep a spreadsheet from dropping the zeros.
        boolean guarded = text.length() > 2 && text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1;
        return guarded ? text.substring(2, text.length() - 1) : text;
    }

    private static boolean isPlainAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    /** The text in a column, counted from 0; empty where the row has no such column, as for -1. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public int width() {
        return cells.size();
    }

    /** The cells that hold something. */
    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Whether it starts with {@code #}, and that is not a heading or an id. */
    public boolean isComment() {
        String first = filled().get(0);
        return first.startsWith("# ") || (first.startsWith("#") && filled().size() == 1);
    }

    /** The row with one cell emptied. */
    public Row without(int column) {
        return new Row(
                line,
                IntStream.range(0, width())
                        .mapToObj(i -> i == column ? "" : cell(i))
                        .toList());
    }

    /** A column's name as a spreadsheet shows it: A for 0, AA for 26. */
    public static String columnName(int column) {
        return (column < 26 ? "" : columnName(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}

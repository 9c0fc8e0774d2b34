package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Undoes what a locale or a spreadsheet did to a judgement, so that every saved form gives the same text. */
public final class CellValues {
    private static final String MONTH =
            "(?:jan|feb|f[eé]v|m[aä]r|mrz|mrt|a[pvb]r|ma[yij]|mei|mag|ju[nli]|giu|lug|a[ug][go]|ao[uû]|se[pt]|o[ckut]t|nov|d[eéi][czs]|ene|gen)\\p{L}{0,6}\\.?";
    private static final Pattern DATE =
            Pattern.compile("(?iu)\\d{1,4}([-/.])\\d{1,2}\\1\\d{1,4}(?:[T ][\\d:. APM]+)?|\\d{1,2}[-/. ]{1,2}" + MONTH
                    + "(?:[-/. ]\\d{2,4})?|" + MONTH + "[-/. ]\\d{1,4}|\\d{1,2}月\\d{1,2}日");

    /** Days since 1900 from 1995 to 2064: a date whose format was then cleared. */
    private static final Pattern DATE_SERIAL = Pattern.compile("(?:3[5-9]|[45]\\d)\\d{3}");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\d.],?)(\\d+),(\\d+)(?![.,]?\\d)");
    private static final Pattern OPENS = Pattern.compile("[(\\[<⟨]+\\s*[\\d.][^)\\]>⟩]*");
    private static final Pattern CLOSES = Pattern.compile("[\\d. ]+[)\\]>⟩]+");

    private CellValues() {}

    static String normalise(String written) {
        // The usual ways to keep a spreadsheet from making a date of 1/3 are '1/3, =1/3 and 0 1/3.
        String text = Labels.oneLine(written)
                .replaceFirst("^(?:['=]|0 )(?=\\d+ ?/ ?\\d+$)", "")
                .replaceAll("(?<=\\d) ?/ ?(?=\\d)", "/");
        // No scale reaches a thousand, so 3,125 is a decimal.
        OptionalDouble number = Numbers.POINT.tryParse(text.replace(',', '.'));
        if (number.isPresent()) {
            return Numbers.format(number.getAsDouble());
        }
        // In (6,5; 8; 9,5) the commas are decimal marks. Where only commas part the numbers, the method decides.
        boolean partedOtherwise = text.contains(";") || text.contains(":");
        return partedOtherwise ? DECIMAL_COMMA.matcher(text).replaceAll("$1.$2").replaceAll(" ?; ?", ", ") : text;
    }

    public static boolean looksLikeDate(String text) {
        return DATE.matcher(text).matches() || DATE_SERIAL.matcher(text).matches();
    }

    /** The sheet with each unquoted {@code (6, 8, 9)}, which the delimiter split, as one cell again. */
    static Sheet rejoinShapes(Sheet sheet) {
        return sheet.delimiter() == ',' || sheet.delimiter() == ';'
                ? sheet.withRows(sheet.rows().stream()
                        .map(row -> rejoin(row, sheet.delimiter()))
                        .toList())
                : sheet;
    }

    private static Row rejoin(Row row, char delimiter) {
        List<String> cells = new ArrayList<>();
        int from = 0;
        while (from < row.width()) {
            int to = OPENS.matcher(row.cell(from)).matches() ? closing(row, from) : from;
            cells.add(
                    to == from
                            ? row.cell(from)
                            : String.join(delimiter + " ", row.cells().subList(from, to + 1)));
            from = to + 1;
        }
        return cells.size() == row.width() ? row : new Row(row.line(), cells);
    }

    private static int closing(Row row, int from) {
        return IntStream.rangeClosed(from + 1, from + 3)
                .filter(column ->
                        CLOSES.matcher(row.cell(column).replace(',', '.')).matches())
                .findFirst()
                .orElse(from);
    }
}

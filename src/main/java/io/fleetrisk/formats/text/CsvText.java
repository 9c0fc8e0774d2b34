package io.fleetrisk.formats.text;

import io.fleetrisk.model.Names;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV that is safe to open in a spreadsheet. */
public final class CsvText {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;

    /** Where semicolons separate cells, a spreadsheet starts a new cell inside our text, so those are guarded too. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|;)(?=[\\s\"\\u00A0]*[=+@\\-\\uFF1D\\uFF0B\\uFF0D\\uFF20])");

    private CsvText() {}

    /** Numbers are written in full. Text that would be taken for a formula gets an apostrophe in front. */
    public static String of(List<String> columns, List<List<Object>> rows) {
        StringBuilder text = new StringBuilder(line(columns));
        rows.forEach(row -> text.append(line(row)));
        return text.toString();
    }

    public static String line(List<?> cells) {
        return FORMAT.format(cells.stream().map(CsvText::cell).toArray()) + "\n";
    }

    private static String cell(Object value) {
        return value instanceof Number number
                ? Numbers.format(number.doubleValue())
                : FORMULA.matcher(Names.printable(value.toString())).replaceAll("$1'");
    }
}

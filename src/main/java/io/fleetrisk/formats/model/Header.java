package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.InvalidInputException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The header of a plain table, found below any title rows.
 *
 * @param row its headings; those that ran over two rows are joined
 * @param body the rows below it, less comments and repeats of the header
 */
record Header(Sheet sheet, Row row, List<Row> body) {
    /** How far down a header is looked for. */
    static final int DEPTH = 60;

    /** The first row, or pair of rows, that has all these headings. */
    static Optional<Header> find(Sheet sheet, Heading... needed) {
        List<Row> rows = sheet.rows();
        for (int i = 0; i < Math.min(rows.size(), DEPTH); i++) {
            List<Row> candidates =
                    i == 0 ? List.of(rows.get(i)) : List.of(rows.get(i), joined(rows.get(i - 1), rows.get(i)));
            for (Row header : candidates) {
                if (Stream.of(needed).allMatch(heading -> heading.in(header) >= 0)) {
                    List<Row> body = rows.subList(i + 1, rows.size()).stream()
                            .filter(row -> !row.isComment() && !row.cells().equals(header.cells()))
                            .toList();
                    return Optional.of(new Header(sheet, header, body));
                }
            }
        }
        return Optional.empty();
    }

    private static Row joined(Row upper, Row lower) {
        return new Row(
                lower.line(),
                IntStream.range(0, Math.max(upper.width(), lower.width()))
                        .mapToObj(column -> (upper.cell(column) + " " + lower.cell(column)).strip())
                        .toList());
    }

    /** The fault of a sheet in which {@link #find} found nothing: it names what the likeliest header lacks. */
    static InvalidInputException missing(Sheet sheet, String expected, Heading... needed) {
        Row likeliest = sheet.rows().stream()
                .limit(DEPTH)
                .max(Comparator.comparingLong(row -> Stream.of(needed)
                        .filter(heading -> heading.in(row) >= 0)
                        .count()))
                .orElseThrow();
        List<String> lacking = Stream.of(needed)
                .filter(heading -> heading.in(likeliest) < 0)
                .map(Heading::word)
                .toList();
        return new InvalidInputException(sheet.place(likeliest) + ": "
                + (lacking.size() < needed.length
                        ? "no column is headed '" + String.join("' or '", lacking) + "'"
                        : "no header found")
                + "; expected " + expected);
    }

    int column(Heading heading) {
        return heading.onlyIn(sheet, row);
    }

    void requireWithin(Row data) {
        sheet.requireWithin(data, row.width());
    }
}

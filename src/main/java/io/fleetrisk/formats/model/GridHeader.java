package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.Limits;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The header of a grid of ratings: one or two rows that name criteria, experts or both.
 *
 * @param upper the row that groups the columns, with merged cells filled in; it has no cells if the header is one row
 * @param captions the rows above the header
 */
record GridHeader(Row upper, Row lower, List<Row> captions, List<Row> body) {
    private static final Pattern JOINT = Pattern.compile("[\\s_/:.,|\u2013-]+");

    /** What a column's headings say of its ratings. */
    record Label(@Nullable String expert, @Nullable String criterion) {
        static final Label NONE = new Label(null, null);

        Label and(Label other) {
            return new Label(expert == null ? other.expert : expert, criterion == null ? other.criterion : criterion);
        }

        boolean isEmpty() {
            return expert == null && criterion == null;
        }
    }

    /**
     * Of the rows above the first hazard, the one with the hazards' heading, or else with most criteria or experts. Its
     * neighbour belongs to it if that names the other of the two.
     */
    static Optional<GridHeader> find(Sheet sheet, JudgementBook book) {
        List<Row> rows = sheet.rows().stream().filter(row -> !row.isComment()).toList();
        int best = -1;
        long most = 0;
        int end = 0;
        for (; end < Math.min(rows.size(), Header.DEPTH) && !(best >= 0 && isData(rows.get(end), book)); end++) {
            Row row = rows.get(end);
            long count = labels(row, book).count() + (Heading.HAZARD.in(row) >= 0 ? Integer.MAX_VALUE : 0);
            if (count > most && labels(row, book).findAny().isPresent() && !isData(row, book)) {
                best = end;
                most = count;
            }
        }
        if (best < 0) {
            return Optional.empty();
        }
        boolean below = best + 1 < end
                && rows.get(best + 1).cell(Heading.HAZARD.in(rows.get(best))).isEmpty()
                && !(Heading.HAZARD.in(rows.get(best)) >= 0
                        && book.experts()
                                .find(rows.get(best + 1).cell(Heading.EXPERT.in(rows.get(best))))
                                .isPresent())
                && groups(rows.get(best), rows.get(best + 1), book);
        int last = below ? best + 1 : best;
        int first = !below && best > 0 && groups(rows.get(best - 1), rows.get(best), book) ? best - 1 : best;
        Row upper = first == last ? new Row(rows.get(last).line(), List.of()) : rows.get(first);
        List<List<String>> own =
                rows.subList(first, last + 1).stream().map(Row::cells).toList();
        List<Row> body = rows.subList(last + 1, rows.size()).stream()
                .filter(row -> !own.contains(row.cells()))
                .toList();
        return Optional.of(new GridHeader(upper, rows.get(last), rows.subList(0, first), body));
    }

    private static boolean isData(Row row, JudgementBook book) {
        return row.filled().size() > 1
                && row.cells().stream()
                        .anyMatch(cell -> book.hazards().find(cell).isPresent()
                                && book.experts().find(cell).isEmpty()
                                && book.criteria().find(cell).isEmpty());
    }

    /** Whether one row names experts and the other criteria. A lone expert over distinct criteria is only a caption. */
    private static boolean groups(Row upper, Row lower, JudgementBook book) {
        List<Label> above = labels(upper, book).toList();
        List<Label> under = labels(lower, book).toList();
        return !above.isEmpty()
                && !under.isEmpty()
                && (above.get(0).expert() == null) != (under.get(0).expert() == null)
                && (above.size() > 1
                        || under.stream().distinct().count() < under.size()
                        || above.get(0).expert() == null);
    }

    private static Stream<Label> labels(Row row, JudgementBook book) {
        return row.cells().stream().map(cell -> label(cell, book)).filter(label -> !label.isEmpty());
    }

    /** What one heading names: a criterion, an expert, or both, as {@code E1 S} and {@code Severity (E1)} do. */
    static Label label(String text, JudgementBook book) {
        if (text.isEmpty() || text.length() > Limits.TEXT_LENGTH) {
            return Label.NONE;
        }
        Matcher joint = JOINT.matcher(text);
        while (joint.find()) {
            String one = text.substring(0, joint.start());
            String other = text.substring(joint.end());
            Label both = new Label(
                    book.experts()
                            .find(one)
                            .or(() -> book.experts().find(other))
                            .orElse(null),
                    book.criteria()
                            .find(other)
                            .or(() -> book.criteria().find(one))
                            .orElse(null));
            if (both.expert() != null && both.criterion() != null) {
                return both;
            }
        }
        return new Label(
                book.experts().findHeading(text).orElse(null),
                book.criteria().findHeading(text).orElse(null));
    }

    int width() {
        return Math.max(upper.width(), lower.width());
    }

    /** The heading above a column's own. A merged cell is saved in the first of its columns. */
    String group(int column) {
        int first = column;
        while (first >= 0 && upper.cell(first).isEmpty()) {
            first--;
        }
        return upper.cell(first);
    }

    /** The column with this heading in either row, or -1. */
    int column(Heading heading, JudgementBook book) {
        return IntStream.of(heading.in(lower), heading.in(upper))
                .filter(column -> column >= 0 && label(lower.cell(column), book).isEmpty())
                .findFirst()
                .orElse(-1);
    }
}

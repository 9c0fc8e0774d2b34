package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the failures among a sheet's rows from its section titles, sums, signatures and further tables. */
final class FailureLines {
    private final FmeaLayout layout;
    private final Sheet sheet;
    private final Consumer<String> notes;
    private final List<Row> rows;
    private final List<FailureLine> lines = new ArrayList<>();
    private final boolean shoutsFailures;
    private final boolean hasSections;
    private @Nullable FailureLine above;

    private FailureLines(FmeaLayout layout, Consumer<String> notes) {
        this.layout = layout;
        this.notes = notes;
        sheet = layout.header().sheet();
        rows = layout.header().body();
        shoutsFailures = rows.stream().filter(this::isRated).map(this::mode).noneMatch(FailureLines::hasLowerCase);
        List<Integer> titles = IntStream.range(0, rows.size() - 1)
                .filter(i ->
                        rows.get(i).filled().size() == 1 && !mode(rows.get(i)).isEmpty() && isRated(rows.get(i + 1)))
                .boxed()
                .toList();
        hasSections = titles.size() > 1 && titles.get(0) == 0;
    }

    /** The lines that name a failure or carry on the one above. */
    static List<FailureLine> read(FmeaLayout layout, Consumer<String> notes) {
        FailureLines reader = new FailureLines(layout, notes);
        for (int i = 0; i < reader.rows.size() && !reader.startsAnotherTable(i); i++) {
            reader.take(i);
        }
        List<Long> filled = reader.lines.stream()
                .filter(FailureLine::borrowsARating)
                .map(line -> line.row().line())
                .toList();
        if (!filled.isEmpty()) {
            notes.accept(reader.sheet.name()
                    + ": took blank ratings for merged cells, and filled them from above, on lines " + filled);
        }
        return reader.lines;
    }

    private void take(int index) {
        Row row = rows.get(index);
        String first = row.filled().get(0);
        if (layout.header().isRepeat(row)
                || (row.isComment() && !isRated(row))
                || (index == 0 && numbersTheColumns(row))) {
            return;
        }
        if (WordTable.CELLS.has("summary", first) && (mode(row).equals(first) || !hasLetter(mode(row)))) {
            notes.accept(sheet.place(row) + ": skipped the summary row");
        } else if (!isRated(row) && isTitle(index)) {
            notes.accept(sheet.place(row) + ": skipped " + Names.quote(first)
                    + ", which is a title or a remark and not a failure");
            above = new FailureLine(layout, row.without(layout.column(ColumnRole.MODE)), null);
        } else if (isRated(row) || !mode(row).isEmpty()) {
            add(row);
        } else if (!row.cell(layout.column(ColumnRole.CAUSE)).isEmpty()
                || row.filled().size() == 1) {
            notes.accept(sheet.place(row) + ": skipped, as it has no failure mode and no rating");
            if (layout.all(ColumnRole.ITEM).stream()
                    .anyMatch(item -> !row.cell(item.index()).isEmpty())) {
                above = new FailureLine(layout, row, above);
            }
        }
    }

    private void add(Row row) {
        layout.header().requireUnshifted(row);
        if (lines.size() == Limits.HAZARDS * (layout.has(ColumnRole.EXPERT) ? Limits.EXPERTS : 1)) {
            throw new InvalidInputException(sheet.place(row) + ": the sheet passes the limit of " + Limits.HAZARDS
                    + " failure modes; split it by system");
        }
        FailureLine line = new FailureLine(layout, row, above);
        if (line.failure().isEmpty()) {
            throw new InvalidInputException(sheet.place(row) + ": the row has ratings but no failure mode");
        }
        if (line.text(ColumnRole.MODE).isEmpty()) {
            notes.accept(sheet.place(row) + ": the item has no failure mode, so its failure is named "
                    + Names.quote(line.failure()));
        }
        lines.add(line);
        above = line;
    }

    private String mode(Row row) {
        return row.cell(layout.column(ColumnRole.MODE));
    }

    private Stream<String> ratings(Row row) {
        return layout.ratings().map(match -> sheet.origin(row, match.index()).cell(match.index()));
    }

    private boolean isRated(Row row) {
        return ratings(row).anyMatch(cell -> !cell.isEmpty());
    }

    private static boolean hasLetter(String text) {
        return text.codePoints().anyMatch(Character::isLetter);
    }

    private static boolean hasLowerCase(String text) {
        return text.codePoints().anyMatch(Character::isLowerCase);
    }

    /** In doubt a lone cell is a failure that nobody has rated, since that is shown. */
    private boolean isTitle(int index) {
        Row row = rows.get(index);
        String text = mode(row);
        String first = row.filled().get(0);
        return (WordTable.CELLS.starts("signature", first)
                        && (first.matches("(?is).*(?::| by\\b).*") || WordTable.CELLS.has("signature", first)))
                || (row.filled().size() == 1
                        && !text.isEmpty()
                        && (text.endsWith(":")
                                || text.codePoints().noneMatch(Character::isLetterOrDigit)
                                || (!shoutsFailures
                                        && !hasLowerCase(text)
                                        && text.codePoints().anyMatch(Character::isUpperCase))
                                || (hasSections && index + 1 < rows.size() && isRated(rows.get(index + 1)))));
    }

    private static boolean numbersTheColumns(Row row) {
        List<String> cells = row.filled();
        return cells.size() > 3
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i + 1)));
    }

    /** Another table starts with words where the ratings should be: headings that are known, or any after a gap if no failure follows. */
    private boolean startsAnotherTable(int index) {
        Row row = rows.get(index);
        if (lines.isEmpty()
                || row.filled().size() < 2
                || layout.header().isRepeat(row)
                || row.cells().stream().anyMatch(RatingCell::isPlainRating)) {
            return false;
        }
        Row before = rows.get(index - 1);
        boolean apart = before.filled().size() == 1
                || row.line()
                        > before.line()
                                + 1
                                + String.join("", before.cells())
                                        .chars()
                                        .filter(c -> c == '\n')
                                        .count();
        long headings = row.filled().stream()
                .filter(cell -> Headings.inSheet(cell).stream().anyMatch(fit -> fit.kind() == Fit.Kind.WHOLE))
                .count();
        boolean another = (headings >= (apart ? 2 : 3)
                        && 2 * headings >= row.filled().size())
                || (apart
                        && ratings(row).anyMatch(cell -> !RatingCell.isUnrated(cell) && !RatingCell.mayBeRating(cell))
                        && !holdsFailures(index));
        if (another) {
            String note =
                    sheet.place(row) + ": another table starts here, and it and the rest of the sheet were not read";
            notes.accept(holdsFailures(index) ? Notes.warning(note) : note);
        }
        return another;
    }

    private boolean holdsFailures(int below) {
        return rows.subList(below + 1, rows.size()).stream()
                .anyMatch(row -> ratings(row).filter(RatingCell::isPlainRating).count() >= 2
                        && !RatingCell.isPlainRating(mode(row)));
    }
}

package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header of an FMEA sheet, which may stand under a title block and run over several rows. */
final class FmeaHeader {
    private static final int DEPTH = 60;
    private static final int TALLEST = 4;
    private static final int WIDEST = 200;
    private static final List<ColumnRole> NEEDED = List.of(ColumnRole.MODE, ColumnRole.SEVERITY, ColumnRole.OCCURRENCE);

    private final Sheet sheet;
    private final int last;
    private final List<Row> stack;
    private final int width;
    private final ColumnRoles roles;

    /** Takes the rows down to the one at index {@code last} for the header. */
    private FmeaHeader(Sheet sheet, int last, SheetRules rules, ColumnChoices choices) {
        this.sheet = sheet;
        this.last = last;
        int first = last;
        while (first > 0 && last - first + 1 < TALLEST && !isData(sheet.rows().get(first - 1))) {
            first--;
        }
        stack = sheet.rows().subList(first, last + 1);
        width = stack.stream().mapToInt(Row::width).max().orElse(0);
        List<Row> sample =
                body().stream().limit(DEPTH).filter(row -> !isRepeat(row)).toList();
        roles = new ColumnRoles(
                IntStream.range(0, Math.min(width, WIDEST))
                        .mapToObj(index -> column(index, sample))
                        .toList(),
                rules,
                choices);
    }

    /** The sheet's header if it has one, or else the rows that come nearest. */
    static FmeaHeader find(Sheet sheet, ColumnChoices choices) {
        SheetRules rules = new SheetRules();
        FmeaHeader best = new FmeaHeader(sheet, 0, rules, choices);
        int named = 0;
        for (int last = 1; last < Math.min(sheet.rows().size(), DEPTH); last++) {
            Row row = sheet.rows().get(last);
            if (best.isWhole() && best.ratings(row).anyMatch(RatingCell::isPlainRating)) {
                break;
            }
            if (!choices.named().isEmpty()
                    || row.filled().stream()
                            .limit(DEPTH)
                            .flatMap(cell -> rules.fits(cell).stream())
                            .anyMatch(fit -> NEEDED.contains(fit.role()))) {
                named = last;
            }
            if (!isData(row) && last - named < TALLEST) {
                FmeaHeader next = new FmeaHeader(sheet, last, rules, choices);
                // A legend of the scales may stand above the header.
                if (next.lacks() < best.lacks()
                        || (next.isWhole() && (next.endsInHeadings() || next.continues(best)))) {
                    best = next;
                }
            }
        }
        return best;
    }

    private static boolean isData(Row row) {
        return row.cells().stream()
                        .limit(WIDEST)
                        .filter(RatingCell::isBareRating)
                        .count()
                >= 2;
    }

    /** A column's heading is its cells from some row of the stack down, or its last cell after the label that spans it. */
    private TableColumn column(int index, List<Row> sample) {
        Set<String> headings = new LinkedHashSet<>();
        List<String> groups = new ArrayList<>();
        String heading = "";
        for (int row = stack.size() - 1; row >= 0; row--) {
            String label = heading.isEmpty() ? "" : spanning(row, index);
            heading = Labels.oneLine(stack.get(row).cell(index) + " " + heading).strip();
            headings.add(heading);
            if (!label.isEmpty()) {
                groups.add(label);
                if (groups.size() == 1 && stack.get(row).cell(index).isEmpty()) {
                    headings.add(label + " " + heading);
                }
            }
        }
        headings.removeIf(text -> text.isEmpty() || text.length() > Limits.TEXT_LENGTH);
        return new TableColumn(
                index,
                headings.isEmpty() ? List.of("") : List.copyOf(headings),
                groups,
                TableColumn.sample(sample, index));
    }

    /** A label that is merged across columns stands in the first. One with nothing under it spans none, nor does a title block's. */
    private String spanning(int row, int index) {
        int from = index;
        while (from > 0 && stack.get(row).cell(from).isEmpty()) {
            from--;
        }
        String label = Labels.oneLine(stack.get(row).cell(from));
        int start = from;
        boolean spans = stack.subList(row + 1, stack.size()).stream()
                .anyMatch(below -> !below.cell(start).isEmpty());
        boolean inTitle = label.endsWith(":")
                || stack.get(row).cell(from - 1).endsWith(":")
                || label.length() > Limits.TEXT_LENGTH;
        return spans && !inTitle ? label : "";
    }

    private boolean endsInHeadings() {
        Row row = stack.get(stack.size() - 1);
        return Stream.of(ColumnRole.SEVERITY, ColumnRole.OCCURRENCE)
                .flatMap(role -> roles.best(role).stream())
                .allMatch(match -> match.heading().equals(Labels.oneLine(row.cell(match.index())))
                        && (match.fit().kind() != Fit.Kind.CHOSEN
                                || !(RatingCell.isUnrated(match.heading())
                                        || RatingCell.isPlainRating(match.heading()))));
    }

    /** Whether the last row only adds to the headings above it, as a row of scales or of experts does. */
    private boolean continues(FmeaHeader above) {
        Row row = stack.get(stack.size() - 1);
        return above.last == last - 1
                && above.ratings(row).anyMatch(cell -> !RatingCell.isUnrated(cell))
                && roles.best(ColumnRole.MODE)
                        .filter(match -> match.fit().kind() != Fit.Kind.START
                                && (match.fit().kind() != Fit.Kind.CHOSEN
                                        || row.cell(match.index()).isEmpty()))
                        .isPresent();
    }

    /** The needed columns that it lacks. */
    List<ColumnRole> missing() {
        return NEEDED.stream().filter(role -> roles.all(role).isEmpty()).toList();
    }

    boolean isWhole() {
        return missing().isEmpty() && roles.faults().isEmpty();
    }

    /** How far it is from a whole header with a detection column. */
    int lacks() {
        return 2 * (missing().size() + roles.faults().size())
                + (roles.all(ColumnRole.DETECTION).isEmpty() ? 1 : 0);
    }

    /** Throws unless it is whole, and names what the user can do. */
    void requireWhole() {
        if (!roles.faults().isEmpty()) {
            throw new InvalidInputException(place() + ": " + roles.faults().get(0) + "; " + roles.listHeadings());
        }
        if (!isWhole()) {
            throw new InvalidInputException(
                    place() + ": no column for "
                            + missing().stream()
                                    .map(role -> role == ColumnRole.MODE ? "failure mode" : role.toString())
                                    .collect(Collectors.joining(", "))
                            + "; " + roles.listHeadings() + ". Say which it is, as in --column "
                            + missing().get(0)
                            + "="
                            + Row.columnName(roles.unassigned().stream()
                                    .mapToInt(TableColumn::index)
                                    .findFirst()
                                    .orElse(1))
                            + ". Any other worksheet than an FMEA sheet or a risk register needs a folder with an assessment.yaml");
        }
        if (isData(stack.get(stack.size() - 1))) {
            throw new InvalidInputException(place() + ": the ratings have no header row above them");
        }
    }

    Sheet sheet() {
        return sheet;
    }

    ColumnRoles roles() {
        return roles;
    }

    String place() {
        return sheet.place(sheet.rows().get(last));
    }

    List<Row> body() {
        return sheet.rows().subList(last + 1, sheet.rows().size());
    }

    /** A row's cells in all the columns that are headed as ratings. */
    private Stream<String> ratings(Row row) {
        return ColumnRole.RATINGS.stream()
                .flatMap(role -> roles.all(role).stream())
                .map(match -> row.cell(match.index()));
    }

    /** A remark may stand beside the table, but a number there is a rating that an unquoted 3,5 pushed out. */
    void requireUnshifted(Row row) {
        if (sheet.delimiter() == ',' && Numbers.POINT.tryParse(row.cell(width)).isPresent()) {
            sheet.requireWithin(row, width);
        }
    }

    /** Whether a row repeats part of the header, as happens at the top of each printed page. */
    boolean isRepeat(Row row) {
        return sheet.rows().subList(0, last + 1).stream()
                .anyMatch(own -> own.cells().equals(row.cells()));
    }
}

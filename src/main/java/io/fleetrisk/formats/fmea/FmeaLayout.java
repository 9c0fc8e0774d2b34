package io.fleetrisk.formats.fmea;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Stage;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.fmea.RatingSets.RatingSet;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of an FMEA sheet that are read. */
final class FmeaLayout {
    private final FmeaHeader header;
    private final List<RatingSet> sets;
    private final Map<ColumnRole, Match> texts = new EnumMap<>(ColumnRole.class);

    /** Throws where the columns can be read in two ways. */
    FmeaLayout(FmeaHeader header, ColumnChoices choices, Consumer<String> notes) {
        this.header = header;
        header.requireWhole();
        sets = RatingSets.choose(header);
        ColumnRoles roles = header.roles();
        ColumnRole.OF_SHEETS.stream()
                .filter(role -> !role.isRating())
                .forEach(role -> roles.best(role).ifPresent(match -> texts.put(role, match)));
        // "Mode" may be the mode of operation, and "Description" that of the item. The failure differs most from row to
        // row.
        int weakness = requireNonNull(texts.get(ColumnRole.MODE)).fit().weakness();
        roles.all(ColumnRole.MODE).stream()
                .filter(match -> match.fit().group() > 2 && match.fit().weakness() == weakness)
                .max(Comparator.<Match>comparingLong(match -> match.column().sample().stream()
                        .distinct()
                        .mapToInt(String::length)
                        .sum()))
                .ifPresent(match -> texts.put(ColumnRole.MODE, match));
        texts.remove(ColumnRole.RPN);
        roles.all(ColumnRole.RPN).stream()
                .filter(match -> match.fit().isSure() && sets.size() == 1)
                .filter(match -> RivalColumns.stage(match) == Stage.UNSTATED
                        || ratings().anyMatch(rating -> RivalColumns.stage(rating) == RivalColumns.stage(match)))
                .min(Comparator.comparingInt(match -> Math.abs(
                        match.index() - ratings().mapToInt(Match::index).max().orElse(0) - 1)))
                .ifPresent(match -> texts.put(ColumnRole.RPN, match));
        if (!has(ColumnRole.DETECTION) && !choices.decides(ColumnRole.DETECTION)) {
            requireNoDetection();
        }
        tell(notes);
    }

    /** A detection under an unknown heading must not be left out as if the sheet had none. */
    private void requireNoDetection() {
        header.roles().unassigned().stream()
                .filter(column -> !WordTable.HEADINGS.occursIn("rpn", column.heading()))
                .filter(column -> mayBeARating(column) || column.mostly(cell -> WordTable.CELLS.has("detection", cell)))
                .findFirst()
                .ifPresent(column -> {
                    throw new InvalidInputException(header.place() + ": no column is headed as the detection, but "
                            + column.describe() + " could be it. Say so with --column detection="
                            + Row.columnName(column.index()) + ", or rank without by --column detection=none");
                });
    }

    /** Whether it holds small whole numbers that neither count the rows nor combine the other ratings. */
    private boolean mayBeARating(TableColumn column) {
        List<Row> rows = header.body().stream()
                .filter(row -> number(row, column.index()) > 0)
                .toList();
        DoublePredicate onScale = number -> number == Math.rint(number) && number >= 1 && number <= 10;
        Match severity = sets.get(0).of(ColumnRole.SEVERITY).get(0);
        Match occurrence = sets.get(0).of(ColumnRole.OCCURRENCE).get(0);
        return column.mostly(cell -> RatingCell.number(cell).isPresent())
                && rows.stream().mapToDouble(row -> number(row, column.index())).allMatch(onScale)
                && !IntStream.range(0, rows.size())
                        .allMatch(i -> column.index() < column(ColumnRole.MODE)
                                && number(rows.get(i), column.index()) == i + 1)
                && Stream.<DoubleBinaryOperator>of((s, o) -> s * o, Double::sum)
                        .noneMatch(combined -> rows.stream()
                                .allMatch(row -> number(row, column.index())
                                        == combined.applyAsDouble(
                                                number(row, severity.index()), number(row, occurrence.index()))));
    }

    private static double number(Row row, int column) {
        return RatingCell.number(row.cell(column)).orElse(0);
    }

    private void tell(Consumer<String> notes) {
        ColumnRoles roles = header.roles();
        List<Match> used = Stream.of(
                        Stream.of(texts.get(ColumnRole.MODE)),
                        ratings(),
                        Stream.ofNullable(texts.get(ColumnRole.ID)),
                        Stream.ofNullable(texts.get(ColumnRole.EXPERT)),
                        Stream.of(
                                        ColumnRole.ITEM,
                                        ColumnRole.EFFECT,
                                        ColumnRole.CAUSE,
                                        ColumnRole.CONTROLS,
                                        ColumnRole.ACTION)
                                .flatMap(role -> all(role).stream()))
                .flatMap(part -> part)
                .toList();
        notes.accept(header.place() + ": using failure " + ColumnRoles.describe(used.stream()));
        List<String> ignored = roles.columns().stream()
                .filter(column -> used.stream().noneMatch(match -> match.index() == column.index())
                        && !column.sample().isEmpty())
                .filter(column -> roles.at(column.index())
                        .map(match ->
                                match.fit().role().isRating() || match.fit().role() == ColumnRole.MODE)
                        .orElseGet(() -> SheetRules.holdsRatings(column)))
                .map(column -> column.describe()
                        + roles.at(column.index())
                                .filter(match -> RivalColumns.stage(match) == Stage.AFTER)
                                .map(match -> " from after the actions")
                                .orElse(""))
                .toList();
        if (!ignored.isEmpty()) {
            notes.accept(header.place() + ": ignored " + String.join(", ", ignored)
                    + "; --column ROLE=COLUMN chooses otherwise");
        }
        if (sets.size() > 1) {
            notes.accept(header.place() + ": took the sets of ratings for a panel of " + sets.size() + ": "
                    + Notes.some(
                            sets.stream().map(set -> Names.quote(set.expert())).toList())
                    + "; --column ROLE=COLUMN picks one set");
        }
        ColumnRole.RATINGS.stream()
                .filter(role -> sets.get(0).of(role).size() > 1)
                .forEach(role -> notes.accept(header.place() + ": the " + role + " is the worst of its "
                        + sets.get(0).of(role).size() + " columns"));
        if (ignored.isEmpty()
                && ratings()
                        .allMatch(match ->
                                match.fit().kind() != Fit.Kind.CHOSEN && RivalColumns.stage(match) == Stage.AFTER)) {
            notes.accept(header.place() + ": the only ratings are from after the actions");
        }
        if (!has(ColumnRole.DETECTION)) {
            notes.accept(header.place() + ": there is no rating of detection, so severity and occurrence decide");
        }
    }

    FmeaHeader header() {
        return header;
    }

    List<RatingSet> sets() {
        return sets;
    }

    Stream<Match> ratings() {
        return sets.stream().flatMap(RatingSet::all).distinct();
    }

    boolean has(ColumnRole role) {
        return texts.containsKey(role) || !sets.get(0).of(role).isEmpty();
    }

    /** The column that holds a text best, or -1. */
    int column(ColumnRole role) {
        Match match = texts.get(role);
        return match == null ? -1 : match.index();
    }

    /** All columns of a text, as a sheet may have a local and an end effect. */
    List<Match> all(ColumnRole role) {
        return header.roles().all(role);
    }
}

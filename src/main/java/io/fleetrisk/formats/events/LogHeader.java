package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Units;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the columns of a sensor log hold. A log has a column for each signal, or else a row for each value. */
final class LogHeader {
    private final Row row;
    private final ColumnRoles roles;
    private final boolean rowForEachValue;
    private final Map<ColumnRole, Integer> places = new EnumMap<>(ColumnRole.class);
    private final List<ValueColumn> columns;

    /**
     * Reads a row of headings.
     *
     * @param below the first rows under it
     * @param timeColumn where the times were found, should no heading name it
     */
    LogHeader(Row row, List<Row> below, int timeColumn, ColumnChoices choices, Predicate<String> isModelled) {
        this.row = row;
        row.cells().forEach(heading -> Names.requireLength("the heading", heading, Limits.SIGNAL_ID_LENGTH));
        roles = new ColumnRoles(
                IntStream.range(0, row.width())
                        .mapToObj(index -> new TableColumn(
                                index, List.of(tidy(row.cell(index))), List.of(), TableColumn.sample(below, index)))
                        .toList(),
                new LogRules(timeColumn, isModelled),
                choices);
        if (!roles.faults().isEmpty()) {
            throw new InvalidInputException(roles.faults().get(0) + "; " + roles.listHeadings());
        }
        ColumnRole.OF_LOGS.forEach(role -> roles.best(role).ifPresent(match -> places.put(role, match.index())));
        Optional<Match> states = roles.all(ColumnRole.STATUS).stream()
                .filter(LogHeader::holdsStates)
                .findFirst();
        states.ifPresent(match -> places.put(ColumnRole.STATUS, match.index()));
        rowForEachValue =
                has(ColumnRole.SIGNAL) && (has(ColumnRole.VALUE) || has(ColumnRole.KIND) || states.isPresent());
        if (!rowForEachValue
                && Stream.of(ColumnRole.SIGNAL, ColumnRole.VALUE)
                        .anyMatch(role -> choices.decides(role) && has(role))) {
            throw new InvalidInputException(
                    "a log with a row for each value needs both --column signal and --column value; "
                            + roles.listHeadings());
        }
        if (rowForEachValue) {
            columns = new ArrayList<>(List.of(valueColumn(timeColumn)));
        } else {
            places.keySet().retainAll(Set.of(ColumnRole.VESSEL));
            columns = new ArrayList<>(WideColumns.of(roles, TimeColumns.of(roles, timeColumn), isModelled));
        }
    }

    /** One line, with the wide brackets of East Asian keyboards made plain. */
    private static String tidy(String heading) {
        return Labels.oneLine(heading)
                .replace('（', '(')
                .replace('）', ')')
                .replace('［', '[')
                .replace('］', ']');
    }

    private static boolean holdsStates(Match status) {
        return status.fit().kind() == Fit.Kind.CHOSEN
                || status.column().sample().isEmpty()
                || status.column().mostly(cell -> Sample.contact(cell) != null || WordTable.CELLS.has("noted", cell));
    }

    /** Whatever stands in brackets after "Value" is a unit. */
    private ValueColumn valueColumn(int timeColumn) {
        String heading = roles.best(ColumnRole.VALUE).map(Match::heading).orElse("");
        List<Match> times = Stream.concat(roles.all(ColumnRole.DATE).stream(), roles.all(ColumnRole.TIME).stream())
                .toList();
        String unit = Labels.asides(heading).stream()
                .filter(aside ->
                        !Sample.isNothing(aside) && !aside.matches("(?i)avg|average|mean|last|raw|min|max|numeric"))
                .findFirst()
                .orElse(ValueColumn.Named.of(heading).unit());
        return new ValueColumn(
                place(ColumnRole.VALUE),
                heading,
                "",
                unit,
                TimeColumns.one(times, timeColumn),
                place(ColumnRole.UNIT),
                Stream.of(ColumnRole.QUALITY, ColumnRole.VALID)
                        .flatMap(role -> roles.best(role).stream())
                        .toList());
    }

    /** Takes the row as the columns' units, if it holds a known one, one in square brackets, or a dash for none. */
    boolean takeUnits(Row units) {
        boolean holdsUnits = units.cells().stream()
                .anyMatch(cell -> cell.equals("-") || cell.startsWith("[") || Units.isKnown(cell));
        if (holdsUnits) {
            columns.replaceAll(column -> {
                String unit = ValueColumn.unitIn(units.cell(column.index()));
                Names.requireLength("the unit", unit, Limits.TEXT_LENGTH);
                return unit == null ? column : column.with(column.name(), unit);
            });
        }
        return holdsUnits;
    }

    Row row() {
        return row;
    }

    boolean hasRowForEachValue() {
        return rowForEachValue;
    }

    List<ValueColumn> columns() {
        return columns;
    }

    boolean has(ColumnRole role) {
        return places.containsKey(role);
    }

    private int place(ColumnRole role) {
        return places.getOrDefault(role, -1);
    }

    /** The cell with this role, which is empty if the log has no such column. */
    String cell(Row data, ColumnRole role) {
        return data.cell(place(role));
    }

    /** What each column was taken for. */
    String describe() {
        Map<Integer, ColumnRole> used = new TreeMap<>();
        Stream.of(
                        ColumnRole.VESSEL,
                        ColumnRole.SIGNAL,
                        ColumnRole.VALUE,
                        ColumnRole.KIND,
                        ColumnRole.SOURCE,
                        ColumnRole.STATUS,
                        ColumnRole.END)
                .forEach(role -> used.put(place(role), role));
        for (ValueColumn column : columns) {
            used.put(column.time().date(), ColumnRole.DATE);
            used.put(column.time().time(), ColumnRole.TIME);
            used.put(column.unitColumn(), ColumnRole.UNIT);
            column.checks().forEach(check -> used.put(check.index(), check.fit().role()));
        }
        used.remove(-1);
        Set<Integer> values = columns.stream().map(ValueColumn::index).collect(Collectors.toSet());
        List<String> ignored = roles.columns().stream()
                .filter(column -> !used.containsKey(column.index())
                        && !values.contains(column.index())
                        && !column.sample().isEmpty())
                .map(TableColumn::describe)
                .toList();
        return "using "
                + Notes.some(used.entrySet().stream()
                        .map(own -> own.getValue() + " "
                                + roles.columns().get(own.getKey()).describe())
                        .toList())
                + (rowForEachValue
                        ? ""
                        : ", and " + columns.size()
                                + (columns.size() == 1 ? " column as a signal" : " columns as signals"))
                + (ignored.isEmpty()
                        ? ""
                        : "; ignored " + Notes.some(ignored) + ", to which --column ROLE=COLUMN gives a role");
    }
}

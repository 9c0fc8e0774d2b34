package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.QualityCode;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.model.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** In a log with a column for each signal, finds each one's time, unit and quality among the other columns. */
final class WideColumns {
    private static final Set<ColumnRole> NO_SIGNAL =
            Set.of(ColumnRole.DATE, ColumnRole.TIME, ColumnRole.VESSEL, ColumnRole.QUALITY);

    private static final List<ColumnRole> CHECKS = List.of(ColumnRole.QUALITY, ColumnRole.VALID, ColumnRole.STATUS);

    private final ColumnRoles roles;
    private final Predicate<String> isModelled;
    /** The columns that are headed by a signal's name and a role, as "LO Press Quality", by that name. */
    private final Map<String, List<Match>> byName = new HashMap<>();

    /** The other columns that have a role. */
    private final List<Match> shared = new ArrayList<>();

    private final NavigableSet<Integer> signals = new TreeSet<>();

    private WideColumns(ColumnRoles roles, Predicate<String> isModelled) {
        this.roles = roles;
        this.isModelled = isModelled;
        Set<String> names = roles.columns().stream().map(WideColumns::stem).collect(Collectors.toSet());
        for (TableColumn column : roles.columns()) {
            Optional<Match> match = roles.at(column.index());
            boolean headed =
                    match.filter(own -> own.fit().kind() != Fit.Kind.CONTENT).isPresent();
            if (!headed && takeAsNamed(column, names)) {
                continue;
            }
            match.ifPresent(shared::add);
            if (match.filter(own -> NO_SIGNAL.contains(own.fit().role()) || isUnit(own) || isCheck(own))
                    .isEmpty()) {
                signals.add(column.index());
            }
        }
    }

    static List<ValueColumn> of(ColumnRoles roles, List<TimeColumns> times, Predicate<String> isModelled) {
        WideColumns wide = new WideColumns(roles, isModelled);
        List<Match> units = wide.shared.stream().filter(WideColumns::isUnit).toList();
        return wide.signals.stream()
                .map(index -> wide.column(roles.columns().get(index), times, units))
                .toList();
    }

    /** "Unit" may also name a machine. */
    private static boolean isUnit(Match match) {
        return match.fit().role() == ColumnRole.UNIT
                && (match.fit().kind() == Fit.Kind.CHOSEN
                        || match.column().sample().stream().anyMatch(Units::isKnown));
    }

    /** A status may be a signal too, and stays one unless it holds plain codes of quality. */
    private static boolean isCheck(Match match) {
        return match.fit().role() == ColumnRole.VALID
                || (match.fit().role() == ColumnRole.STATUS
                        && match.column().mostly(cell -> cell.matches("(?i)(?:good|bad|uncertain).*")));
    }

    private static String stem(TableColumn column) {
        return Labels.fold(ValueColumn.Named.of(column.heading()).name()).replaceFirst("value$", "");
    }

    /** Returns whether the column serves another and is no signal itself. */
    private boolean takeAsNamed(TableColumn column, Set<String> names) {
        List<String> words = Labels.words(column.heading());
        for (int cut = Math.max(1, words.size() - 2); cut < words.size() && !isModelled.test(column.heading()); cut++) {
            String name = String.join("", words.subList(0, cut));
            for (Fit fit : names.contains(name)
                    ? Headings.inLog(String.join(" ", words.subList(cut, words.size())))
                    : List.<Fit>of()) {
                ColumnRole role = fit.role();
                // "Oil quality" may be a measurement, so of its numbers only those that are known to be bad count.
                boolean holdsCodes =
                        role == ColumnRole.QUALITY && column.sample().stream().anyMatch(LogRules::isCode);
                Match match = new Match(
                        column,
                        Fit.of(
                                role,
                                role == ColumnRole.QUALITY
                                                && (!holdsCodes || column.mostly(cell -> QualityCode.number(cell) >= 0))
                                        ? Fit.Kind.CONTENT
                                        : fit.kind()),
                        column.heading());
                boolean serves = holdsCodes
                        || isUnit(match)
                        || isCheck(match)
                        || (role == ColumnRole.TIME && column.mostly(Timestamps::looksLikeOne));
                if (serves || role == ColumnRole.STATUS || role == ColumnRole.QUALITY) {
                    byName.computeIfAbsent(name, same -> new ArrayList<>()).add(match);
                    return serves;
                }
            }
        }
        return false;
    }

    private ValueColumn column(TableColumn column, List<TimeColumns> times, List<Match> units) {
        int index = column.index();
        List<Match> named = byName.getOrDefault(stem(column), List.of());
        TimeColumns time = named.stream()
                .filter(match -> match.fit().role() == ColumnRole.TIME)
                .findFirst()
                .map(match -> TimeColumns.one(List.of(match), -1))
                .orElseGet(() -> timeOf(index, times));
        ValueColumn.Named heading = ValueColumn.Named.of(column.heading());
        int unit = Stream.concat(
                        named.stream().filter(WideColumns::isUnit),
                        beside(index, heading.unit() == null ? units : List.of(), false).stream())
                .mapToInt(Match::index)
                .findFirst()
                .orElse(-1);
        List<Match> checks = Stream.concat(
                        named.stream()
                                .filter(match -> CHECKS.contains(match.fit().role())),
                        CHECKS.stream()
                                .flatMap(role -> beside(
                                        index,
                                        shared.stream()
                                                .filter(match ->
                                                        match.fit().role() == role && !isNamedForAnother(match, column))
                                                .toList(),
                                        true)
                                        .stream()))
                .filter(match -> match.index() != index)
                .toList();
        return new ValueColumn(index, column.heading(), heading.name(), heading.unit(), time, unit, checks);
    }

    /** A column that the flag chose, as "LO Press_Q", is about the signal whose name it starts with. */
    private boolean isNamedForAnother(Match check, TableColumn column) {
        Predicate<TableColumn> names = signal ->
                !stem(signal).isEmpty() && Labels.fold(check.heading()).startsWith(stem(signal));
        return check.fit().kind() == Fit.Kind.CHOSEN
                && !names.test(column)
                && signals.stream().map(roles.columns()::get).anyMatch(names);
    }

    /** A time heads the signals to its right, unless each follows its signals. */
    private TimeColumns timeOf(int index, List<TimeColumns> times) {
        boolean follow = times.get(0).index() > signals.first()
                && times.get(times.size() - 1).index() > signals.last();
        return follow
                ? times.stream()
                        .filter(time -> time.index() > index)
                        .findFirst()
                        .orElseThrow()
                : times.stream()
                        .filter(time -> time.index() < index)
                        .reduce((left, right) -> right)
                        .orElse(times.get(0));
    }

    /** Of several columns in a role, each is about the signal before it, or after it if the first comes before all signals. */
    private Optional<Match> beside(int index, List<Match> columns, boolean oneIsForAll) {
        if (columns.isEmpty() || (columns.size() == 1 && oneIsForAll)) {
            return columns.stream().findFirst();
        }
        boolean lead = columns.get(0).index() < signals.first();
        return columns.stream()
                .filter(match ->
                        Objects.equals(lead ? signals.higher(match.index()) : signals.lower(match.index()), index))
                .findFirst();
    }
}

package io.fleetrisk.formats.columns;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The roles of a table's columns: by the user's choice, or else by their headings and what they hold. */
public final class ColumnRoles {
    /** What one kind of table knows of its columns. */
    public interface Rules {
        Set<ColumnRole> roles();

        /** The roles that a heading could name, the closest first. */
        List<Fit> fits(String heading);

        /** Whether the column's cells allow the role. */
        boolean allows(Fit fit, TableColumn column);

        /** The role that its cells alone show, for a column whose heading names none. */
        default Optional<ColumnRole> shownBy(TableColumn column) {
            return Optional.empty();
        }
    }

    /** A column in a role, under the reading of its heading that gave it. */
    public record Match(TableColumn column, Fit fit, String heading) {
        public int index() {
            return column.index();
        }

        /** Such as {@code 'Sev' (column C)}. */
        public String describe() {
            return Names.quote(heading) + " (column " + Row.columnName(index()) + ")";
        }
    }

    private final List<TableColumn> columns;
    private final Rules rules;
    private final NavigableMap<Integer, Match> matches = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();

    public ColumnRoles(List<TableColumn> columns, Rules rules, ColumnChoices choices) {
        this.columns = columns;
        this.rules = rules;
        choices.named().forEach((role, names) -> {
            if (rules.roles().contains(role)) {
                names.forEach(name -> choose(role, name));
            }
        });
        assign(fit -> !choices.decides(fit.role())
                && (!fit.isLetter() || fit.language().equals("en")));
        String language =
                best(ColumnRole.MODE).map(match -> match.fit().language()).orElse("en");
        assign(fit -> !choices.decides(fit.role()) && fit.language().equals(language));
        for (TableColumn column : unassigned()) {
            rules.shownBy(column)
                    .filter(role -> !choices.decides(role)
                            && (role == ColumnRole.TIME || all(role).isEmpty()))
                    .ifPresent(role -> matches.put(
                            column.index(), new Match(column, Fit.of(role, Fit.Kind.CONTENT), column.heading())));
        }
    }

    private void assign(Predicate<Fit> open) {
        for (TableColumn column : columns) {
            Stream.concat(
                            Stream.ofNullable(matches.get(column.index())),
                            readings(column)
                                    .filter(match -> open.test(match.fit()) && rules.allows(match.fit(), column)))
                    .min(Comparator.comparing(Match::fit, Fit.CLOSEST))
                    .ifPresent(match -> matches.put(column.index(), match));
        }
    }

    private Stream<Match> readings(TableColumn column) {
        return column.headings().stream()
                .flatMap(heading -> rules.fits(heading).stream().map(fit -> new Match(column, fit, heading)));
    }

    /** {@code D} may be a heading and a letter. Then the one that the table gives no other role is meant. */
    private void choose(ColumnRole role, String name) {
        List<TableColumn> headed = columns.stream()
                .filter(column ->
                        column.headings().stream().anyMatch(heading -> ColumnChoices.isHeading(name, heading)))
                .toList();
        List<TableColumn> placed = columns.stream()
                .filter(column -> ColumnChoices.isPlace(name, column.index()))
                .toList();
        List<TableColumn> found = Stream.concat(
                        placed.stream(), headed.size() > 1 && !placed.isEmpty() ? Stream.of() : headed.stream())
                .distinct()
                .toList();
        List<TableColumn> plausible = found.size() < 2
                ? found
                : found.stream()
                        .filter(column -> readings(column).findAny().isEmpty()
                                || readings(column)
                                        .anyMatch(match -> match.fit().role() == role))
                        .toList();
        String flag = "--column " + role + "=" + Names.printable(name);
        if (found.isEmpty()) {
            faults.add(flag + " names no column");
        } else if (plausible.size() != 1) {
            faults.add(flag + " could be "
                    + found.stream().map(TableColumn::describe).collect(Collectors.joining(" or "))
                    + "; give its number, "
                    + found.stream()
                            .map(column -> String.valueOf(column.index() + 1))
                            .collect(Collectors.joining(" or ")));
        } else {
            TableColumn column = plausible.get(0);
            Match other =
                    matches.put(column.index(), new Match(column, Fit.of(role, Fit.Kind.CHOSEN), column.heading()));
            if (other != null && other.fit().role() != role) {
                faults.add(flag + " names the column of " + other.fit().role());
            }
        }
    }

    /** Why some of the user's choices do not fit these columns. */
    public List<String> faults() {
        return faults;
    }

    public List<TableColumn> columns() {
        return columns;
    }

    /** The columns with a role, from left to right. */
    public List<Match> all(ColumnRole role) {
        return matches.values().stream()
                .filter(match -> match.fit().role() == role)
                .toList();
    }

    /** The column whose heading names the role best, and of equals the first. */
    public Optional<Match> best(ColumnRole role) {
        return all(role).stream()
                .min(Comparator.comparingInt(match -> match.fit().weakness()));
    }

    public Optional<Match> at(int index) {
        return Optional.ofNullable(matches.get(index));
    }

    public List<TableColumn> unassigned() {
        return columns.stream()
                .filter(column -> !matches.containsKey(column.index()))
                .toList();
    }

    /** For a refusal: the headings, each after its letter. */
    public String listHeadings() {
        List<String> found = columns.stream()
                .filter(column -> !column.heading().isEmpty())
                .map(column -> Row.columnName(column.index()) + " " + Names.quote(column.heading()))
                .toList();
        return "the headings are " + String.join(", ", found.subList(0, Math.min(found.size(), 40)))
                + (found.size() > 40 ? " and more" : "");
    }

    /** Such as {@code severity 'Sev' (column C), occurrence 'Occ' (column D)}. */
    public static String describe(Stream<Match> used) {
        return used.map(match -> match.fit().role() + " " + match.describe()).collect(Collectors.joining(", "));
    }
}

package io.fleetrisk.formats.columns;

import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What {@code --column} says: for some roles, the columns that have them. */
public record ColumnChoices(Map<ColumnRole, List<String>> named) {
    public static final ColumnChoices NONE = new ColumnChoices(Map.of());

    /** Reads flags such as {@code severity=C}, {@code mode=What fails} and {@code detection=none}. */
    public static ColumnChoices parse(List<String> flags) {
        Map<ColumnRole, List<String>> named = new EnumMap<>(ColumnRole.class);
        for (String flag : flags) {
            String[] parts = flag.split("=", 2);
            if (parts.length < 2) {
                throw new InvalidInputException(
                        "--column takes ROLE=COLUMN, such as severity=C, not " + Names.quote(flag));
            }
            List<String> columns = named.computeIfAbsent(ColumnRole.named(parts[0].strip()), role -> new ArrayList<>());
            if (!parts[1].isBlank() && !parts[1].strip().equalsIgnoreCase("none")) {
                columns.add(parts[1].strip());
            }
        }
        return new ColumnChoices(named);
    }

    /** Throws if it names a role that the command has no file for. */
    public void requireNone(Set<ColumnRole> roles, String why) {
        named.keySet().stream().filter(roles::contains).findFirst().ifPresent(role -> {
            throw new InvalidInputException("--column " + role + " " + why);
        });
    }

    /** Whether a choice for the role could mean the column with this place and heading. */
    public boolean mayName(ColumnRole role, int index, String heading) {
        return named.getOrDefault(role, List.of()).stream()
                .anyMatch(name -> isPlace(name, index) || isHeading(name, heading));
    }

    static boolean isPlace(String name, int index) {
        return name.equalsIgnoreCase(Row.columnName(index)) || name.equals(String.valueOf(index + 1));
    }

    static boolean isHeading(String name, String heading) {
        String wanted = Labels.fold(name);
        return !wanted.isEmpty()
                && (Labels.fold(heading).equals(wanted)
                        || Labels.fold(Labels.withoutAsides(heading)).equals(wanted));
    }

    public boolean decides(ColumnRole role) {
        return named.containsKey(role);
    }
}

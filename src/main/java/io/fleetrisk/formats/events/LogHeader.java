package io.fleetrisk.formats.events;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Units;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the columns of a sensor log hold. A log has a column for each signal, or else a row for each value. */
final class LogHeader {
    enum Role {
        DATE("date|day|datum"),
        TIME("(?:local|ship|event|log|unix)?(?:time|timestamp|datetime|date(?:and)?time)(?:local|lt|s|ms)?"
                + "|ts|epoch|zeit|uhrzeit|zeitstempel"),
        VESSEL("vessel(?:id)?|ship(?:id)?|imo(?:no|number)?|mmsi"),
        SIGNAL("signal(?:id)?|tag(?:name)?|channel(?:id)?|datachannelid|path"),
        VALUE("value|reading"),
        KIND("kind"),
        UNIT("units?"),
        SOURCE("source"),
        QUALITY("quality");

        private final Pattern names;

        Role(String names) {
            this.names = Pattern.compile(names);
        }
    }

    /**
     * A signal's column.
     *
     * @param heading as written
     * @param name the heading less its unit
     */
    record Column(
            int index,
            String heading,
            String name,
            @Nullable String unit) {}

    private static final Pattern ZONE = Pattern.compile("(?:utc|gmt)(?: ?([+-]\\d\\d?)(?::?(\\d\\d))?)?");
    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\d]+");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?) ?(?:\\[(.*)]|\\((.*)\\))");
    private static final Pattern BRACKETED = Pattern.compile("\\[(.*)]|\\((.*)\\)");
    /** Some spreadsheets give a time of day the date of their epoch. */
    private static final Pattern EPOCH_DAY = Pattern.compile("^(?:1899|190[04])-\\d\\d-\\d\\dT");

    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(?::00)?$");

    private final Row row;
    private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
    private final List<Column> columns = new ArrayList<>();

    /** The time column is where the times were found, should no heading name it. */
    LogHeader(Row row, int timeColumn) {
        this.row = row;
        for (int index = 0; index < row.width(); index++) {
            Names.requireLength("the heading", row.cell(index), Limits.SIGNAL_ID_LENGTH);
            Role role = role(row.cell(index));
            if (role != null && (!roles.containsKey(role) || zoneOf(row.cell(index)) != null)) {
                roles.put(role, index);
            }
        }
        if (!roles.containsKey(Role.DATE)) {
            roles.putIfAbsent(Role.TIME, timeColumn);
        }
        for (int index = 0; index < row.width(); index++) {
            Role role = role(row.cell(index));
            if (index != timeColumn
                    && role != Role.DATE
                    && role != Role.TIME
                    && role != Role.VESSEL
                    && role != Role.QUALITY) {
                columns.add(column(index, tidy(row.cell(index))));
            }
        }
    }

    /** One line, with the wide brackets of East Asian keyboards made plain. */
    private static String tidy(String heading) {
        return SPACES.matcher(heading)
                .replaceAll(" ")
                .replace('（', '(')
                .replace('）', ')')
                .replace('［', '[')
                .replace('］', ']');
    }

    static boolean namesTime(String heading) {
        Role role = role(heading);
        return role == Role.TIME || role == Role.DATE;
    }

    private static @Nullable Role role(String heading) {
        if (heading.isEmpty() || heading.length() > Limits.ID_LENGTH) {
            return null;
        }
        String zoneless = ZONE.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
        String letters =
                NOT_LETTERS.matcher(BRACKETED.matcher(zoneless).replaceAll("")).replaceAll("");
        for (Role role : Role.values()) {
            if (role.names.matcher(letters).matches()) {
                return role;
            }
        }
        return letters.isEmpty() && zoneless.length() < heading.length() ? Role.TIME : null;
    }

    /** Square brackets always hold a unit. Round ones may hold a part of the name, as in "Temperature (port)". */
    private static Column column(int index, String heading) {
        Matcher split = WITH_UNIT.matcher(heading);
        if (split.matches() && (split.group(2) != null || Units.isKnown(split.group(3)))) {
            return new Column(index, heading, split.group(1), unit(split.group(split.group(2) == null ? 3 : 2)));
        }
        return new Column(index, heading, heading, null);
    }

    private static @Nullable String unit(String cell) {
        Matcher bracketed = BRACKETED.matcher(cell);
        String unit = bracketed.matches() ? cell.substring(1, cell.length() - 1).strip() : cell;
        return Sample.isNothing(unit) ? null : unit;
    }

    /** Takes the row as the columns' units, if it holds a known one, one in square brackets, or a dash for none. */
    boolean takeUnits(Row units) {
        boolean holdsUnits = columns.stream()
                .map(column -> units.cell(column.index()))
                .anyMatch(cell -> cell.equals("-") || cell.startsWith("[") || Units.isKnown(cell));
        if (holdsUnits) {
            columns.replaceAll(column -> {
                String unit = unit(units.cell(column.index()));
                Names.requireLength("the unit", unit, Limits.TEXT_LENGTH);
                return unit == null ? column : new Column(column.index(), column.heading(), column.name(), unit);
            });
        }
        return holdsUnits;
    }

    Row row() {
        return row;
    }

    boolean hasRowForEachValue() {
        return roles.containsKey(Role.SIGNAL) && (roles.containsKey(Role.VALUE) || roles.containsKey(Role.KIND));
    }

    List<Column> columns() {
        return columns;
    }

    /** The unit in a heading such as "Value [kPa]". */
    @Nullable
    String valueUnit() {
        int index = roles.getOrDefault(Role.VALUE, -1);
        return columns.stream()
                .filter(column -> column.index() == index)
                .findFirst()
                .map(Column::unit)
                .orElse(null);
    }

    boolean has(Role role) {
        return roles.containsKey(role);
    }

    private int timeColumn() {
        return roles.getOrDefault(Role.TIME, roles.getOrDefault(Role.DATE, -1));
    }

    /** The cell with this role, which is empty if the log has no such column. */
    String cell(Row data, Role role) {
        return data.cell(roles.getOrDefault(role, -1));
    }

    /** The row's time, from one column or from a date and a time of day. */
    String time(Row data) {
        String date = cell(data, Role.DATE);
        if (!roles.containsKey(Role.TIME)) {
            return date;
        }
        String time = EPOCH_DAY.matcher(cell(data, Role.TIME)).replaceFirst("");
        return date.isEmpty() || time.isEmpty() || Timestamps.looksLikeOne(time)
                ? time
                : MIDNIGHT.matcher(date).replaceFirst("") + " " + time;
    }

    /** The zone that a heading such as "Time (UTC)" states. */
    @Nullable
    ZoneId zone() {
        return zoneOf(row.cell(timeColumn()));
    }

    private static @Nullable ZoneId zoneOf(String heading) {
        Matcher zone = ZONE.matcher(heading.toLowerCase(Locale.ROOT));
        if (!zone.find()) {
            return null;
        }
        int hours = zone.group(1) == null ? 0 : Math.abs(Integer.parseInt(zone.group(1)));
        return ReadOptions.zone((zone.group().contains("-") ? "-" : "+") + (hours < 10 ? "0" : "") + hours + ":"
                + (zone.group(2) == null ? "00" : zone.group(2)));
    }
}

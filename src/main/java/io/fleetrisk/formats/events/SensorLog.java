package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.fleetrisk.formats.events.LogHeader.Column;
import io.fleetrisk.formats.events.LogHeader.Role;
import io.fleetrisk.formats.events.ModelledSignals.Use;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Rows;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.Units;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;

/** Reads a table with a time column. A bad row or cell spoils only itself. */
final class SensorLog {
    private static final int MOST_TITLE_ROWS = 100;
    private static final int MOST_NAMED = 12;

    private final Rows rows;
    private final String source;
    private final ReadOptions options;
    private final ModelledSignals signals;
    private final Consumer<String> notes;

    SensorLog(Rows rows, String source, ReadOptions options, ModelledSignals signals, Consumer<String> notes) {
        this.rows = rows;
        this.source = source;
        this.options = options;
        this.signals = signals;
        this.notes = notes;
    }

    void read(Consumer<Item> sink) {
        List<Row> top = new ArrayList<>();
        while (top.size() < MOST_TITLE_ROWS && rows.hasNext()) {
            top.add(rows.next());
        }
        if (top.isEmpty()) {
            return;
        }
        LogStart start = LogStart.find(top)
                .orElseThrow(() -> new InvalidInputException(rows.place(top.get(0))
                        + ": this is neither JSON nor a sensor log, which has a header row and a column"
                        + " named time, timestamp or datetime"));
        Table table = table(top.get(start.headerRow()), start.timeColumn());
        for (Row row : top.subList(start.headerRow() + 1, top.size())) {
            table = read(table, row, sink);
        }
        while (rows.hasNext()) {
            table = read(table, rows.next(), sink);
        }
    }

    /** Logs that were joined end to end repeat their header, not always with the same columns. */
    private Table read(Table table, Row row, Consumer<Item> sink) {
        List<Item> items;
        try {
            items = table.items(row);
        } catch (RejectedException fault) {
            int time = IntStream.range(0, row.width())
                    .filter(column -> LogHeader.namesTime(row.cell(column)))
                    .findFirst()
                    .orElse(-1);
            if (table.takeUnits(row) || row.cells().equals(table.header.row().cells())) {
                return table;
            } else if (time >= 0) {
                return table(row, time);
            }
            byte[] bytes = CSVFormat.DEFAULT.format(row.cells().toArray()).getBytes(UTF_8);
            items = List.of(new Item.Unreadable(new Place(source, row.line()), fault, bytes));
        } catch (InvalidInputException fault) {
            throw fault.at(rows.place(row));
        }
        items.forEach(sink);
        return table;
    }

    private Table table(Row headings, int timeColumn) {
        try {
            return new Table(new LogHeader(headings, timeColumn));
        } catch (InvalidInputException fault) {
            throw fault.at(rows.place(headings));
        }
    }

    /** The rows under one header. */
    private final class Table {
        private final LogHeader header;
        private final Timestamps times;
        private final LogCells cells = new LogCells(rows.numbers(), signals);
        private String vessel = "";
        private List<Column> columns = List.of();
        private boolean hadData;

        Table(LogHeader header) {
            ZoneId stated = header.zone();
            this.header = header;
            this.times = new Timestamps(stated == null ? options.zone() : stated, options.dateOrder());
        }

        boolean takeUnits(Row row) {
            try {
                return !hadData
                        && row.filled().stream()
                                .noneMatch(cell -> Character.isDigit(cell.charAt(0)) && !Units.isKnown(cell))
                        && header.takeUnits(row);
            } catch (InvalidInputException fault) {
                throw fault.at(rows.place(row));
            }
        }

        List<Item> items(Row row) {
            String signal = header.hasRowForEachValue() ? name(row, Role.SIGNAL) : "";
            String named = name(row, Role.VESSEL);
            Instant time = times.parse(header.time(row), named + " " + signal);
            if (row.width() > header.row().width()) {
                throw RejectedException.malformed("the row has " + row.width() + " cells under "
                        + header.row().width()
                        + " headings, so they cannot be matched; is a decimal comma taken for a separator?");
            }
            belongTo(named);
            hadData = true;
            Place place = new Place(source, row.line());
            if (!options.isGood(header.cell(row, Role.QUALITY))) {
                return Collections.nCopies(header.hasRowForEachValue() ? 1 : columns.size(), new Item.Missing(place));
            }
            if (header.hasRowForEachValue()) {
                return List.of(single(row, place, time, signal));
            }
            return columns.stream()
                    .filter(column -> !column.name().isEmpty()
                            || !row.cell(column.index()).isEmpty())
                    .map(column -> cells.item(
                            new Sample(place, vessel, time, column.name(), column.unit(), null),
                            row.cell(column.index())))
                    .toList();
        }

        private Item single(Row row, Place place, Instant time, String signal) {
            if (signal.isEmpty()) {
                throw RejectedException.malformed("the row names no signal");
            }
            String unit = name(row, Role.UNIT);
            String sensor = name(row, Role.SOURCE);
            Sample sample = new Sample(
                    place,
                    vessel,
                    time,
                    signals.spelling(vessel, signal),
                    unit.isEmpty() ? header.valueUnit() : unit,
                    sensor.isEmpty() ? null : sensor);
            return cells.item(sample, header.cell(row, Role.KIND), header.cell(row, Role.VALUE));
        }

        private String name(Row row, Role role) {
            String name = header.cell(row, role);
            if (name.length() > Limits.TEXT_LENGTH) {
                throw RejectedException.malformed(
                        Names.quote(name) + " is longer than " + Limits.TEXT_LENGTH + " characters");
            }
            return name;
        }

        private void belongTo(String named) {
            String owner = named.isEmpty() && !header.has(Role.VESSEL) ? options.vessel() : named;
            if (owner == null) {
                throw new InvalidInputException("the log names no vessel; say whose it is with --vessel");
            } else if (owner.isEmpty()) {
                throw RejectedException.malformed("the row names no vessel");
            } else if (!owner.equals(vessel)) {
                vessel = owner;
                columns = header.hasRowForEachValue()
                        ? List.of()
                        : header.columns().stream().map(this::asModelled).toList();
            }
            if (!hadData) {
                noteUnusedColumns();
            }
        }

        private Column asModelled(Column column) {
            String name = signals.choose(
                    vessel, signals.spelling(vessel, column.name()), signals.spelling(vessel, column.heading()));
            return new Column(column.index(), column.heading(), name, column.unit());
        }

        private void noteUnusedColumns() {
            List<String> unused = columns.stream()
                    .filter(column -> !column.name().isEmpty() && signals.use(vessel, column.name()) == Use.UNUSED)
                    .map(Column::heading)
                    .toList();
            if (!unused.isEmpty()) {
                notes.accept(source + ": no signal or alias of the model is named "
                        + unused.stream().limit(MOST_NAMED).map(Names::quote).collect(joining(", "))
                        + (unused.size() > MOST_NAMED ? " and " + (unused.size() - MOST_NAMED) + " more" : ""));
            }
        }
    }
}

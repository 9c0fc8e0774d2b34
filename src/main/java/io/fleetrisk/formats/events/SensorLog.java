package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.columns.ColumnChoices;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Rows;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;

/** Reads a table with a time column. A bad row or cell spoils only itself. */
final class SensorLog {
    private static final int MOST_TITLE_ROWS = 100;
    /** What InfluxDB writes above each of its tables. */
    private static final Set<String> ANNOTATIONS = Set.of("#group", "#datatype", "#default");

    private final Rows rows;
    private final Source source;
    private final ColumnChoices choices;
    private final Deque<Row> ahead = new ArrayDeque<>();

    SensorLog(Rows rows, Source source) {
        this.rows = rows;
        this.source = source;
        choices = source.options().columns();
    }

    void read() {
        List<Row> top = lookAhead();
        if (top.isEmpty()) {
            return;
        }
        if (2
                        * top.stream()
                                .filter(row -> Nmea.isIn(String.join(",", row.cells())))
                                .count()
                > top.size()) {
            throw new InvalidInputException(rows.place(top.get(0)) + ": " + Nmea.REFUSAL);
        }
        LogStart start = LogStart.find(top, choices)
                .orElseThrow(() -> new InvalidInputException(rows.place(top.get(0))
                        + ": this is neither JSON, XML nor a sensor log, which has a header row and a column named time, timestamp or datetime;"
                        + " --column time=COLUMN names another. It starts "
                        + Notes.some(
                                top.get(0).filled().stream().map(Names::quote).toList())));
        IntStream.rangeClosed(0, start.headerRow()).forEach(row -> ahead.remove());
        LogTable table = table(top.get(start.headerRow()), start.timeColumn());
        for (Row title : top.subList(0, start.headerRow())) {
            if (title.cell(start.timeColumn()).matches("(?i)|units?:?")
                    && LogStart.holdsUnits(title, start.timeColumn())) {
                takesUnits(table, title);
            }
        }
        while (!ahead.isEmpty() || rows.hasNext()) {
            table = read(table, ahead.isEmpty() ? rows.next() : ahead.remove());
        }
    }

    private List<Row> lookAhead() {
        while (ahead.size() < MOST_TITLE_ROWS && rows.hasNext()) {
            ahead.add(rows.next());
        }
        return List.copyOf(ahead);
    }

    /** Logs that were joined end to end repeat their header, not always with the same columns. */
    private LogTable read(LogTable table, Row row) {
        List<Item> items;
        try {
            items = table.items(row);
        } catch (RejectedException fault) {
            int time = IntStream.range(0, row.width())
                    .filter(column -> LogRules.namesTime(row.cell(column)))
                    .findFirst()
                    .orElse(-1);
            if (ANNOTATIONS.contains(row.cell(0))
                    || table.repeatsHeader(row)
                    || takesUnits(table, row)
                    || (time < 0 && table.continuesHeader(row))) {
                return table;
            } else if (time >= 0) {
                return table(row, time);
            }
            byte[] bytes = CSVFormat.DEFAULT.format(row.cells().toArray()).getBytes(UTF_8);
            items = List.of(new Item.Unreadable(source.at(row.line()), fault, bytes));
        } catch (InvalidInputException fault) {
            throw fault.at(rows.place(row));
        }
        items.forEach(source.sink());
        return table;
    }

    private boolean takesUnits(LogTable table, Row row) {
        try {
            return table.takeUnits(row);
        } catch (InvalidInputException fault) {
            throw fault.at(rows.place(row));
        }
    }

    private LogTable table(Row headings, int timeColumn) {
        List<Row> below = lookAhead().stream()
                .takeWhile(row -> row.cells().equals(headings.cells())
                        || !LogRules.namesTime(row.cell(timeColumn))
                        || row.equals(ahead.getFirst()))
                .filter(row ->
                        row.cells().stream().anyMatch(cell -> !cell.isEmpty() && Character.isDigit(cell.charAt(0))))
                .toList();
        try {
            return new LogTable(headings, below, timeColumn, rows.numbers(), source);
        } catch (InvalidInputException fault) {
            throw fault.at(rows.place(headings));
        }
    }
}

package io.fleetrisk.formats.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Units;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of a sensor log that stand under one header. */
final class LogTable {
    private final Source source;
    private final ModelledSignals signals;
    private final LogHeader header;
    private final List<Row> sample;
    private final LogCells cells;
    private final Map<TimeColumns, Timestamps> clocks = new LinkedHashMap<>();
    private final SameSecond order;
    private final UnitGaps unitGaps;
    private String vessel = "";
    private List<ValueColumn> columns = List.of();
    private boolean hadUnits;
    private boolean hadData;

    /** The sample is the first rows under the headings. */
    LogTable(Row headings, List<Row> sample, int timeColumn, Numbers numbers, Source source) {
        this.source = source;
        this.sample = sample;
        signals = source.signals();
        ReadOptions options = source.options();
        String owner = requireNonNullElse(options.vessel(), "");
        header = new LogHeader(
                headings,
                sample,
                timeColumn,
                options.columns(),
                heading ->
                        signals.isAnywhere(owner, ValueColumn.Named.of(heading).name()));
        cells = new LogCells(numbers, signals);
        unitGaps = new UnitGaps(source);
        header.columns().forEach(column -> clocks.computeIfAbsent(column.time(), this::timestamps));
        if (clocks.isEmpty()) {
            throw new InvalidInputException("the log has a time, but no column of values");
        }
        order = new SameSecond(isNewestFirst());
        source.notes().accept(source.at(headings.line()) + ": " + header.describe());
    }

    private Timestamps timestamps(TimeColumns time) {
        return new Timestamps(
                time.zone() == null ? source.options().zone() : time.zone(),
                source.options().dateOrder());
    }

    /** A file may be grouped by signal, so each signal's own rows decide, and failing those a run of falling times. */
    private boolean isNewestFirst() {
        TimeColumns column = header.columns().get(0).time();
        Timestamps times = timestamps(column);
        Map<String, Instant> lasts = new HashMap<>();
        List<Instant> all = new ArrayList<>();
        int rising = 0;
        for (Row row : sample) {
            String series = header.cell(row, ColumnRole.VESSEL) + " " + header.cell(row, ColumnRole.SIGNAL);
            try {
                Instant time = times.parse(column.text(row), series);
                rising += Integer.signum(time.compareTo(requireNonNullElse(lasts.put(series, time), time)));
                all.add(time);
            } catch (InvalidInputException e) {
                lasts.remove(series);
            }
        }
        return rising != 0
                ? rising < 0
                : Set.copyOf(all).size() > 2
                        && all.equals(
                                all.stream().sorted(Comparator.reverseOrder()).toList());
    }

    boolean repeatsHeader(Row row) {
        return row.cells().equals(header.row().cells());
    }

    /** Whether the row is one more of the header's, as the row of how each value was sampled in a Campbell logger's file. */
    boolean continuesHeader(Row row) {
        return !hadData
                && hadUnits
                && row.filled().stream().noneMatch(cell -> cell.chars().anyMatch(Character::isDigit));
    }

    boolean takeUnits(Row row) {
        boolean taken = !hadData
                && row.filled().stream().noneMatch(cell -> Character.isDigit(cell.charAt(0)) && !Units.isKnown(cell))
                && header.takeUnits(row);
        hadUnits |= taken;
        return taken;
    }

    /** Throws {@link RejectedException} if the row as a whole is unusable. */
    List<Item> items(Row row) {
        String signal = header.hasRowForEachValue() ? name(row, ColumnRole.SIGNAL) : "";
        String named = name(row, ColumnRole.VESSEL);
        Map<TimeColumns, Instant> times = times(row, named + " " + signal);
        if (row.width() > header.row().width()) {
            throw RejectedException.malformed("the row has " + row.width() + " cells under "
                    + header.row().width()
                    + " headings, so they cannot be matched; is a decimal comma taken for a separator?");
        }
        belongTo(named);
        hadData = true;
        Place place = source.at(row.line());
        List<Item> items = new ArrayList<>(columns.size());
        for (ValueColumn column : columns) {
            Instant time = times.get(column.time());
            String text = row.cell(column.index());
            if (time == null && !Sample.isNothing(text)) {
                items.add(untimed(row, column, place));
            } else if (time == null || !column.isGood(row, source.quality())) {
                items.add(new Item.Missing(place));
            } else if (header.hasRowForEachValue()) {
                items.addAll(single(row, column, place, time, signal));
            } else if (!column.name().isEmpty() || !text.isEmpty()) {
                items.add(cells.item(new Sample(place, vessel, time, column.name(), column.unit(row), null), text));
            }
        }
        items.replaceAll(order::place);
        return items;
    }

    /** Those of the row's times that can be read, which must be one or more. Columns with times of their own may differ in length. */
    private Map<TimeColumns, Instant> times(Row row, String series) {
        Map<TimeColumns, Instant> times = new HashMap<>();
        RejectedException fault = null;
        for (Map.Entry<TimeColumns, Timestamps> clock : clocks.entrySet()) {
            try {
                times.put(clock.getKey(), clock.getValue().parse(clock.getKey().text(row), series));
            } catch (RejectedException e) {
                fault = fault == null ? e : fault;
            }
        }
        if (times.isEmpty() && fault != null) {
            throw fault;
        }
        return times;
    }

    private Item untimed(Row row, ValueColumn column, Place place) {
        String time = column.time().text(row);
        return new Item.Unreadable(
                place,
                new RejectedException(
                        RejectionCause.BAD_TIME,
                        Names.quote(column.name()) + ": its own time, " + Names.quote(time) + ", cannot be read"),
                Json.bytes(Map.of(
                        "vessel", vessel, "time", time, "channel", column.name(), "text", row.cell(column.index()))));
    }

    private List<Item> single(Row row, ValueColumn column, Place place, Instant time, String signal) {
        if (signal.isEmpty()) {
            throw RejectedException.malformed("the row names no signal");
        }
        String sensor = name(row, ColumnRole.SOURCE);
        Sample value = new Sample(
                place,
                vessel,
                time,
                signals.spelling(vessel, signal),
                column.unit(row),
                sensor.isEmpty() ? null : sensor);
        String kind = header.cell(row, ColumnRole.KIND);
        String status = header.cell(row, ColumnRole.STATUS);
        List<Item> items = status.isEmpty() || !(kind.isEmpty() || kind.equalsIgnoreCase(ConditionKind.READING.name()))
                ? List.of(cells.item(value, kind, row.cell(column.index())))
                : cells.withStatus(value, status, row.cell(column.index()), source.quality());
        if (column.unitColumn() >= 0) {
            unitGaps.check(value, items);
        }
        return header.cell(row, ColumnRole.END).isEmpty() ? items : withEnd(items, value, row, column);
    }

    /** A list may give an alarm's end in the row of its start. */
    private List<Item> withEnd(List<Item> items, Sample start, Row row, ValueColumn column) {
        String text = header.cell(row, ColumnRole.END);
        if (Sample.isNothing(text)
                || !(items.get(0) instanceof Item.Parsed parsed
                        && parsed.event() instanceof ConditionEvent event
                        && LogCells.isRaised(event.kind()))) {
            return items;
        }
        Instant end = requireNonNull(clocks.get(column.time())).parse(text, "end " + vessel + " " + start.signal());
        Sample ending = new Sample(
                start.place(),
                vessel,
                end.isAfter(start.time()) ? end : start.time().plusMillis(1),
                start.signal(),
                null,
                start.source());
        return Stream.concat(items.stream(), Stream.of(ending.event(ConditionKind.CLEARED, null)))
                .toList();
    }

    private String name(Row row, ColumnRole role) {
        String name = header.cell(row, role);
        if (name.length() > Limits.TEXT_LENGTH) {
            throw RejectedException.malformed(
                    Names.quote(name) + " is longer than " + Limits.TEXT_LENGTH + " characters");
        }
        return name;
    }

    private void belongTo(String named) {
        String owner = named.isEmpty() && !header.has(ColumnRole.VESSEL)
                ? source.options().vessel()
                : named;
        if (owner == null) {
            throw new InvalidInputException("the log names no vessel; say whose it is with --vessel");
        } else if (owner.isEmpty()) {
            throw RejectedException.malformed("the row names no vessel");
        } else if (!owner.equals(vessel)) {
            vessel = owner;
            columns = header.hasRowForEachValue()
                    ? header.columns()
                    : header.columns().stream().map(this::asModelled).toList();
        }
        if (!hadData) {
            preview();
            noteUnusedColumns();
        }
    }

    /** Where the model has the whole heading for a signal with no unit, its brackets are part of the name. */
    private ValueColumn asModelled(ValueColumn column) {
        String whole = signals.spelling(vessel, column.heading());
        String name = signals.choose(vessel, signals.spelling(vessel, column.name()), whole);
        boolean unitless = !column.name().equals(column.heading())
                && name.equals(whole)
                && signals.find(vessel, name)
                        .filter(signal -> signal.unit() == null)
                        .isPresent();
        return column.with(name, unitless ? null : column.unit());
    }

    private void preview() {
        for (Row row : sample) {
            source.quality().preview(header.cell(row, ColumnRole.STATUS));
            for (ValueColumn column : columns) {
                cells.preview(
                        header.hasRowForEachValue()
                                ? signals.spelling(vessel, header.cell(row, ColumnRole.SIGNAL))
                                : column.name(),
                        row.cell(column.index()));
                column.checks().stream()
                        .filter(check -> check.fit().role() == ColumnRole.QUALITY)
                        .forEach(check -> source.quality().preview(row.cell(check.index())));
            }
        }
    }

    private void noteUnusedColumns() {
        List<String> unused = columns.stream()
                .filter(column ->
                        !column.name().isEmpty() && signals.use(vessel, column.name()) == ModelledSignals.Use.UNUSED)
                .map(column -> Names.quote(column.heading()))
                .toList();
        if (!unused.isEmpty()) {
            source.notes().accept(source.name() + ": no signal or alias of the model is named " + Notes.some(unused));
        }
    }
}

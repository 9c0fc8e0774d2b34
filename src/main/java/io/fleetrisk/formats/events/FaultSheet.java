package io.fleetrisk.formats.events;

import io.fleetrisk.analysis.backtest.Fault;
import io.fleetrisk.analysis.backtest.Span;
import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Reads the labelled faults of a backtest: a table with the columns vessel, hazard, from and to, and perhaps assessment. */
public final class FaultSheet {
    private static final List<String> NEEDED = List.of("vessel", "hazard", "from", "to");

    private FaultSheet() {}

    /** Throws {@link InvalidInputException} naming the row of the first fault in the file. */
    public static List<Fault> read(Path file, FleetModel model, ReadOptions options, Consumer<String> notes) {
        for (Sheet sheet : Sheet.readAll(file, new Decoding(options.encoding(), notes))) {
            for (Row header : sheet.rows()) {
                if (headings(header).containsAll(NEEDED)) {
                    return read(sheet, header, model, new Timestamps(options.zone(), options.dateOrder()));
                }
            }
        }
        throw new InvalidInputException(file + ": a faults file needs a header row with " + String.join(", ", NEEDED));
    }

    private static List<String> headings(Row row) {
        return row.cells().stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replaceFirst("[ _]?id$", ""))
                .toList();
    }

    private static List<Fault> read(Sheet sheet, Row header, FleetModel model, Timestamps times) {
        List<String> headings = headings(header);
        List<Fault> faults = new ArrayList<>();
        for (Row row : sheet.rows()
                .subList(sheet.rows().indexOf(header) + 1, sheet.rows().size())) {
            try {
                if (!headings(row).equals(headings)) {
                    faults.add(fault(name -> row.cell(headings.indexOf(name)), model, times, sheet.place(row)));
                }
            } catch (InvalidInputException e) {
                throw e.at(sheet.place(row));
            }
        }
        return faults;
    }

    private static Fault fault(UnaryOperator<String> cell, FleetModel model, Timestamps times, String series) {
        Vessel vessel = model.resolve(cell.apply("vessel"));
        if (vessel == null) {
            throw new InvalidInputException(Names.unknown(
                    "vessel",
                    cell.apply("vessel"),
                    model.vessels().stream().map(Vessel::id).toList()));
        }
        String assessment = cell.apply("assessment");
        if (!assessment.isEmpty() && !vessel.assessments().contains(assessment)) {
            throw new InvalidInputException(Names.unknown("assessment", assessment, vessel.assessments()));
        }
        List<String> hazards = (assessment.isEmpty() ? vessel.assessments() : List.of(assessment))
                .stream()
                        .flatMap(id -> model.requireAssessment(id).hazards().stream())
                        .map(Hazard::id)
                        .toList();
        String hazard = cell.apply("hazard");
        if (!hazards.contains(hazard)) {
            throw new InvalidInputException(Names.unknown("hazard", hazard, hazards));
        }
        Instant from = times.parse(cell.apply("from"), series);
        Instant to = times.parse(cell.apply("to"), series);
        if (to.isBefore(from)) {
            throw new InvalidInputException("the fault ends at " + to + ", before it starts at " + from);
        }
        return new Fault(
                vessel.id(),
                assessment.isEmpty() ? null : assessment,
                hazard,
                new Span(from.toEpochMilli(), to.toEpochMilli()));
    }
}

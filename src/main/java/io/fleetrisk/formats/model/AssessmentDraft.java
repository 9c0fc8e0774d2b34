package io.fleetrisk.formats.model;

import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.text.CsvText;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of an assessment that was read from an FMEA sheet, for the user to go on from. */
final class AssessmentDraft {
    private static final String HEAD = """
            # Started from an FMEA sheet. The ratings, 1 to 10, are in judgements.csv.
            # To make a hazard follow its equipment, add the signals that bear on it under its name:
            #   signals:
            #   - {id: main-engine/lube-oil-pressure, unit: bar, normal: 3.5, alarm: 2}
            """;

    private AssessmentDraft() {}

    static String yaml(Assessment assessment) {
        List<String> lines = new ArrayList<>(
                List.of("name: " + quoted(assessment.name()), "method: " + assessment.method(), "criteria:"));
        for (Criterion criterion : assessment.criteria()) {
            lines.add("- {id: " + criterion.id() + ", name: " + criterion.name()
                    + (criterion.likelihood() ? ", likelihood: true}" : "}"));
        }
        lines.add("experts:");
        assessment.experts().forEach(expert -> lines.add("- {id: " + quoted(expert.id()) + "}"));
        lines.add("hazards:");
        assessment
                .hazards()
                .forEach(hazard -> lines.add("- id: " + quoted(hazard.id()) + "\n  name: " + quoted(hazard.name())));
        return HEAD + String.join("\n", lines) + "\n";
    }

    /** One row for each hazard and expert. */
    static String judgements(Assessment assessment) {
        Map<Cell, String> values =
                assessment.judgements().stream().collect(Collectors.toMap(Judgement::cell, Judgement::value));
        List<String> criteria =
                assessment.criteria().stream().map(Criterion::id).toList();
        List<List<Object>> rows = new ArrayList<>();
        for (Hazard hazard : assessment.hazards()) {
            for (Expert expert : assessment.experts()) {
                List<Object> row = new ArrayList<>(List.of(expert.id(), hazard.id()));
                criteria.forEach(criterion ->
                        row.add(values.getOrDefault(new Cell.Rating(expert.id(), hazard.id(), criterion), "")));
                rows.add(row);
            }
        }
        return CsvText.of(
                Stream.concat(Stream.of("expert", "hazard"), criteria.stream()).toList(), rows);
    }

    /** A JSON string is a YAML string too. */
    private static String quoted(String text) {
        return Json.text(Names.printable(text));
    }
}

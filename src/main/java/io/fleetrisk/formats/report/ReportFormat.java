package io.fleetrisk.formats.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.evidence.Study;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The forms in which a report is written. */
public enum ReportFormat {
    TABLE,
    JSON,
    CSV,
    HTML;

    public String render(Report report) {
        return switch (this) {
            case TABLE -> TextReport.of(report, TextReport.width(System.getenv("COLUMNS")));
            case JSON -> json(report);
            case CSV -> CsvReport.of(report);
            case HTML -> HtmlReport.of(report);
        };
    }

    /** What a reader must know but this form has no place for. */
    public List<String> remarks(Report report) {
        return this == CSV ? CsvReport.remarks(report) : List.of();
    }

    /** The ranking as the monitor publishes it, with a key added for the severities and for each extra. */
    private static String json(Report report) {
        ObjectNode root = Json.MAPPER.valueToTree(report.ranking());
        root.set("warnings", Json.MAPPER.valueToTree(report.warnings()));
        add(root, "severities", severities(report));
        add(root, "conditions", report.conditions());
        add(root, "explanation", report.explained() ? report.explanation() : null);
        add(root, "comparison", report.comparison());
        add(root, "sensitivity", report.sensitivity());
        return root.toPrettyString() + "\n";
    }

    private static Map<String, Level> severities(Report report) {
        Study study = Study.of(report.assessment());
        Map<String, Level> severities = new LinkedHashMap<>();
        report.assessment().hazards().forEach(hazard -> severities.put(hazard.id(), study.severity(hazard.id())));
        return severities;
    }

    private static void add(ObjectNode root, String key, @Nullable Object extra) {
        if (extra != null) {
            root.set(key, Json.MAPPER.valueToTree(extra));
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

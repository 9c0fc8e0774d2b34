package io.fleetrisk.formats.model;

import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.LogSurvey;
import io.fleetrisk.formats.text.CsvText;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of an assessment that was read from an FMEA sheet, for the user to go on from. */
final class AssessmentDraft {
    private static final String HEAD = """
            # Started from an FMEA sheet. The ratings, 1 to 10, are in judgements.csv.
            # To make a hazard follow its equipment, list the signals that bear on it under its name, with your own limits:
            #   signals: [{id: %s, normal: NUMBER, alarm: NUMBER}]
            # Write 'learn: true' in place of the limits to have 'fleetrisk learn' find them in healthy history.
            """;

    private AssessmentDraft() {}

    static String yaml(Assessment assessment, List<LogSurvey.Channel> channels) {
        List<String> lines = new ArrayList<>(
                List.of("name: " + quoted(assessment.name()), "method: " + assessment.method(), "criteria:"));
        for (Criterion criterion : assessment.criteria()) {
            lines.add("- {id: " + criterion.id() + ", name: " + criterion.name()
                    + (criterion.likelihood() ? ", likelihood: true}" : "}"));
        }
        lines.add("experts:");
        assessment
                .experts()
                .forEach(expert -> lines.add("- {id: " + quoted(expert.id())
                        + (expert.name().equals(expert.id()) ? "" : ", name: " + quoted(expert.name())) + "}"));
        Map<LogSurvey.Channel, String> ids = ids(channels);
        addSignals(
                lines,
                ids,
                true,
                "# The log's signals. A hazard that lists one by its id gets its unit and aliases from here.\ncontext:",
                "- ");
        addSignals(
                lines,
                ids,
                false,
                "# The log's alarm contacts, which need no limits. Move each into the signals of its hazard.",
                "# ");
        lines.add("hazards:");
        assessment.hazards().forEach(hazard -> addHazard(lines, hazard));
        String example = channels.stream()
                .filter(LogSurvey.Channel::measured)
                .map(ids::get)
                .findFirst()
                .orElse("lube-oil-pressure, unit: bar");
        return HEAD.replace("%s", example) + String.join("\n", lines) + "\n";
    }

    /** A name that is an id already stays. No id may be another signal's name. */
    private static Map<LogSurvey.Channel, String> ids(List<LogSurvey.Channel> channels) {
        Set<String> taken =
                channels.stream().map(LogSurvey.Channel::name).collect(Collectors.toCollection(HashSet::new));
        Map<LogSurvey.Channel, String> ids = new LinkedHashMap<>();
        for (LogSurvey.Channel channel : channels) {
            boolean isId = channel.name().matches("[A-Za-z0-9._/:-]+");
            ids.put(
                    channel,
                    isId
                            ? channel.name()
                            : Labels.unique(
                                    Labels.toId(channel.name(), "signal").toLowerCase(Locale.ROOT), taken));
        }
        return ids;
    }

    private static void addSignals(
            List<String> lines, Map<LogSurvey.Channel, String> ids, boolean measured, String heading, String start) {
        if (ids.keySet().stream().anyMatch(channel -> channel.measured() == measured)) {
            lines.add(heading);
        }
        ids.forEach((channel, id) -> {
            if (channel.measured() == measured) {
                lines.add(start + "{id: " + quoted(id)
                        + (channel.unit() == null ? "" : ", unit: " + quoted(channel.unit()))
                        + (id.equals(channel.name()) ? "" : ", aliases: [" + quoted(channel.name()) + "]") + "}");
            }
        });
    }

    private static void addHazard(List<String> lines, Hazard hazard) {
        BiConsumer<String, @Nullable String> add = (key, text) -> {
            if (text != null) {
                lines.add("  " + key + ": " + quoted(text));
            }
        };
        lines.add("- id: " + quoted(hazard.id()));
        add.accept("name", hazard.name());
        add.accept("equipment", hazard.notes().equipment());
        add.accept("effect", hazard.notes().effect());
        add.accept("cause", hazard.notes().cause());
        add.accept("controls", hazard.notes().controls());
        add.accept("action", hazard.notes().action());
    }

    /** A list of the vessels with these names, or of one stand-in. */
    static String vessels(List<String> names, String assessment) {
        Set<String> taken = new HashSet<>();
        List<List<Object>> rows = new ArrayList<>();
        for (String name : names.stream()
                .map(name -> name.replaceFirst("(?i)^[a-z.:]*(?:imo|mmsi)[ :]?(?=\\d{7,9}$)", ""))
                .distinct()
                .toList()) {
            rows.add(List.of(
                    Labels.unique(Labels.toId(name, "vessel"), taken),
                    name,
                    assessment,
                    name.matches("\\d{7}") && VesselList.hasCheckDigit(name) ? name : "",
                    name.matches("\\d{9}") ? name : ""));
        }
        return rows.isEmpty()
                ? "id,name,assessments\nvessel-1,Your vessel," + assessment + "\n"
                : CsvText.of(List.of("id", "name", "assessments", "imo", "mmsi"), rows);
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

    /** Plain words need no quotes, and a JSON string is a YAML string too. */
    private static String quoted(String text) {
        return text.matches("(?!null$)[A-Za-z][\\w./-]*(?: [\\w./-]+)*") ? text : Json.text(Names.printable(text));
    }
}

package io.fleetrisk.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A report as one page, which loads nothing, runs nothing, and prints. */
final class HtmlReport {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{}: risk ranking</title>
            <style>{}</style></head><body>
            <svg class="patterns" aria-hidden="true"><pattern id="hatch" width="5" height="5" patternUnits="userSpaceOnUse"
             patternTransform="rotate(45)"><rect width="2.5" height="5" fill="#fff" opacity=".75"/></pattern></svg>
            """;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Report report;
    private final Ranking ranking;
    private final Markup page = new Markup();

    private HtmlReport(Report report) {
        this.report = report;
        ranking = report.ranking();
    }

    static String of(Report report) {
        HtmlReport html = new HtmlReport(report);
        html.page.add(HEAD, report.assessment().name(), style());
        html.heading();
        html.summary();
        html.ranking();
        html.evidence();
        html.analyses();
        html.basis();
        return html.page.add("</body></html>\n").toString();
    }

    private static Markup style() {
        try (InputStream css = requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new Markup().add(new String(css.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void heading() {
        page.add(
                "<header><p class='kind'>Risk ranking</p><h1>{}</h1><dl>\n",
                report.assessment().name());
        fact("Assessment", ranking.assessment());
        fact("Method", ranking.method());
        fact("Model version", ranking.modelVersion());
        fact("Computed", TIME.format(ranking.time()));
        if (report.isLive()) {
            fact("Vessel", ranking.vesselId());
        }
        fact("Equipment data", report.isLive() ? ranking.dataStatus().toString() : "not used");
        page.add("</dl></header>\n");
    }

    private void fact(String name, String value) {
        page.add("<div><dt>{}</dt><dd>{}</dd></div>\n", name, value);
    }

    private void summary() {
        page.add("<h2>Summary</h2><ul class='counts'>");
        String count = "<li class='{}'><b>{}</b> {}</li>";
        for (Level level : List.of(Level.CRITICAL, Level.HIGH, Level.MEDIUM, Level.LOW)) {
            long hazards = ranking.hazards().stream()
                    .filter(hazard -> hazard.level() == level)
                    .count();
            page.add(count, hazards == 0 ? "none" : level, hazards, level);
        }
        page.add(
                        count,
                        ranking.unrated().isEmpty() ? "none" : "unrated",
                        ranking.unrated().size(),
                        "unrated")
                .add("</ul>\n");
        if (!ranking.hazards().isEmpty()) {
            RankedHazard first = ranking.hazards().get(0);
            long tied = ranking.hazards().stream()
                            .filter(hazard -> hazard.rank() == 1)
                            .count()
                    - 1;
            page.add(
                    "<p>Ranked first{} is <b>{}</b> ({}), with a risk index of {}, which is {}.</p>\n",
                    tied == 0 ? "" : ", level with " + tied + " more,",
                    first.name(),
                    first.id(),
                    first.riskIndex(),
                    first.level());
            page.add("{}", Charts.riskIndex(ranking, report.assessment().levels()));
        }
        list(
                "warnings",
                report.warnings().stream().map(warning -> "Warning: " + warning).toList());
    }

    private void ranking() {
        page.add(
                "<h2>Ranking</h2><p class='note'>The score is the method's own figure and sets the order. The risk index, from 0"
                        + " to 1, sets the level and compares vessels under this assessment. Neither compares methods.</p>\n");
        grid(RankingTables.ranking(report));
        table(RankingTables.details(ranking));
        table(RankingTables.unrated(ranking));
    }

    private void evidence() {
        Report.Conditions conditions = report.conditions();
        if (conditions == null) {
            return;
        }
        page.add(
                "<h2>Equipment condition</h2><p class='note'>Values read: {}. The worst degree among a hazard's signals, times"
                        + " the gain of {}, lifts its likelihood. That link is the operator's policy, not a measured probability.</p>\n",
                conditions.summary(),
                Numbers.format(report.assessment().gain()));
        table(RankingTables.evidence(ranking));
        table(ExplanationTables.movements(report.explanation()));
        list(
                "warnings",
                conditions.rejections().stream()
                        .map(rejection -> "Rejected: " + rejection)
                        .toList());
    }

    private void analyses() {
        Comparison comparison = report.comparison();
        if (comparison != null && !ranking.hazards().isEmpty()) {
            section(RankingTables.opinions(ranking, comparison), Charts.opinions(ranking, comparison));
            table(RankingTables.correlations(comparison));
            list("notes", RankingTables.notes(comparison));
        }
        Sensitivity sensitivity = report.sensitivity();
        if (sensitivity != null && !ranking.hazards().isEmpty()) {
            section(RankingTables.ranges(sensitivity), Charts.rankRanges(ranking, sensitivity));
            list("notes", RankingTables.notes(sensitivity));
        }
    }

    private void section(Table table, Markup chart) {
        page.add("<h2>{}</h2><p class='note'>{}</p>\n{}", table.title(), table.note(), chart);
        grid(table);
    }

    private void basis() {
        page.add("<h2>Basis</h2>\n");
        List<String> notes = new ArrayList<>(report.notes());
        report.explanation().options().forEach((option, value) -> notes.add("Option " + option + ": " + value));
        list("notes", notes);
        ExplanationTables.basis(report).forEach(this::table);
        if (report.explained()) {
            page.add("<h2>Steps of the method</h2>\n");
            report.explanation().tables().forEach(this::table);
        }
    }

    private void list(String kind, List<String> items) {
        if (!items.isEmpty()) {
            page.add("<ul class='{}'>", kind);
            items.forEach(item -> page.add("<li>{}</li>\n", item));
            page.add("</ul>\n");
        }
    }

    private void table(Table table) {
        if (!table.rows().isEmpty()) {
            page.add("<h3>{}</h3><p class='note'>{}</p>\n", table.title(), table.note());
            grid(table);
        }
    }

    private void grid(Table table) {
        List<String> alignments = IntStream.range(0, table.columns().size())
                .mapToObj(column -> CellText.isNumeric(table, column) ? "number" : "text")
                .toList();
        int levels = table.id().equals("ranking") ? table.columns().indexOf("Level") : -1;
        page.add("<div class='scroll'><table class='{}'><thead><tr>", table.id());
        for (int column = 0; column < alignments.size(); column++) {
            page.add(
                    "<th scope='col' class='{}'>{}</th>",
                    alignments.get(column),
                    table.columns().get(column));
        }
        page.add("</tr></thead><tbody>\n");
        for (List<Object> row : table.rows()) {
            page.add("<tr>");
            for (int column = 0; column < row.size(); column++) {
                Object cell = row.get(column);
                page.add(
                        "<td class='{}'>{}</td>",
                        alignments.get(column),
                        column == levels ? new Markup().add("<span class='level {}'>{}</span>", cell, cell) : cell);
            }
            page.add("</tr>\n");
        }
        page.add("</tbody></table></div>\n");
    }
}

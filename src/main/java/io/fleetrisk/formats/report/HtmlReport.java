package io.fleetrisk.formats.report;

import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A report as one page, which loads nothing, runs nothing, and prints. */
final class HtmlReport {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Report report;
    private final Ranking ranking;
    private final HazardTables hazards;
    private final Markup page = new Markup();

    private HtmlReport(Report report) {
        this.report = report;
        ranking = report.ranking();
        hazards = new HazardTables(report);
    }

    static String of(Report report) {
        HtmlReport html = new HtmlReport(report);
        html.page.add("{}", HtmlPage.start(report.assessment().name() + ": risk ranking"));
        html.heading();
        html.summary();
        html.ranking();
        html.evidence();
        html.analyses();
        html.basis();
        return html.page.add("</body></html>\n").toString();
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
        page.add("<h2>Summary</h2><p class='note'>Hazards by the level of their risk index.</p><ul class='counts'>");
        String count = "<li class='{}'><b>{}</b> {}</li>";
        for (Level level : List.of(Level.CRITICAL, Level.HIGH, Level.MEDIUM, Level.LOW)) {
            long atLevel = ranking.hazards().stream()
                    .filter(hazard -> hazard.level() == level)
                    .count();
            page.add(count, atLevel == 0 ? "none" : level, atLevel, level);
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
                    hazards.title(first.id()),
                    first.id(),
                    first.riskIndex(),
                    first.level());
        }
        critical();
        if (!ranking.hazards().isEmpty()) {
            page.add(
                    "{}", Charts.riskIndex(ranking, hazards, report.assessment().levels()));
        }
        hazards.matrix().ifPresent(matrix -> page.add("{}", MatrixChart.of(matrix, ranking, hazards)));
        list(
                "warnings",
                report.warnings().stream().map(warning -> "Warning: " + warning).toList());
    }

    private void critical() {
        List<String> critical = hazards.critical();
        if (!critical.isEmpty()) {
            page.add("<div class='grave critical'><b>Critical severity, whatever the rank</b>");
            list("hazards", critical);
            page.add("</div>\n");
        }
    }

    private void ranking() {
        page.add(
                "<h2>Ranking</h2><p class='note'>The score is the method's own figure and sets the order. The risk index, from 0"
                        + " to 1, sets the level and compares vessels under this assessment. Neither compares methods.</p>\n");
        Table ranked = hazards.ranked();
        grid(ranked);
        page.add("<p class='note'>{}</p>\n", ranked.note());
        list("warnings", hazards.reversals());
        table(hazards.unrated());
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
            section(
                    RankingTables.opinions(ranking, comparison, hazards),
                    Charts.opinions(ranking, hazards, comparison));
            table(RankingTables.correlations(comparison));
            list("notes", RankingTables.notes(comparison));
        }
        Sensitivity sensitivity = report.sensitivity();
        if (sensitivity != null && !ranking.hazards().isEmpty()) {
            section(RankingTables.ranges(sensitivity, hazards), Charts.rankRanges(ranking, hazards, sensitivity));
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
        page.add("{}", HtmlPage.grid(table));
    }
}

package io.fleetrisk.formats.report;

import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.Ranking;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A report for a terminal. */
final class TextReport {
    private static final int USUAL_WIDTH = 100;

    /** Below this not even an id and a number fit side by side. */
    private static final int LEAST_WIDTH = 40;

    private final StringBuilder text = new StringBuilder();
    private final int width;

    private TextReport(int width) {
        this.width = width;
    }

    /** The width of a terminal, from the value of {@code COLUMNS}. */
    static int width(@Nullable String columns) {
        return columns == null || !columns.strip().matches("[1-9]\\d{0,8}")
                ? USUAL_WIDTH
                : Math.max(LEAST_WIDTH, Integer.parseInt(columns.strip()));
    }

    static String of(Report report, int width) {
        TextReport out = new TextReport(width);
        HazardTables hazards = new HazardTables(report);
        Ranking ranking = report.ranking();
        out.line(report.assessment().name() + " (" + ranking.method() + ", model " + ranking.modelVersion() + ")");
        if (report.isLive()) {
            out.line("Vessel " + ranking.vesselId() + ", data " + ranking.dataStatus());
        }
        out.line("");
        Table ranked = hazards.ranked();
        out.grid(ranked);
        out.paragraph(ranked.note().isEmpty() ? List.of() : List.of(ranked.note()));
        out.list("Critical severity, whatever the rank:", hazards.critical());
        out.paragraph(hazards.reversals());
        out.table(hazards.unrated());
        out.table(RankingTables.evidence(ranking));
        out.paragraph(
                report.warnings().stream().map(warning -> "Warning: " + warning).toList());
        if (report.comparison() != null) {
            out.table(RankingTables.opinions(ranking, report.comparison(), hazards));
            out.table(RankingTables.correlations(report.comparison()));
            out.paragraph(RankingTables.notes(report.comparison()));
        }
        if (report.sensitivity() != null) {
            out.table(RankingTables.ranges(report.sensitivity(), hazards));
            out.paragraph(RankingTables.notes(report.sensitivity()));
        }
        if (report.explained()) {
            ExplanationTables.all(report).forEach(out::table);
        }
        return out.text.toString();
    }

    /** Some lines, and the tables under them, at whatever width they need. */
    static String of(List<String> lines, List<Table> tables) {
        TextReport out = new TextReport(Integer.MAX_VALUE);
        lines.forEach(out::line);
        tables.forEach(out::table);
        return out.text.toString();
    }

    private void line(String line) {
        TextWidth.wrap(Names.printable(line).stripTrailing(), width)
                .forEach(part -> text.append(part).append('\n'));
    }

    private void list(String heading, List<String> items) {
        paragraph(items.isEmpty() ? List.of() : List.of(heading));
        for (String item : items) {
            text.append("! ")
                    .append(String.join("\n  ", TextWidth.wrap(Names.printable(item), width - 2)))
                    .append('\n');
        }
    }

    private void paragraph(List<String> lines) {
        if (!lines.isEmpty()) {
            line("");
            lines.forEach(this::line);
        }
    }

    private void table(Table table) {
        if (!table.rows().isEmpty()) {
            paragraph(List.of(table.title() + ". " + table.note()));
            grid(table);
        }
    }

    private void grid(Table table) {
        TextGrid.lines(table, width).forEach(line -> text.append(line).append('\n'));
    }
}

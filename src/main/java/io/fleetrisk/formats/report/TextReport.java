package io.fleetrisk.formats.report;

import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A report for a terminal. */
final class TextReport {
    private final StringBuilder text = new StringBuilder();

    private TextReport() {}

    static String of(Report report) {
        TextReport out = new TextReport();
        Ranking ranking = report.ranking();
        out.line(report.assessment().name() + " (" + ranking.method() + ", model " + ranking.modelVersion() + ")");
        if (report.isLive()) {
            out.line("Vessel " + ranking.vesselId() + ", data " + ranking.dataStatus());
        }
        out.line("");
        out.grid(RankingTables.ranking(report));
        out.table(RankingTables.details(ranking));
        out.table(RankingTables.unrated(ranking));
        out.table(RankingTables.evidence(ranking));
        out.paragraph(
                report.warnings().stream().map(warning -> "Warning: " + warning).toList());
        if (report.comparison() != null) {
            out.table(RankingTables.opinions(ranking, report.comparison()));
            out.table(RankingTables.correlations(report.comparison()));
            out.paragraph(RankingTables.notes(report.comparison()));
        }
        if (report.sensitivity() != null) {
            out.table(RankingTables.ranges(report.sensitivity()));
            out.paragraph(RankingTables.notes(report.sensitivity()));
        }
        if (report.explained()) {
            ExplanationTables.all(report).forEach(out::table);
        }
        return out.text.toString();
    }

    /** Some lines, and the tables under them. */
    static String of(List<String> lines, List<Table> tables) {
        TextReport out = new TextReport();
        lines.forEach(out::line);
        tables.forEach(out::table);
        return out.text.toString();
    }

    private void line(String line) {
        text.append(Names.printable(line).stripTrailing()).append('\n');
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
        List<List<String>> rows = new ArrayList<>(List.of(table.columns()));
        table.rows().forEach(row -> rows.add(row.stream().map(CellText::show).toList()));
        List<StringJoiner> lines =
                rows.stream().map(row -> new StringJoiner("  ")).toList();
        for (int column = 0; column < table.columns().size(); column++) {
            int at = column;
            int width =
                    rows.stream().mapToInt(row -> row.get(at).length()).max().orElse(0);
            boolean right = CellText.isNumeric(table, column);
            for (int row = 0; row < rows.size(); row++) {
                String cell = rows.get(row).get(column);
                String padding = " ".repeat(width - cell.length());
                lines.get(row).add(right ? padding + cell : cell + padding);
            }
        }
        lines.forEach(line -> line(line.toString()));
    }
}

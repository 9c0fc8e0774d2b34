package io.fleetrisk.formats.report;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.analysis.Sensitivity.HazardRanges;
import io.fleetrisk.formats.text.CsvText;
import io.fleetrisk.methods.Table;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.UnratedHazard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A report for a spreadsheet: a row for each hazard, under the JSON's names. Further tables follow after an empty line. */
final class CsvReport {
    private CsvReport() {}

    static String of(Report report) {
        Table hazards = hazards(report);
        StringBuilder text = new StringBuilder(CsvText.of(hazards.columns(), hazards.rows()));
        for (Table table : report.explained() ? ExplanationTables.all(report) : List.<Table>of()) {
            text.append('\n')
                    .append(CsvText.of(List.of(table.title()), List.of()))
                    .append(CsvText.of(table.columns(), table.rows()));
        }
        return text.toString();
    }

    /** What is said of the whole ranking, for which its table has no place. */
    static List<String> remarks(Report report) {
        List<String> remarks = new ArrayList<>();
        report.warnings().forEach(warning -> remarks.add("warning: " + warning));
        new HazardTables(report).critical().forEach(hazard -> remarks.add("critical severity: " + hazard));
        if (report.comparison() != null) {
            RankingTables.correlations(report.comparison()).rows().stream()
                    .filter(row -> row.get(1) instanceof Double)
                    .forEach(row -> remarks.add(row.get(0) + ": Spearman " + CellText.show(row.get(1))
                            + ", Kendall tau-b " + CellText.show(row.get(2))));
            remarks.addAll(RankingTables.notes(report.comparison()));
        }
        if (report.sensitivity() != null) {
            remarks.addAll(RankingTables.notes(report.sensitivity()));
        }
        return remarks;
    }

    private static Table hazards(Report report) {
        Columns<RankedHazard> columns = new Columns<>(report.ranking().hazards())
                .add("rank", RankedHazard::rank)
                .add("id", RankedHazard::id)
                .add("name", RankedHazard::name)
                .add("score", RankedHazard::score)
                .add("riskIndex", RankedHazard::riskIndex)
                .add("baselineIndex", RankedHazard::baselineIndex)
                .add("level", RankedHazard::level)
                .add("lift", RankedHazard::lift)
                .add("condition", RankedHazard::condition)
                .add("reasons", hazard -> String.join("; ", hazard.reasons()))
                .add(
                        "dataStatus",
                        hazard -> hazard.evidence().stream()
                                .map(SignalEvidence::status)
                                .reduce(DataStatus::and)
                                .orElse(null));
        RankingTables.detailKeys(report.ranking())
                .forEach(key -> columns.add(key, hazard -> hazard.details().get(key)));
        if (report.comparison() != null) {
            report.comparison()
                    .baselines()
                    .forEach(baseline -> columns.add(
                                    baseline.id() + ".rank",
                                    hazard -> baseline.ranks().get(hazard.id()))
                            .add(
                                    baseline.id() + ".score",
                                    hazard -> baseline.scores().get(hazard.id())));
        }
        if (report.sensitivity() != null) {
            Map<String, HazardRanges> ranges = report.sensitivity().hazards().stream()
                    .collect(Collectors.toMap(HazardRanges::id, hazard -> hazard));
            Function<RankedHazard, HazardRanges> of = hazard -> requireNonNull(ranges.get(hazard.id()));
            addRange(columns, "expertLeftOut", of.andThen(HazardRanges::expertLeftOut));
            addRange(columns, "hazardLeftOut", of.andThen(HazardRanges::hazardLeftOut));
            addRange(columns, "weightsPerturbed", of.andThen(HazardRanges::weightsPerturbed));
        }
        return withUnrated(
                columns.table("ranking", "Ranking", ""), report.ranking().unrated());
    }

    /** In two columns, since a spreadsheet would make a date of 1-3. */
    private static void addRange(
            Columns<RankedHazard> columns, String name, Function<RankedHazard, Sensitivity.Range> range) {
        columns.add(name + ".from", hazard -> range.apply(hazard).from())
                .add(name + ".to", hazard -> range.apply(hazard).to());
    }

    private static Table withUnrated(Table table, List<UnratedHazard> unrated) {
        List<List<Object>> rows = new ArrayList<>(table.rows());
        for (UnratedHazard hazard : unrated) {
            Map<String, Object> cells = Map.of(
                    "id",
                    hazard.id(),
                    "name",
                    hazard.name(),
                    "level",
                    "unrated",
                    "reasons",
                    hazard.reason(),
                    "condition",
                    hazard.condition());
            rows.add(table.columns().stream()
                    .map(column -> cells.getOrDefault(column, ""))
                    .toList());
        }
        return new Table(table.id(), table.title(), table.note(), table.columns(), rows);
    }
}

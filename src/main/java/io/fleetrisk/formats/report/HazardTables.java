package io.fleetrisk.formats.report;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.analysis.Explanation;
import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.methods.RiskMatrix;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.risk.evidence.Study;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A report's hazards as an engineer reads them: by title, with their ratings and severity before the method's own figures. */
final class HazardTables {
    private static final double ROUNDING = 1e-9;

    private final Report report;
    private final Ranking ranking;
    private final Study study;
    private final KeyFigures figures;

    HazardTables(Report report) {
        this.report = report;
        ranking = report.ranking();
        study = Study.of(report.assessment());
        figures = study.method().keyFigures(study.revised(ranking));
    }

    /** The hazard's name with its equipment. */
    String title(String id) {
        return requireNonNull(study.hazard(id)).title();
    }

    /** Adds each row's id, and its title unless no title says more than the id. */
    <T> Columns<T> named(Columns<T> columns, Function<T, String> id) {
        boolean titled = report.assessment().hazards().stream()
                .anyMatch(hazard -> !hazard.title().equals(hazard.id()));
        columns.add("Hazard", id::apply);
        return titled ? columns.add("Name", row -> title(id.apply(row))) : columns;
    }

    Table ranked() {
        Columns<RankedHazard> columns = new Columns<>(ranking.hazards()).add("Rank", RankedHazard::rank);
        rated(named(columns, RankedHazard::id), RankedHazard::id)
                .add("Severity", hazard -> severity(hazard.id()))
                .add("Score", RankedHazard::score)
                .add("Risk index", RankedHazard::riskIndex)
                .add("Level", RankedHazard::level);
        if (report.isLive()) {
            columns.add("Baseline", RankedHazard::baselineIndex).add("Lift", RankedHazard::lift);
        }
        return columns.table("ranking", "Ranking", ranking.hazards().isEmpty() ? "" : note());
    }

    private String severity(String id) {
        return study.knowsSeverity(id) ? study.severity(id).toString() : "(" + study.severity(id) + ")";
    }

    private String note() {
        boolean assumed = ranking.hazards().stream().anyMatch(hazard -> !study.knowsSeverity(hazard.id()));
        return (figures.note()
                        + (report.isLive() ? " Ratings are shown before evidence lifts them." : "")
                        + " Severity is how bad a hazard is if it happens, as the model states or rates it; the level follows the risk index."
                        + (assumed ? " A severity in brackets is assumed, as the model gives none." : ""))
                .strip();
    }

    Table unrated() {
        return rated(named(new Columns<>(ranking.unrated()), UnratedHazard::id), UnratedHazard::id)
                .addIfAny("Severity", hazard -> study.knowsSeverity(hazard.id()) ? study.severity(hazard.id()) : null)
                .add("Reason", UnratedHazard::reason)
                .table(
                        "unrated",
                        "Unrated hazards",
                        "These lack a judgement. They are not ranked, which does not mean that they are safe.");
    }

    private <T> Columns<T> rated(Columns<T> columns, Function<T, String> id) {
        for (KeyFigures.Figure figure : figures.columns()) {
            Function<Double, Number> shown = spelling(figure.byHazard().values());
            columns.addIfAny(
                    figure.heading(),
                    row -> Optional.ofNullable(figure.byHazard().get(id.apply(row)))
                            .map(shown)
                            .orElse(null));
        }
        return columns;
    }

    /** As few decimals as the column needs, up to two. Figures too small for that are shown as any other number is. */
    private static Function<Double, Number> spelling(Collection<Double> column) {
        if (column.stream().anyMatch(value -> value > ROUNDING && value < 0.1)) {
            return value -> value;
        }
        int most = column.stream().anyMatch(value -> value > 100 + ROUNDING) ? 1 : 2;
        int decimals = column.stream()
                .mapToInt(value ->
                        Math.max(0, rounded(value, most).stripTrailingZeros().scale()))
                .max()
                .orElse(0);
        return value -> rounded(value, decimals);
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value + ROUNDING).setScale(decimals, RoundingMode.HALF_UP);
    }

    /** Each hazard of critical severity with its standing, as a rare catastrophe can rank below a daily nuisance. */
    List<String> critical() {
        Stream<String> ranked = ranking.hazards().stream()
                .filter(hazard -> study.severity(hazard.id()) == Level.CRITICAL)
                .map(hazard -> label(hazard.id(), "rank " + hazard.rank() + ", level " + hazard.level()));
        Stream<String> unrated = ranking.unrated().stream()
                .filter(hazard -> study.severity(hazard.id()) == Level.CRITICAL)
                .map(hazard -> label(hazard.id(), "unrated"));
        return Stream.concat(ranked, unrated).toList();
    }

    private String label(String id, String standing) {
        return title(id) + " (" + (title(id).equals(id) ? "" : id + ", ") + standing + ")";
    }

    /** A sentence for each hazard that evidence made riskier, and that was yet passed by one that did not grow riskier. */
    List<String> reversals() {
        List<Explanation.Movement> hazards = report.explanation().hazards();
        return hazards.stream()
                .filter(hazard -> hazard.byEvidence() > ROUNDING && isAsJudged(hazard))
                .filter(hazard -> hazards.stream()
                        .anyMatch(
                                other -> other.byEvidence() <= ROUNDING && isAsJudged(other) && passed(other, hazard)))
                .map(
                        hazard -> "Evidence raised the risk index of "
                                + label(hazard.id(), "rank " + hazard.rank() + ", from " + hazard.baselineRank())
                                + ", yet a hazard that did not move has passed it: this method's score is relative. Go by the index.")
                .toList();
    }

    private static boolean isAsJudged(Explanation.Movement hazard) {
        return hazard.byJudgements() != null && Math.abs(hazard.byJudgements()) <= ROUNDING;
    }

    private static boolean passed(Explanation.Movement one, Explanation.Movement other) {
        return one.rank() < other.rank() && requireNonNull(one.baselineRank()) >= requireNonNull(other.baselineRank());
    }

    /** Nothing where the method has no matrix, or no hazard has a place on it. */
    Optional<RiskMatrix> matrix() {
        return study.method()
                .riskMatrix(study.revised(ranking), Study.lifts(ranking, study.assessment()))
                .filter(matrix -> !matrix.places().isEmpty());
    }
}

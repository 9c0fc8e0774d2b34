package io.fleetrisk.formats.report;

import io.fleetrisk.analysis.backtest.BacktestScore;
import io.fleetrisk.analysis.backtest.Fault;
import io.fleetrisk.analysis.backtest.Plots;
import io.fleetrisk.analysis.backtest.Raising;
import io.fleetrisk.analysis.backtest.Span;
import io.fleetrisk.formats.Json;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.FleetModel;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A backtest, ready to be shown.
 *
 * @param spans from each vessel's first row to its last
 * @param labelled whether a faults file was given
 */
public record BacktestReport(
        FleetModel model,
        Map<String, Span> spans,
        List<Raising> raisings,
        List<Fault> faults,
        boolean labelled,
        BacktestScore score,
        Plots plots) {
    private static final int MOST_SIGNALS = 15;
    private static final int MOST_ROWS = 200;

    /** The forms that it takes. */
    public enum Format {
        TABLE,
        JSON,
        HTML
    }

    public String render(Format format) {
        return switch (format) {
            case TABLE -> TextReport.of(summary(), tables());
            case JSON -> Json.text(score) + "\n";
            case HTML -> BacktestHtml.of(this);
        };
    }

    List<String> summary() {
        Span all = spans.values().stream().reduce(Span::with).orElseThrow();
        List<String> lines = new ArrayList<>();
        lines.add("Backtest of " + count(spans.size(), "vessel") + ", from " + Instant.ofEpochMilli(all.from()) + " to "
                + Instant.ofEpochMilli(all.to()) + ".");
        lines.add(count(score.alerts().size(), "hazard alert") + " and "
                + count(score.dataAlerts().size(), "data alert") + ".");
        if (labelled) {
            lines.add(String.format(
                            Locale.ROOT,
                            "Detected %d of %d faults; chance alone would give %.1f.",
                            score.detected(),
                            score.faults(),
                            score.detectedByChance())
                    + (score.medianDelaySeconds() == null
                            ? ""
                            : " The median delay is " + duration(score.medianDelaySeconds()) + "."));
        }
        lines.add(String.format(
                Locale.ROOT,
                "%s, and an alert is open for %.2f%% of the healthy time.",
                labelled ? count(score.falseAlerts(), "false alert") : "With no --faults, every alert counts as false",
                100 * score.healthyTimeInAlert()));
        return lines;
    }

    List<Table> tables() {
        return Stream.of(
                        new Columns<>(first(score.signals(), MOST_SIGNALS))
                                .add("Signal", BacktestScore.Source::signal)
                                .add("Hazard", source -> source.assessment() + "/" + source.hazard())
                                .add("Limit", source -> source.learned() ? "learned" : "hand-set")
                                .add("Alerts", BacktestScore.Source::alerts)
                                .add("False", BacktestScore.Source::falseAlerts)
                                .table(
                                        "signals",
                                        "Signals that alert most",
                                        "Each alert counts for the signal that stood highest when it was raised."),
                        new Columns<>(first(score.detections(), MOST_ROWS))
                                .add("Vessel", BacktestScore.Detection::vesselId)
                                .add("Hazard", BacktestScore.Detection::hazard)
                                .add("From", BacktestScore.Detection::from)
                                .add("To", BacktestScore.Detection::to)
                                .add(
                                        "Detected after",
                                        one -> one.delaySeconds() == null ? "missed" : duration(one.delaySeconds()))
                                .table(
                                        "faults",
                                        "Faults",
                                        note(
                                                score.detections(),
                                                "A fault is detected by an alert that is raised within its window.")),
                        alerts("alerts", "Hazard alerts", score.alerts()),
                        alerts("data", "Data alerts", score.dataAlerts()))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private static Table alerts(String id, String title, List<BacktestScore.Line> lines) {
        return new Columns<>(first(lines, MOST_ROWS))
                .add("Vessel", BacktestScore.Line::vesselId)
                .addIfAny("Hazard", BacktestScore.Line::hazard)
                .add("Priority", BacktestScore.Line::priority)
                .add("Since", BacktestScore.Line::since)
                .add(
                        "Lasted",
                        line -> line.until() == null
                                ? "to the end"
                                : duration(Duration.between(line.since(), line.until())
                                                .toMillis()
                                        / 1000.0))
                .add("Why", BacktestScore.Line::reason)
                .table(id, title, note(lines, "In the order of their raising."));
    }

    private static <T> List<T> first(List<T> rows, int most) {
        return rows.subList(0, Math.min(rows.size(), most));
    }

    private static String note(List<?> rows, String note) {
        return rows.size() > MOST_ROWS
                ? note + " These are the first " + MOST_ROWS + " of " + rows.size() + "; --format json has them all."
                : note;
    }

    static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static String duration(double seconds) {
        if (seconds < 120) {
            return Math.round(seconds) + " s";
        }
        if (seconds < 7_200) {
            return Math.round(seconds / 60) + " min";
        }
        return seconds < 172_800 ? Math.round(seconds / 3_600) + " h" : Math.round(seconds / 86_400) + " d";
    }
}

package io.fleetrisk.formats.report;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.analysis.backtest.BacktestScore;
import io.fleetrisk.analysis.backtest.Fault;
import io.fleetrisk.analysis.backtest.Plot;
import io.fleetrisk.analysis.backtest.Raising;
import io.fleetrisk.analysis.backtest.Span;
import io.fleetrisk.methods.Table;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.risk.alerts.Subject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A backtest as one page that needs nothing else. */
final class BacktestHtml {
    private static final String LEGEND = """
            <p class='legend'><span class='key readings'></span>readings <span class='key expected'></span>expected, within the learned limit
            <span class='key limit'></span>alarm limit <span class='key idle'></span>idle <span class='key event'></span>alarm or failure reported
            <span class='key fault'></span>labelled fault</p>
            """;
    /** With more vessels than this, each starts folded. */
    private static final int MOST_OPEN = 3;

    private final BacktestReport report;
    private final Markup page = HtmlPage.start("Backtest");
    private final Map<Subject, List<Raising>> raisings;

    private BacktestHtml(BacktestReport report) {
        this.report = report;
        raisings = report.raisings().stream().collect(Collectors.groupingBy(Raising::subject));
    }

    static String of(BacktestReport report) {
        BacktestHtml html = new BacktestHtml(report);
        html.page.add("<header><p class='kind'>Backtest</p><h1>What would this model have told us?</h1>");
        report.summary().forEach(line -> html.page.add("<p class='summary'>{}</p>\n", line));
        html.page.add("</header>");
        List<Table> tables = report.tables();
        tables.stream().filter(table -> table.id().equals("signals")).forEach(html::table);
        html.page.add("<h2>Over time, in UTC</h2>").add(LEGEND);
        report.spans().forEach(html::vessel);
        long undrawn = report.spans().keySet().stream()
                .filter(id -> !report.plots().draws(id))
                .count();
        if (undrawn > 0) {
            html.page.add(
                    "<p class='note'>{} more vessels are scored but not drawn. Choose one with --vessel.</p>",
                    String.valueOf(undrawn));
        }
        tables.stream().filter(table -> !table.id().equals("signals")).forEach(html::table);
        return html.page.add("</body></html>\n").toString();
    }

    private void table(Table table) {
        page.add("<h2>{}</h2><p class='note'>{}</p>{}", table.title(), table.note(), HtmlPage.grid(table));
    }

    private List<Raising> raisedOn(Subject subject) {
        return raisings.getOrDefault(subject, List.of());
    }

    private void vessel(String id, Span span) {
        if (!report.plots().draws(id)) {
            return;
        }
        List<Subject> subjects = BacktestScore.subjects(report.model(), id);
        page.add(report.spans().size() <= MOST_OPEN ? "<details open>" : "<details>")
                .add(
                        "<summary><b>{}</b> {}</summary>\n",
                        requireNonNull(report.model().vessel(id)).name(),
                        BacktestReport.count(
                                subjects.stream()
                                        .mapToInt(subject -> raisedOn(subject).size())
                                        .sum(),
                                "hazard alert"));
        subjects.stream()
                .sorted(Comparator.comparingInt(subject -> -raisedOn(subject).size()))
                .forEach(subject -> hazard(subject, span));
        page.add("</details>\n");
    }

    private void hazard(Subject subject, Span span) {
        List<Fault> faults =
                report.faults().stream().filter(fault -> fault.isOn(subject)).toList();
        List<Plot> plots = report.plots().on(subject);
        if (plots.isEmpty() && faults.isEmpty() && raisedOn(subject).isEmpty()) {
            return;
        }
        Assessment assessment = report.model().requireAssessment(requireNonNull(subject.assessment()));
        Hazard hazard = assessment.hazards().stream()
                .filter(each -> each.id().equals(subject.hazard()))
                .findFirst()
                .orElseThrow();
        page.add(
                "<figure class='time'><h3>{} <span class='note'>{}/{}, {}</span></h3>{}</figure>\n",
                hazard.title(),
                assessment.id(),
                hazard.id(),
                BacktestReport.count(raisedOn(subject).size(), "alert"),
                TimeChart.of(span, plots, raisedOn(subject), faults));
    }
}

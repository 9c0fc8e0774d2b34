package io.fleetrisk.formats.report;

import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Levels;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import java.util.List;
import java.util.stream.IntStream;

/** The report's charts: a row for each of the leading hazards, in plain SVG that prints and needs no script. */
final class Charts {
    private static final int MOST_ROWS = 30;
    private static final int WIDTH = 900;
    private static final int LEFT = 330;
    private static final int RIGHT = 850;
    private static final int TOP = 28;
    private static final int PITCH = 24;
    private static final int LABEL_CHARS = 44;
    private static final List<String> SHAPES = List.of("m0 -6l6 6l-6 6l-6 -6z", "m-5 -5h10v10h-10z", "m0 -6l6 11h-12z");

    private final List<RankedHazard> hazards;
    private final HazardTables names;
    private final int total;
    private final Markup marks = new Markup();
    private final Markup legend = new Markup();

    private Charts(Ranking ranking, HazardTables names) {
        this.names = names;
        total = ranking.hazards().size();
        hazards = ranking.hazards().stream().limit(MOST_ROWS).toList();
    }

    /** Bars of the risk index against the levels, with the part that evidence added hatched. */
    static Markup riskIndex(Ranking ranking, HazardTables names, Levels levels) {
        Charts chart = new Charts(ranking, names);
        chart.band(Level.MEDIUM, levels.medium(), levels.high());
        chart.band(Level.HIGH, levels.high(), levels.critical());
        chart.band(Level.CRITICAL, levels.critical(), 1);
        IntStream.rangeClosed(0, 5).forEach(fifth -> chart.gridLine(fifth / 5.0, Numbers.format(fifth / 5.0)));
        for (int row = 0; row < chart.hazards.size(); row++) {
            chart.bar(row, chart.hazards.get(row));
        }
        if (chart.hazards.stream().anyMatch(hazard -> hazard.riskIndex() > hazard.judgedIndex())) {
            chart.legend.add("<span>Hatched: added by evidence</span>");
        }
        return chart.figure("Risk index, in rank order");
    }

    private void band(Level level, double from, double to) {
        marks.add(
                "<rect class='band {}' x='{}' y='{}' width='{}' height='{}'/>",
                level,
                x(from),
                TOP - 6,
                x(to) - x(from),
                PITCH * hazards.size() + 6);
        legend.add("<span class='level {}'>{} from {}</span> ", level, level, Numbers.format(from));
    }

    private void bar(int row, RankedHazard hazard) {
        double judged = Math.min(hazard.judgedIndex(), hazard.riskIndex());
        String bar = "<rect class='{}' x='{}' y='{}' width='{}' height='14'/>";
        marks.add(bar, hazard.level(), x(0), y(row) - 7, x(hazard.riskIndex()) - x(0));
        if (hazard.riskIndex() > judged) {
            marks.add(bar, "lifted", x(judged), y(row) - 7, x(hazard.riskIndex()) - x(judged));
        }
        marks.add("<text x='{}' y='{}'>{}</text>\n", x(hazard.riskIndex()) + 6, y(row) + 4, hazard.riskIndex());
    }

    /** Each hazard's rank, on a bar over all the ranks that it took. */
    static Markup rankRanges(Ranking ranking, HazardTables names, Sensitivity sensitivity) {
        Charts chart = new Charts(ranking, names);
        List<Sensitivity.HazardRanges> ranges = sensitivity.hazards().subList(0, chart.hazards.size());
        int last = chart.rankAxis(
                ranges.stream().mapToInt(hazard -> hazard.overall().to()));
        for (int row = 0; row < ranges.size(); row++) {
            Sensitivity.Range range = ranges.get(row).overall();
            chart.marks.add(
                    "<path class='range' d='M{} {}H{}'/>", rankX(range.from(), last), y(row), rankX(range.to(), last));
        }
        chart.ownRanks(last);
        chart.legend.add("The dot is the rank; the bar spans every rank that it took in the trials. ");
        return chart.figure("Range of ranks");
    }

    /** Each hazard's rank beside those that the simpler methods give it. */
    static Markup opinions(Ranking ranking, HazardTables names, Comparison comparison) {
        Charts chart = new Charts(ranking, names);
        int last = chart.rankAxis(comparison.baselines().stream()
                .flatMapToInt(baseline -> chart.hazards.stream()
                        .mapToInt(hazard -> baseline.ranks().getOrDefault(hazard.id(), 1))));
        String key = "<span><svg class='key' viewBox='-8 -8 16 16'>{}</svg> {}</span> ";
        chart.legend.add(key, new Markup().add("<circle class='own' r='3.5'/>"), ranking.method());
        for (int i = 0; i < comparison.baselines().size(); i++) {
            Comparison.Baseline baseline = comparison.baselines().get(i);
            chart.legend.add(key, shape(i, 0, 0), baseline.name());
            for (int row = 0; row < chart.hazards.size(); row++) {
                Integer rank = baseline.ranks().get(chart.hazards.get(row).id());
                if (rank != null) {
                    chart.marks.add(
                            "<path class='link' d='M{} {}H{}'/>{}",
                            rankX(rank, last),
                            y(row),
                            rankX(chart.hazards.get(row).rank(), last),
                            shape(i, rankX(rank, last), y(row)));
                }
            }
        }
        chart.ownRanks(last);
        return chart.figure("Rank under each method");
    }

    private static Markup shape(int series, double x, int y) {
        int style = series % SHAPES.size();
        return new Markup().add("<path class='other other{}' d='M{} {}{}'/>", style, x, y, SHAPES.get(style));
    }

    private void ownRanks(int last) {
        for (int row = 0; row < hazards.size(); row++) {
            marks.add(
                    "<circle class='own' cx='{}' cy='{}' r='3.5'/>\n",
                    rankX(hazards.get(row).rank(), last),
                    y(row));
        }
    }

    /** Draws an axis that holds these ranks and the hazards' own, and returns its last. */
    private int rankAxis(IntStream ranks) {
        int last = Math.max(Math.max(2, hazards.size()), ranks.max().orElse(1));
        int step = (last + 19) / 20;
        for (int rank = 1; rank <= last; rank += step) {
            gridLine((rank - 1.0) / (last - 1), String.valueOf(rank));
        }
        return last;
    }

    private void gridLine(double share, String label) {
        marks.add("<path class='grid' d='M{} {}V{}'/>", x(share), TOP - 6, y(hazards.size()) - PITCH / 2)
                .add("<text class='tick' x='{}' y='{}'>{}</text>\n", x(share), TOP - 12, label);
    }

    private Markup figure(String title) {
        for (int row = 0; row < hazards.size(); row++) {
            String id = hazards.get(row).id();
            String label = names.title(id).equals(id) ? id : id + " · " + names.title(id);
            String shown = TextWidth.cut(label, LABEL_CHARS);
            marks.add(
                    "<text class='label' x='{}' y='{}'><title>{}</title>{}</text>\n",
                    LEFT - 14,
                    y(row) + 4,
                    label,
                    shown);
        }
        return new Markup()
                .add(
                        "<figure><svg role='img' aria-label='{}' viewBox='0 0 {} {}'>\n{}</svg>\n",
                        title,
                        WIDTH,
                        y(hazards.size()),
                        marks)
                .add(
                        "<figcaption><b>{}{}.</b> {}</figcaption></figure>\n",
                        title,
                        total > hazards.size() ? " (the first " + hazards.size() + " of " + total + ")" : "",
                        legend);
    }

    private static double rankX(int rank, int last) {
        return x((rank - 1.0) / (last - 1));
    }

    private static double x(double share) {
        return LEFT + share * (RIGHT - LEFT);
    }

    private static int y(int row) {
        return TOP + PITCH * row + PITCH / 2;
    }
}

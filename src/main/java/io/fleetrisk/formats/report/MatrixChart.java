package io.fleetrisk.formats.report;

import io.fleetrisk.methods.RiskMatrix;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.UnratedHazard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The risk matrix in plain SVG: the likeliest row on top, the worst column on the right, and the hazards in their cells. */
final class MatrixChart {
    private static final int WIDTH = 900;
    private static final int TOP = 44;
    private static final int LINE = 16;
    private static final int PADDING = 6;

    /** Room at the left of a cell for its figure. */
    private static final int INDENT = 24;

    /** About the width of a capital or a digit in the chart's font. */
    private static final double CHARACTER = 8;

    private static final int MOST_IN_A_CELL = 12;
    private static final int SHADES = 6;

    private final RiskMatrix matrix;
    private final HazardTables hazards;
    private final Map<RiskMatrix.Place, List<String>> cells = new HashMap<>();
    private final Markup marks = new Markup();
    private final int left;
    private final int cellWidth;

    private MatrixChart(RiskMatrix matrix, HazardTables hazards) {
        this.matrix = matrix;
        this.hazards = hazards;
        left = matrix.likelihood().names().stream().allMatch(String::isEmpty) ? 100 : 160;
        cellWidth = (WIDTH - left) / matrix.consequence().names().size();
    }

    static Markup of(RiskMatrix matrix, Ranking ranking, HazardTables hazards) {
        MatrixChart chart = new MatrixChart(matrix, hazards);
        List<String> absent = new ArrayList<>();
        Stream.concat(
                        ranking.hazards().stream().map(RankedHazard::id),
                        ranking.unrated().stream().map(UnratedHazard::id))
                .forEach(id -> {
                    RiskMatrix.Place place = matrix.places().get(id);
                    (place == null ? absent : chart.cells.computeIfAbsent(place, key -> new ArrayList<>())).add(id);
                });
        chart.headings();
        int bottom = TOP;
        for (int likelihood = matrix.likelihood().highest();
                likelihood >= matrix.likelihood().lowest();
                likelihood--) {
            bottom += chart.row(likelihood, bottom);
        }
        return new Markup()
                .add(
                        "<figure class='matrix'><svg role='img' aria-label='Risk matrix' viewBox='0 0 {} {}'>\n{}</svg>\n",
                        WIDTH,
                        bottom,
                        chart.marks)
                .add(
                        "<figcaption><b>Risk matrix.</b> {} Darker is riskier; the shades are not the levels.{}</figcaption></figure>\n",
                        matrix.note(),
                        absent.isEmpty()
                                ? ""
                                : " Not placed, for lack of a rating: " + String.join(", ", absent) + ".");
    }

    private void headings() {
        RiskMatrix.Axis axis = matrix.consequence();
        marks.add("<text class='tick axis' x='{}' y='14'>{}</text>", (left + WIDTH) / 2, axis.title())
                .add(
                        "<text class='label axis' x='{}' y='{}'>{}</text>\n",
                        left - PADDING,
                        TOP - 8,
                        matrix.likelihood().title());
        for (int step = axis.lowest(); step <= axis.highest(); step++) {
            marks.add(
                    "<text class='tick' x='{}' y='{}'>{} {}</text>\n",
                    x(step) + cellWidth / 2,
                    TOP - 8,
                    step,
                    axis.name(step));
        }
    }

    /** Draws a row as high as its fullest cell needs, and returns that height. */
    private int row(int likelihood, int top) {
        Markup names = new Markup();
        int lines = 1;
        RiskMatrix.Axis axis = matrix.consequence();
        for (int step = axis.lowest(); step <= axis.highest(); step++) {
            List<String> ids = cells.getOrDefault(new RiskMatrix.Place(likelihood, step), List.of());
            lines = Math.max(lines, write(ids, x(step) + INDENT, top + PADDING + 12, names));
        }
        int height = lines * LINE + 2 * PADDING;
        marks.add(
                "<text class='label' x='{}' y='{}'>{} {}</text>\n",
                left - PADDING,
                top + height / 2 + 4,
                matrix.likelihood().name(likelihood),
                likelihood);
        for (int step = axis.lowest(); step <= axis.highest(); step++) {
            int risk = matrix.risk().applyAsInt(likelihood, step);
            marks.add(
                            "<rect class='shade{}' x='{}' y='{}' width='{}' height='{}'/>",
                            shade(risk),
                            x(step),
                            top,
                            cellWidth,
                            height)
                    .add("<text class='figure' x='{}' y='{}'>{}</text>\n", x(step) + 4, top + 13, risk);
        }
        marks.add("{}", names);
        return height;
    }

    /** Writes the ids of one cell in rank order, as many to a line as fit, and returns the number of lines. */
    private int write(List<String> ids, int x, int y, Markup names) {
        int room = (int) ((cellWidth - INDENT) / CHARACTER);
        int line = 0;
        int used = 0;
        for (int i = 0; i < Math.min(ids.size(), MOST_IN_A_CELL + 1); i++) {
            boolean rest = i == MOST_IN_A_CELL;
            String label = rest ? "+" + (ids.size() - i) : ids.get(i);
            String full = rest
                    ? String.join(", ", ids.subList(i, ids.size()))
                    : ids.get(i) + " · " + hazards.title(ids.get(i));
            for (String text : TextWidth.wrap(label, room)) {
                if (used > 0 && used + label.length() > room) {
                    line++;
                    used = 0;
                }
                names.add(
                        "<text class='hazard' x='{}' y='{}'><title>{}</title>{}</text>\n",
                        x + used * CHARACTER,
                        y + line * LINE,
                        full,
                        text);
                used += label.length() + 1;
            }
        }
        return line + 1;
    }

    private int shade(int risk) {
        int least = matrix.risk()
                .applyAsInt(matrix.likelihood().lowest(), matrix.consequence().lowest());
        int most = matrix.risk()
                .applyAsInt(matrix.likelihood().highest(), matrix.consequence().highest());
        return (risk - least) * SHADES / (most - least + 1);
    }

    private int x(int consequence) {
        return left + (consequence - matrix.consequence().lowest()) * cellWidth;
    }
}

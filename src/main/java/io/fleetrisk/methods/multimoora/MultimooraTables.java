package io.fleetrisk.methods.multimoora;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.TableBuilder;
import io.fleetrisk.methods.shared.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The tables from the decision matrix to the fused score. */
final class MultimooraTables {
    private static final List<String> PARTS = List.of("Mu low", "Mu mode", "Mu high", "Nu low", "Nu mode", "Nu high");
    private static final List<String> METHODS = List.of("Ratio system", "Reference point", "Multiplicative");
    private static final double NO_WIDTH = 1e-12;

    private final List<String> hazards;
    private final List<String> criteria;
    private final List<Double> weights;
    private final List<Column> columns;
    private final Subordinates sums;

    MultimooraTables(List<String> hazards, Map<String, Double> weights, List<Column> columns, Subordinates sums) {
        this.hazards = hazards;
        this.criteria = List.copyOf(weights.keySet());
        this.weights = List.copyOf(weights.values());
        this.columns = columns;
        this.sums = sums;
    }

    List<Table> all(Fusion fusion) {
        List<Closeness> three = sums.closeness();
        return List.of(
                matrix(
                        new TableBuilder("aggregated", "Aggregated ratings", "The weighted sums of eq. 2, after lift."),
                        Column::ratingOf),
                matrix(
                        new TableBuilder("normalised", "Normalised ratings", "Eqs. 5 and 6 (Table 10)."),
                        Column::normalisedOf),
                ratioSystem(),
                referencePoint(),
                multiplicative(),
                similarities(three),
                fused(three, fusion));
    }

    private Table matrix(TableBuilder table, BiFunction<Column, Integer, double[]> cell) {
        table.columns("Hazard", "Criterion", PARTS);
        for (int row = 0; row < hazards.size(); row++) {
            for (int j = 0; j < columns.size(); j++) {
                table.row(hazards.get(row), criteria.get(j), cell.apply(columns.get(j), row));
            }
        }
        return table.build();
    }

    private Table ratioSystem() {
        TableBuilder table = new TableBuilder(
                        "ratio",
                        "Ratio system",
                        "Eq. 25 (Table 11). The defuzzified value (eq. 4) plays no part in the score.")
                .columns("Hazard", PARTS, "Defuzzified");
        for (int row = 0; row < hazards.size(); row++) {
            table.row(hazards.get(row), sums.ratio(row), defuzzified(sums.ratio(row)));
        }
        return table.build();
    }

    private Table referencePoint() {
        TableBuilder table = new TableBuilder(
                        "reference",
                        "Reference point",
                        "Each membership triangle's weighted distance from the riskiest (eqs. 27 to 29, Table 12), and"
                                + " the largest for each triangle.")
                .columns("Hazard", criteria, "Largest mu", "Largest nu");
        List<double[]> points = columns.stream().map(Column::referencePoint).toList();
        for (int row = 0; row < hazards.size(); row++) {
            double[] distances = new double[columns.size()];
            for (int j = 0; j < distances.length; j++) {
                distances[j] = weights.get(j) * columns.get(j).distance(row, 0, points.get(j));
            }
            table.row(hazards.get(row), distances, sums.distances(row));
        }
        return table.build();
    }

    private Table multiplicative() {
        TableBuilder table = new TableBuilder(
                        "utility",
                        "Multiplicative form",
                        "The utility U of eq. 32. Table 13 prints and defuzzifies 1/U.")
                .columns("Hazard", PARTS, "Defuzzified 1/U");
        for (int row = 0; row < hazards.size(); row++) {
            double[] utility = sums.utility(row);
            table.row(
                    hazards.get(row),
                    utility,
                    defuzzified(Arrays.stream(utility).map(u -> 1 / u).toArray()));
        }
        return table.build();
    }

    /** Eq. 4 on the membership triangle, with ⅔(u − l) as its denominator; no value where that is 0. */
    private static Object defuzzified(double[] x) {
        double width = x[2] - x[0];
        return Math.abs(width) < NO_WIDTH ? "" : (x[0] + x[1] + x[2]) / 3 * x[1] / (2 * width / 3);
    }

    private Table similarities(List<Closeness> three) {
        TableBuilder table = new TableBuilder(
                        "similarities",
                        "Similarity to the ideals",
                        "Each method's interval as an intuitionistic value (eq. 33), and its similarities (eq. 39).")
                .columns("Hazard", "Method", "Mu", "Nu", "To riskiest", "To safest");
        for (int row = 0; row < hazards.size(); row++) {
            for (int k = 0; k < three.size(); k++) {
                Closeness one = three.get(k);
                IntuitionisticValue value = one.value(row);
                table.row(
                        hazards.get(row),
                        METHODS.get(k),
                        value.mu(),
                        value.nu(),
                        one.toRiskiest(row),
                        one.toSafest(row));
            }
        }
        return table.build();
    }

    private Table fused(List<Closeness> three, Fusion fusion) {
        String rule = fusion == Fusion.MEDIAN
                ? "their median."
                : Arrays.stream(Fusion.entropyWeights(three))
                        .mapToObj(Values::show)
                        .collect(Collectors.joining(", ", "fused with the entropy weights ", "."));
        TableBuilder table = new TableBuilder("fusion", "Fusion", "Closeness under each method. The score is " + rule)
                .columns("Hazard", METHODS, "Score", "Risk index");
        double[] scores = fusion.scores(three);
        for (int row = 0; row < hazards.size(); row++) {
            double[] closeness = {
                three.get(0).of(row), three.get(1).of(row), three.get(2).of(row)
            };
            table.row(hazards.get(row), closeness, scores[row], sums.riskIndex(row));
        }
        return table.build();
    }
}

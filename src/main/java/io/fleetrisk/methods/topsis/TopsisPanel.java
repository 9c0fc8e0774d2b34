package io.fleetrisk.methods.topsis;

import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.methods.Score;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.AggregatedPanel;
import io.fleetrisk.methods.shared.AggregationNotes;
import io.fleetrisk.methods.shared.TableBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Steps 2 to 5, from the panel's mean indices. */
final class TopsisPanel extends AggregatedPanel {
    /** Hazards nearer to each other than this differ only by the rounding of their means. */
    private static final double SAME = 1e-10;

    /** The risk matrix of Table 4 ends at 8 + 5, and a probability of 1 with no consequence starts it. */
    private static final double MATRIX_SPAN = 12;

    private static final List<String> BOUNDS = List.of("Low", "Mode", "High");

    private final double[] probabilities;
    private final List<Consequence> consequences;
    private final boolean normalise;

    TopsisPanel(
            AggregationNotes notes,
            double[] expertWeights,
            Map<String, Double> criterionWeights,
            double[] probabilities,
            List<Consequence> consequences,
            boolean normalise) {
        super(notes, expertWeights, criterionWeights);
        this.probabilities = probabilities;
        this.consequences = List.copyOf(consequences);
        this.normalise = normalise;
    }

    /** One pass over the columns under one lift. */
    private final class Pass {
        final double[] lifted;
        final double[] cells = new double[3 * rows()];
        final double[] riskiest = new double[3];
        final double[] safest = new double[3];
        final double[] toRiskiest = new double[rows()];
        final double[] toSafest = new double[rows()];
        final double[] gravity = new double[rows()];

        Pass(double[] lift) {
            lifted = lifted(lift);
        }

        void add(Consequence consequence) {
            consequence.fill(lifted, cells);
            consequence.weigh(cells, gravity);
            if (normalise) {
                double ceiling = consequence.ceiling(lifted);
                for (int i = 0; i < cells.length; i++) {
                    cells[i] /= ceiling;
                }
            }
            findIdeals();
            for (int row = 0; row < gravity.length; row++) {
                toRiskiest[row] += Triangle.distance(cells, 3 * row, riskiest, 0);
                toSafest[row] += Triangle.distance(cells, 3 * row, safest, 0);
            }
        }

        /** Eqs. 7 and 8. */
        private void findIdeals() {
            for (int bound = 0; bound < 3; bound++) {
                double most = 0;
                double least = Double.MAX_VALUE;
                for (int i = bound; i < cells.length; i += 3) {
                    most = cells[i] > most ? cells[i] : most;
                    least = cells[i] < least ? cells[i] : least;
                }
                riskiest[bound] = most;
                safest[bound] = least;
            }
        }

        /** Eq. 12. */
        double closeness(int row) {
            double span = toSafest[row] + toRiskiest[row];
            return span < SAME ? 0.5 : toSafest[row] / span;
        }

        /** Eqs. 14 and 15. */
        double centreOfGravity(int row) {
            return gravity[row] / consequences.size();
        }

        double riskIndex(int row) {
            return clamp((centreOfGravity(row) - 1) / MATRIX_SPAN);
        }
    }

    private double[] lifted(double[] lift) {
        double[] lifted = byRow(lift);
        for (int row = 0; row < lifted.length; row++) {
            lifted[row] = probabilities[row] + lifted[row] * (FuzzyTopsis.HIGHEST_PROBABILITY - probabilities[row]);
        }
        return lifted;
    }

    @Override
    public List<Score> score(double[] lift) {
        Pass pass = new Pass(lift);
        for (Consequence consequence : consequences) {
            pass.add(consequence);
        }
        List<Score> scores = new ArrayList<>(rows());
        for (int row = 0; row < rows(); row++) {
            scores.add(new Score(hazard(row), pass.closeness(row), pass.riskIndex(row), Map.of()));
        }
        return scores;
    }

    /** The others depend only on the ideals. Of several that reach one, none is needed, so the first stands for all. */
    @Override
    public IntPredicate bearsOnOthers(double[] lift) {
        Pass pass = new Pass(lift);
        BitSet setting = new BitSet();
        for (Consequence consequence : consequences) {
            pass.add(consequence);
            for (double[] ideal : List.of(pass.riskiest, pass.safest)) {
                IntStream.range(0, 3)
                        .forEach(bound -> IntStream.range(0, rows())
                                .filter(row -> pass.cells[3 * row + bound] == ideal[bound])
                                .limit(1)
                                .forEach(row -> setting.set(hazard(row))));
            }
        }
        return setting::get;
    }

    @Override
    public List<Table> explain(double[] lift) {
        Pass pass = new Pass(lift);
        TableBuilder matrix = new TableBuilder(
                        "matrix",
                        "Weighted fuzzy risk matrix",
                        "Fuzzy probability plus fuzzy consequence, " + (normalise ? "normalised and " : "")
                                + "weighted, and its distance from each ideal (Tables 7 to 9).")
                .columns("Hazard", "Consequence", BOUNDS, "To riskiest", "To safest");
        TableBuilder ideals = new TableBuilder(
                        "ideals", "Ideal solutions", "The greatest and least of each column (eqs. 7 and 8).")
                .columns("Consequence", "Ideal", BOUNDS);
        for (Consequence consequence : rows() == 0 ? List.<Consequence>of() : consequences) {
            pass.add(consequence);
            ideals.row(consequence.id(), "riskiest", pass.riskiest);
            ideals.row(consequence.id(), "safest", pass.safest);
            for (int row = 0; row < rows(); row++) {
                matrix.row(
                        hazardId(row),
                        consequence.id(),
                        Arrays.copyOfRange(pass.cells, 3 * row, 3 * row + 3),
                        Triangle.distance(pass.cells, 3 * row, pass.riskiest, 0),
                        Triangle.distance(pass.cells, 3 * row, pass.safest, 0));
            }
        }
        return List.of(means(pass), matrix.build(), ideals.build(), closeness(pass));
    }

    private Table means(Pass pass) {
        TableBuilder table = new TableBuilder(
                        "means",
                        "Mean indices",
                        "The panel's weighted means (Table 1), and the probability after lift.")
                .columns(
                        "Hazard",
                        "Probability",
                        "Lifted",
                        consequences.stream().map(Consequence::id).toList());
        for (int row = 0; row < rows(); row++) {
            table.row(hazardId(row), probabilities[row], pass.lifted[row], consequencesOf(row));
        }
        return table.build();
    }

    private Table closeness(Pass pass) {
        TableBuilder table = new TableBuilder(
                        "closeness",
                        "Closeness",
                        "The summed distances and the score (Table 10); the centre of gravity gives the risk index.")
                .columns("Hazard", "To riskiest", "To safest", "Closeness", "Centre of gravity", "Risk index");
        for (int row = 0; row < rows(); row++) {
            table.row(
                    hazardId(row),
                    pass.toRiskiest[row],
                    pass.toSafest[row],
                    pass.closeness(row),
                    pass.centreOfGravity(row),
                    pass.riskIndex(row));
        }
        return table.build();
    }

    private double[] consequencesOf(int row) {
        return consequences.stream().mapToDouble(column -> column.mean(row)).toArray();
    }

    /** Eq. 3: the probability index plus the plain mean of the consequence indices. */
    SecondOpinion qualitativeIndex(double[] lift) {
        double[] lifted = lifted(lift);
        return new SecondOpinion(
                "qualitative-index",
                "Qualitative index",
                byHazardId(
                        row -> lifted[row] + Arrays.stream(consequencesOf(row)).sum() / consequences.size()),
                List.of());
    }
}

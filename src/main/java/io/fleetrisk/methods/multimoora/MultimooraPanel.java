package io.fleetrisk.methods.multimoora;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.methods.Score;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.AggregatedPanel;
import io.fleetrisk.methods.shared.AggregationNotes;
import io.fleetrisk.methods.shared.Figures;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.methods.shared.Ratings;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.weights.SimilarityWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The aggregated decision matrix and its weights. A lift changes one column, so the others are summed once. */
final class MultimooraPanel extends AggregatedPanel {
    private static final double USUAL_PREFERENCE = 0.5;

    private final HazardComparisons comparisons;
    private final double[] experts;
    private final List<Column> columns;
    private final double[] weights;
    private final int likelihood;
    private final Fusion fusion;
    private final Subordinates unlifted;

    static MultimooraPanel of(Assessment assessment) {
        AggregationNotes notes =
                Structure.notes(assessment, Set.of(Structure.Key.CRITERION_WEIGHT, Structure.Key.PREFERENCE));
        HazardComparisons comparisons = new HazardComparisons(assessment);
        double[] experts = comparisons.expertWeights(notes);
        Ratings<double[]> ratings = Ratings.read(assessment, MultimooraScale.of(assessment));
        ratings.require(criterion -> true, experts, notes);
        int[] rated = notes.rated();
        List<Column> columns = IntStream.range(0, assessment.criteria().size())
                .mapToObj(j -> new Column(
                        weightedSums(ratings, j, rated, experts),
                        assessment.criteria().get(j).lowers()))
                .toList();
        double[] weights = criterionWeights(assessment, columns, notes);
        return new MultimooraPanel(assessment, notes, comparisons, experts, columns, weights);
    }

    /** Eq. 2. */
    private static double[] weightedSums(Ratings<double[]> ratings, int criterion, int[] rated, double[] experts) {
        double[] sums = new double[rated.length * Column.PARTS];
        for (int row = 0; row < rated.length; row++) {
            for (Ratings.Vote<double[]> vote : ratings.votes(rated[row], criterion, experts)) {
                for (int part = 0; part < Column.PARTS; part++) {
                    sums[row * Column.PARTS + part] += vote.weight() * vote.value()[part];
                }
            }
        }
        return sums;
    }

    /** Step 3, on the unlifted matrix, so that one hazard's evidence cannot move another's index. */
    private static double[] criterionWeights(Assessment assessment, List<Column> columns, AggregationNotes notes) {
        GivenWeights given = GivenWeights.ofCriteria(assessment.criteria());
        if (given.exist()) {
            return given.normalised(notes);
        }
        double[] preferences = Arrays.stream(notes.rated())
                .mapToDouble(hazard ->
                        requireNonNullElse(assessment.hazards().get(hazard).preference(), USUAL_PREFERENCE))
                .toArray();
        return SimilarityWeights.of(
                columns.stream().map(Column::normalisedMemberships).toList(), preferences);
    }

    private MultimooraPanel(
            Assessment assessment,
            AggregationNotes notes,
            HazardComparisons comparisons,
            double[] experts,
            List<Column> columns,
            double[] weights) {
        super(notes, experts, Figures.named(Ids.ofCriteria(assessment), weights));
        this.comparisons = comparisons;
        this.experts = experts;
        this.columns = columns;
        this.weights = weights;
        this.likelihood = Structure.likelihood(assessment, criterion -> false);
        this.fusion = IntuitionisticMultimoora.FUSION.in(assessment).equals("entropy") ? Fusion.ENTROPY : Fusion.MEDIAN;
        Subordinates sums = new Subordinates(rows());
        for (int j = 0; j < weights.length; j++) {
            sums = j == likelihood ? sums : sums.with(columns.get(j), weights[j]);
        }
        this.unlifted = sums;
    }

    @Override
    public List<Score> score(double[] lift) {
        Subordinates sums = unlifted.with(columns.get(likelihood).lifted(byRow(lift)), weights[likelihood]);
        double[] fused = fusion.scores(sums.closeness());
        List<Score> scores = new ArrayList<>(rows());
        for (int row = 0; row < rows(); row++) {
            scores.add(new Score(hazard(row), fused[row], clamp(sums.riskIndex(row)), Map.of()));
        }
        return scores;
    }

    private List<Column> lifted(double[] lift) {
        List<Column> lifted = new ArrayList<>(columns);
        lifted.set(likelihood, columns.get(likelihood).lifted(byRow(lift)));
        return lifted;
    }

    @Override
    public List<Table> explain(double[] lift) {
        List<Column> lifted = lifted(lift);
        Subordinates sums = unlifted.with(lifted.get(likelihood), weights[likelihood]);
        MultimooraTables steps = new MultimooraTables(hazardIds(), criterionWeights(), lifted, sums);
        return Stream.concat(comparisons.tables().stream(), steps.all(fusion).stream())
                .toList();
    }

    List<SecondOpinion> secondOpinions(double[] lift, long seed) {
        return List.of(
                new SecondOpinion(
                        "crisp-multimoora",
                        "Crisp MULTIMOORA",
                        Figures.named(hazardIds(), CrispMultimoora.scores(lifted(lift), weights)),
                        List.of(
                                "A score is the number of hazards that this one dominates, less those that dominate it.")),
                MonteCarloAhp.opinion(comparisons, experts, seed));
    }
}

package io.fleetrisk.methods.fmea;

import io.fleetrisk.fuzzy.IntuitionisticValue;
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
import io.fleetrisk.methods.shared.TableBuilder;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Expert;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** The panel's aggregated value for each failure mode and criterion, and the steps from there to a score. */
final class FmeaPanel extends AggregatedPanel {
    private static final List<String> DETAILS = List.of("mu", "nu", "knowledge");

    private final List<String> criteria;
    private final double[] weights;
    private final int occurrence;
    private final boolean byKnowledge;
    private final IntuitionisticValue[][] values;
    private final double[][] classic;

    /** The part of eq. 18 that no lift changes. */
    private final IntuitionisticValue[] unlifted;

    static FmeaPanel of(Assessment assessment) {
        AggregationNotes notes =
                Structure.notes(assessment, Set.of(Structure.Key.CRITERION_WEIGHT, Structure.Key.HESITANCY));
        double[] experts = GivenWeights.ofExperts(assessment).normalised(notes);
        double[] weights = GivenWeights.ofCriteria(assessment.criteria()).normalised(notes);
        Ratings<FmeaRating> ratings = Ratings.read(assessment, FmeaScales.of(assessment));
        ratings.require(criterion -> true, experts, notes);
        return new FmeaPanel(assessment, notes, experts, weights, ratings);
    }

    private FmeaPanel(
            Assessment assessment,
            AggregationNotes notes,
            double[] experts,
            double[] weights,
            Ratings<FmeaRating> ratings) {
        super(notes, experts, Figures.named(Ids.ofCriteria(assessment), weights));
        this.criteria = Ids.ofCriteria(assessment);
        this.weights = weights;
        this.occurrence = Structure.likelihood(assessment, FmeaScales::isOccurrence);
        this.byKnowledge = IntuitionisticFmea.ORDER.in(assessment).equals("knowledge");
        this.values = new IntuitionisticValue[rows()][weights.length];
        this.classic = new double[rows()][weights.length];
        this.unlifted = new IntuitionisticValue[rows()];
        for (int row = 0; row < rows(); row++) {
            unlifted[row] = new IntuitionisticValue(1, 0);
            for (int j = 0; j < weights.length; j++) {
                values[row][j] = average(ratings.votes(hazard(row), j, experts), assessment.experts());
                classic[row][j] = ratings.mean(hazard(row), j, experts, FmeaRating::onClassicScale);
                if (j != occurrence) {
                    unlifted[row] = unlifted[row].times(values[row][j].power(weights[j]));
                }
            }
        }
    }

    /** Eqs. 15 to 17. */
    private static IntuitionisticValue average(List<Ratings.Vote<FmeaRating>> votes, List<Expert> experts) {
        return IntuitionisticValue.weightedAverage(
                votes.stream()
                        .map(vote -> vote.value().from(experts.get(vote.expert())))
                        .toList(),
                votes.stream().mapToDouble(Ratings.Vote::weight).toArray());
    }

    private IntuitionisticValue liftedOccurrence(int row, double lift) {
        IntuitionisticValue value = values[row][occurrence];
        return new IntuitionisticValue(value.mu() + lift * (1 - value.mu()), value.nu() * (1 - lift));
    }

    /** Eq. 18: the intuitionistic fuzzy risk priority number. */
    private IntuitionisticValue priority(int row, double lift) {
        return unlifted[row].times(liftedOccurrence(row, lift).power(weights[occurrence]));
    }

    private static double riskIndex(IntuitionisticValue priority) {
        return clamp((1 + priority.score()) / 2);
    }

    @Override
    public List<Score> score(double[] lift) {
        double[] lifts = byRow(lift);
        List<Score> scores = new ArrayList<>(rows());
        for (int row = 0; row < rows(); row++) {
            IntuitionisticValue priority = priority(row, lifts[row]);
            double knowledge = priority.knowledge();
            scores.add(new Score(
                    hazard(row),
                    byKnowledge ? knowledge : priority.score(),
                    riskIndex(priority),
                    Figures.named(DETAILS, priority.mu(), priority.nu(), knowledge)));
        }
        return scores;
    }

    /** Each hazard is scored by itself. */
    @Override
    public IntPredicate bearsOnOthers(double[] lift) {
        return hazard -> false;
    }

    @Override
    public List<Table> explain(double[] lift) {
        double[] lifts = byRow(lift);
        TableBuilder aggregated = new TableBuilder(
                        "aggregated",
                        "Aggregated ratings",
                        "The experts' ratings, scaled for hesitancy and averaged by IFWA (eqs. 15 to 17), then lifted.")
                .columns("Hazard", "Criterion", "Mu", "Nu", "Lifted mu", "Lifted nu");
        TableBuilder priorities = new TableBuilder(
                        "priorities",
                        "Risk priority numbers",
                        "The criteria combined by IFWG (eq. 18), with the signed knowledge measure (eqs. 11 and 12).")
                .columns("Hazard", "Mu", "Nu", "Mu - nu", "Knowledge", "Risk index");
        for (int row = 0; row < rows(); row++) {
            for (int j = 0; j < weights.length; j++) {
                IntuitionisticValue value = values[row][j];
                IntuitionisticValue lifted = j == occurrence ? liftedOccurrence(row, lifts[row]) : value;
                aggregated.row(hazardId(row), criteria.get(j), value.mu(), value.nu(), lifted.mu(), lifted.nu());
            }
            IntuitionisticValue rpn = priority(row, lifts[row]);
            priorities.row(hazardId(row), rpn.mu(), rpn.nu(), rpn.score(), rpn.knowledge(), riskIndex(rpn));
        }
        return List.of(aggregated.build(), priorities.build());
    }

    /** The classic and the fuzzy risk priority number, from the panel's mean ratings on the scale of 1 to 10. */
    List<SecondOpinion> priorityNumbers(double[] lift) {
        double[] lifts = byRow(lift);
        IntFunction<double[]> lifted = row -> {
            double[] ratings = classic[row].clone();
            ratings[occurrence] += lifts[row] * (FmeaRating.WORST - ratings[occurrence]);
            return ratings;
        };
        return List.of(
                new SecondOpinion(
                        "classic-rpn",
                        "Classic RPN",
                        byHazardId(row -> PriorityNumbers.classic(lifted.apply(row))),
                        List.of()),
                new SecondOpinion(
                        "fuzzy-rpn",
                        "Fuzzy RPN",
                        byHazardId(row -> PriorityNumbers.fuzzy(lifted.apply(row), weights)),
                        List.of()));
    }
}

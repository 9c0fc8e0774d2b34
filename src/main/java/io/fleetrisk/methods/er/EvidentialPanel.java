package io.fleetrisk.methods.er;

import io.fleetrisk.fuzzy.EvidenceCombination;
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
import io.fleetrisk.model.Hazard;
import io.fleetrisk.weights.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each expert's beliefs about each hazard, and their combination (steps 3 to 5). */
final class EvidentialPanel extends AggregatedPanel {
    private static final List<String> DETAILS =
            List.of("good", "average", "fair", "poor", "unassigned", "lowerBound", "upperBound");

    private final Assessment assessment;
    private final List<Attribute> attributes;
    private final int likelihood;
    private final double[] weights;
    private final List<List<Testimony>> testimonies;
    private final double[][] shares;
    private final Utilities utilities;
    private final Synthesis synthesis;
    private final List<Table> weightTables;

    static EvidentialPanel of(Assessment assessment) {
        AggregationNotes notes = Structure.notes(
                assessment,
                Set.of(
                        Structure.Key.CRITERION_WEIGHT,
                        Structure.Key.PARENT,
                        Structure.Key.HAZARD_WEIGHT,
                        Structure.Key.RULES));
        List<Attribute> attributes = Attribute.of(assessment);
        Hierarchy hierarchy = new Hierarchy(assessment);
        LevelWeights levels = new LevelWeights(assessment, notes);
        double[] weights = levels.of(GivenWeights.ofCriteria(assessment.criteria()));
        Synthesis synthesis = new Synthesis(hierarchy, levels, Utilities.OPTION.in(assessment));
        double[] experts = levels.ofExperts();
        Ratings<double[]> ratings = Ratings.read(
                assessment, attributes.stream().map(Attribute::scale).toList());
        List<List<Testimony>> testimonies = new ArrayList<>();
        for (int position = 0; position < assessment.hazards().size(); position++) {
            List<Testimony> heard = heard(ratings, position, experts, attributes);
            Hazard hazard = assessment.hazards().get(position);
            if (!heard.isEmpty()) {
                testimonies.add(heard);
            } else if (hierarchy.isGroup(hazard.id()) && hazard.signals().isEmpty()) {
                notes.leaveOut(position);
            } else {
                notes.unrated(position, AggregationNotes.nobody(experts) + " rated it");
            }
        }
        return new EvidentialPanel(assessment, notes, attributes, levels, weights, testimonies, synthesis);
    }

    private static List<Testimony> heard(
            Ratings<double[]> ratings, int hazard, double[] experts, List<Attribute> attributes) {
        return IntStream.range(0, experts.length)
                .filter(expert -> experts[expert] > 0)
                .mapToObj(expert -> Testimony.of(ratings, hazard, expert, attributes))
                .flatMap(Optional::stream)
                .toList();
    }

    private EvidentialPanel(
            Assessment assessment,
            AggregationNotes notes,
            List<Attribute> attributes,
            LevelWeights levels,
            double[] weights,
            List<List<Testimony>> testimonies,
            Synthesis synthesis) {
        super(notes, levels.ofExperts(), Figures.named(Ids.ofCriteria(assessment), weights));
        this.assessment = assessment;
        this.attributes = attributes;
        this.likelihood = FuzzyEvidentialReasoning.likelihood(assessment);
        this.weights = weights;
        this.testimonies = testimonies;
        this.utilities = Utilities.OPTION.in(assessment);
        this.synthesis = synthesis;
        this.weightTables = levels.tables();
        double[] experts = levels.ofExperts();
        this.shares = testimonies.stream()
                .map(heard -> Weights.normalised(
                        heard.stream().mapToDouble(one -> experts[one.expert()]).toArray()))
                .toArray(double[][]::new);
    }

    private double[] grades(Testimony testimony, int criterion, double lift) {
        return testimony.grades(criterion, criterion == likelihood ? lift : 0);
    }

    /** Eqs. 3 and 4 over the criteria. */
    private double[] ofExpert(Testimony testimony, double lift) {
        EvidenceCombination criteria = new EvidenceCombination(Grades.COUNT);
        for (int j = 0; j < weights.length; j++) {
            criteria.add(weights[j], grades(testimony, j, lift));
        }
        return criteria.beliefs();
    }

    /** Eqs. 3 and 4 over the experts. */
    private double[] ofPanel(int row, Function<Testimony, double[]> ofExpert) {
        EvidenceCombination experts = new EvidenceCombination(Grades.COUNT);
        for (int i = 0; i < shares[row].length; i++) {
            experts.add(shares[row][i], ofExpert.apply(testimonies.get(row).get(i)));
        }
        return experts.beliefs();
    }

    private double[] ofHazard(int row, double lift) {
        return ofPanel(row, testimony -> ofExpert(testimony, lift));
    }

    /**
     * The ER algorithm rewards agreement, so a lift that takes L from a grade which other evidence supports can lower the
     * score. Under the centroids that is slight. Under an assessment's own utilities it need not be, so there each hazard
     * is held at the worst that any smaller lift gives it.
     */
    private double[] liftsInForce(double[] lift) {
        double[] lifts = byRow(lift);
        if (Utilities.OPTION.isGivenIn(assessment)) {
            Arrays.setAll(
                    lifts,
                    row -> lifts[row] == 0 ? 0 : WorstLift.upTo(lifts[row], t -> utilities.score(ofHazard(row, t))));
        }
        return lifts;
    }

    @Override
    public List<Score> score(double[] lift) {
        double[] lifts = liftsInForce(lift);
        List<Score> scores = new ArrayList<>(rows());
        for (int row = 0; row < rows(); row++) {
            double[] beliefs = ofHazard(row, lifts[row]);
            double score = utilities.score(beliefs);
            scores.add(new Score(
                    hazard(row),
                    score,
                    clamp(utilities.riskIndex(score)),
                    Figures.named(DETAILS, utilities.details(beliefs))));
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
        double[] lifts = liftsInForce(lift);
        List<String> criteria = Ids.ofCriteria(assessment);
        TableBuilder ratings = new TableBuilder(
                        "ratings",
                        "Ratings as beliefs",
                        "Each rating matched to the terms and linked (eqs. 8 and 2), after lift.")
                .columns("Hazard", "Expert", "Criterion", Grades.NAMES);
        TableBuilder experts = new TableBuilder(
                        "experts", "Each expert's estimate", "The criteria combined by eqs. 3 and 4 (Table III).")
                .columns("Hazard", "Expert", "Share", Grades.NAMES, "Unassigned");
        Map<String, double[]> estimates = new HashMap<>();
        for (int row = 0; row < rows(); row++) {
            for (int i = 0; i < shares[row].length; i++) {
                Testimony testimony = testimonies.get(row).get(i);
                String expert = assessment.experts().get(testimony.expert()).id();
                for (int j = 0; j < weights.length; j++) {
                    ratings.row(hazardId(row), expert, criteria.get(j), grades(testimony, j, lifts[row]));
                }
                double[] beliefs = ofExpert(testimony, lifts[row]);
                experts.row(hazardId(row), expert, shares[row][i], beliefs, Grades.unassigned(beliefs));
            }
            estimates.put(hazardId(row), ofHazard(row, lifts[row]));
        }
        return Stream.concat(
                        weightTables.stream(),
                        Stream.of(links(criteria), ratings.build(), experts.build(), synthesis.table(estimates)))
                .toList();
    }

    private Table links(List<String> criteria) {
        TableBuilder table = new TableBuilder(
                        "links",
                        "Belief links",
                        "The share of each term's area that lies in each grade (eqs. 5 and 6).")
                .columns("Criterion", "Term", Grades.NAMES);
        for (int j = 0; j < attributes.size(); j++) {
            Attribute attribute = attributes.get(j);
            for (int term = 0; term < attribute.terms(); term++) {
                table.row(criteria.get(j), attribute.termName(term), attribute.linkOf(term));
            }
        }
        return table.build();
    }

    /** The same ratings, with each expert's estimate inferred from a belief rule base. */
    SecondOpinion rimer(double[] lift) {
        double[] lifts = byRow(lift);
        RuleBase rules = assessment.rules().isEmpty()
                ? RuleBase.generated(attributes, weights)
                : RuleBase.given(assessment, attributes);
        Map<String, Double> scores = new LinkedHashMap<>();
        List<String> unreached = new ArrayList<>();
        for (int row = 0; row < rows(); row++) {
            double rowLift = lifts[row];
            double[] beliefs = ofPanel(row, testimony -> rules.infer(termBeliefs(testimony, rowLift), weights));
            if (Arrays.stream(beliefs).sum() > 0) {
                scores.put(hazardId(row), utilities.score(beliefs));
            } else {
                unreached.add(hazardId(row));
            }
        }
        List<String> notes = new ArrayList<>(rules.notes(utilities));
        if (!unreached.isEmpty() && !rules.isEmpty()) {
            notes.add("No rule applies to " + String.join(", ", unreached) + ".");
        }
        return new SecondOpinion("rimer", "RIMER", Collections.unmodifiableMap(scores), List.copyOf(notes));
    }

    private double[][] termBeliefs(Testimony testimony, double lift) {
        double[][] beliefs =
                IntStream.range(0, weights.length).mapToObj(testimony::terms).toArray(double[][]::new);
        beliefs[likelihood] =
                Grades.lifted(beliefs[likelihood], attributes.get(likelihood).worstTerm(), lift);
        return beliefs;
    }
}

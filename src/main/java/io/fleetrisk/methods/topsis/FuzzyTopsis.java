package io.fleetrisk.methods.topsis;

import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.methods.RiskMatrix;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.shared.AggregationNotes;
import io.fleetrisk.methods.shared.Figures;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.methods.shared.Questionnaire;
import io.fleetrisk.methods.shared.Ratings;
import io.fleetrisk.methods.shared.Scale;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.methods.shared.Values;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Ranks hazards by their closeness to the riskiest profile, from a probability index and consequence indices. */
public final class FuzzyTopsis implements RankingMethod {
    private static final Option<Boolean> NORMALISE = Option.flag("normalise");

    static final int HIGHEST_PROBABILITY = 8;
    private static final int HIGHEST_CONSEQUENCE = 5;

    /** Table 2. */
    private static final Scale<Double> PROBABILITY = scale(
            1,
            HIGHEST_PROBABILITY,
            List.of(
                    "Extremely remote",
                    "Very remote",
                    "Remote",
                    "Little probable",
                    "Reasonably probable",
                    "Probable",
                    "Frequent",
                    "Very frequent"));

    /** Table 3, and a word for no consequence. */
    private static final Scale<Double> CONSEQUENCE = scale(
            0, HIGHEST_CONSEQUENCE, List.of("None", "Minor", "Significant", "Severe", "Catastrophic", "Disastrous"));

    private static Scale<Double> scale(int low, int high, List<String> names) {
        List<Term> terms = IntStream.rangeClosed(low, high)
                .mapToObj(index -> new Term(String.valueOf(index), names.get(index - low), String.valueOf(index)))
                .toList();
        return Scale.of(terms, text -> Values.numberWithin(text, low, high), "a number from " + low + " to " + high);
    }

    @Override
    public String id() {
        return "fuzzy-topsis";
    }

    @Override
    public Map<String, List<String>> options() {
        return Option.choices(typedOptions());
    }

    @Override
    public List<Option<?>> typedOptions() {
        return List.of(NORMALISE);
    }

    @Override
    public void checkStructure(Assessment assessment) {
        Structure.check(assessment, this);
        Structure.refuseDirections(assessment);
        Criterion likelihood = assessment.criteria().get(likelihood(assessment));
        GivenWeights.ofCriteria(likelihood.weight() == null ? consequences(assessment) : assessment.criteria())
                .check();
        GivenWeights.ofCriteria(consequences(assessment)).check();
        scales(assessment);
    }

    @Override
    public Notation notation(Assessment assessment) {
        return new Questionnaire(assessment, scales(assessment), List.of());
    }

    /** The worst of the mean consequences. */
    @Override
    public Map<String, Double> consequenceShares(Assessment assessment) {
        int likelihood = likelihood(assessment);
        return Ratings.read(assessment, scales(assessment))
                .worstMeans(
                        criterion -> criterion != likelihood,
                        GivenWeights.ofExperts(assessment).normalised(),
                        index -> index / HIGHEST_CONSEQUENCE);
    }

    @Override
    public KeyFigures keyFigures(Assessment assessment) {
        return new KeyFigures(
                Ratings.read(assessment, scales(assessment))
                        .columns(GivenWeights.ofExperts(assessment).normalised(), index -> index),
                "Ratings are the panel's means: the probability from 1 to 8, and each consequence from 0 to 5. The score averages the consequences.");
    }

    /** Table 4, with a column for no consequence only where a hazard needs it. */
    @Override
    public Optional<RiskMatrix> riskMatrix(Assessment assessment, double[] lift) {
        int likelihood = likelihood(assessment);
        double[] experts = GivenWeights.ofExperts(assessment).normalised();
        Ratings<Double> ratings = Ratings.read(assessment, scales(assessment));
        Map<String, RiskMatrix.Place> places = RiskMatrix.place(
                ratings.liftedMeans(likelihood, experts, index -> index, lift, HIGHEST_PROBABILITY),
                ratings.worstMeans(criterion -> criterion != likelihood, experts, index -> index));
        int mildest = places.values().stream().anyMatch(place -> place.consequence() == 0) ? 0 : 1;
        return Optional.of(
                new RiskMatrix(
                        new RiskMatrix.Axis("Probability", 1, names(PROBABILITY)),
                        new RiskMatrix.Axis(
                                "Worst consequence",
                                mildest,
                                names(CONSEQUENCE).subList(mildest, HIGHEST_CONSEQUENCE + 1)),
                        Integer::sum,
                        places,
                        "Each hazard stands at its nearest probability, after any evidence, and worst consequence. The indices are logarithms, so a cell's figure is their sum."));
    }

    private static List<String> names(Scale<Double> scale) {
        return scale.terms().stream().map(Term::name).toList();
    }

    @Override
    public Panel aggregate(Assessment assessment) {
        return panel(assessment);
    }

    @Override
    public List<SecondOpinion> secondOpinions(Assessment assessment, double[] lift, long seed) {
        return List.of(panel(assessment).qualitativeIndex(lift));
    }

    /** Step 1: the weighted mean of the experts' values. */
    private static TopsisPanel panel(Assessment assessment) {
        AggregationNotes notes = Structure.notes(assessment, Set.of(Structure.Key.CRITERION_WEIGHT));
        double[] experts = GivenWeights.ofExperts(assessment).normalised(notes);
        int likelihood = likelihood(assessment);
        if (assessment.criteria().get(likelihood).weight() != null) {
            notes.warn("the weight of the likelihood has no effect in fuzzy-topsis, which weighs consequences");
        }
        Ratings<Double> ratings = Ratings.read(assessment, scales(assessment));
        ratings.require(criterion -> criterion == likelihood, experts, notes);
        int[] rated = notes.rated();
        warnOfBlankConsequences(assessment, ratings, experts, notes);
        IntFunction<double[]> means = criterion -> Arrays.stream(rated)
                .mapToDouble(hazard -> ratings.mean(hazard, criterion, experts, value -> value))
                .toArray();

        List<Criterion> consequences = consequences(assessment);
        GivenWeights given = GivenWeights.ofCriteria(consequences);
        // A mean of 1 is this method's own scale, so such weights are not changed.
        double[] shares = given.sumTo(consequences.size()) ? given.normalised() : given.normalised(notes);
        List<Consequence> columns = new ArrayList<>();
        for (int j = 0; j < shares.length; j++) {
            Criterion criterion = consequences.get(j);
            Triangle weight = withCentroid(criterion.weight(), shares[j] * shares.length);
            columns.add(new Consequence(
                    criterion.id(), weight, means.apply(assessment.criteria().indexOf(criterion))));
        }
        if (columns.isEmpty()) {
            columns.add(new Consequence("none", Triangle.crisp(1), new double[rated.length]));
        }
        return new TopsisPanel(
                notes,
                experts,
                Figures.named(given.ids(), shares),
                means.apply(likelihood),
                columns,
                NORMALISE.in(assessment));
    }

    /** The paper leaves a consequence blank where there is none, but a hazard with all of them blank was more likely missed. */
    private static void warnOfBlankConsequences(
            Assessment assessment, Ratings<Double> ratings, double[] experts, AggregationNotes notes) {
        int likelihood = likelihood(assessment);
        Set<String> rated = ratings.worstMeans(criterion -> criterion != likelihood, experts, index -> index)
                .keySet();
        List<String> blank = Arrays.stream(notes.rated())
                .mapToObj(hazard -> assessment.hazards().get(hazard).id())
                .filter(id -> !rated.contains(id))
                .toList();
        if (!blank.isEmpty() && !consequences(assessment).isEmpty()) {
            notes.warn((blank.size() == 1 ? "hazard " : "hazards ") + Ids.abridged(blank)
                    + ": every consequence is blank, which counts as no harm; rate them, or write 0 if that is meant");
        }
    }

    private static Triangle withCentroid(@Nullable Triangle weight, double centroid) {
        if (weight == null || weight.centroid() == 0) {
            return Triangle.crisp(centroid);
        }
        double given = weight.centroid();
        return new Triangle(
                weight.low() / given * centroid, weight.mode() / given * centroid, weight.high() / given * centroid);
    }

    private static int likelihood(Assessment assessment) {
        return Structure.likelihood(assessment, criterion -> false);
    }

    private static List<Criterion> consequences(Assessment assessment) {
        return assessment.criteria().stream().filter(c -> !c.likelihood()).toList();
    }

    private static List<Scale<Double>> scales(Assessment assessment) {
        return assessment.criteria().stream()
                .map(criterion -> (criterion.likelihood() ? PROBABILITY : CONSEQUENCE).replacedFor(criterion))
                .toList();
    }
}

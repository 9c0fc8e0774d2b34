package io.fleetrisk.methods.multimoora;

import io.fleetrisk.methods.KeyFigures;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.methods.shared.AggregationNotes;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.methods.shared.Questionnaire;
import io.fleetrisk.methods.shared.Ratings;
import io.fleetrisk.methods.shared.Saaty;
import io.fleetrisk.methods.shared.Structure;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.weights.Consensus;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Ranks hazards on any criteria by three methods at once, and can derive the experts' and the criteria's weights. */
public final class IntuitionisticMultimoora implements RankingMethod {
    static final Option<String> FUSION = Option.choice("fusion", List.of("median", "entropy"));

    /** At exactly 1 the experts would never agree. */
    static final Option<Double> THRESHOLD =
            Option.number("consensusThreshold", Consensus.Rule.PAPER.threshold(), 1.0001, 10);

    static final Option<Double> STEP = Option.number("consensusStep", Consensus.Rule.PAPER.step(), 0.01, 1);

    @Override
    public String id() {
        return "if-multimoora";
    }

    @Override
    public Map<String, List<String>> options() {
        return Option.choices(typedOptions());
    }

    @Override
    public List<Option<?>> typedOptions() {
        return List.of(FUSION, THRESHOLD, STEP);
    }

    @Override
    public void checkStructure(Assessment assessment) {
        Structure.check(assessment, this);
        GivenWeights.ofCriteria(assessment.criteria()).check();
        Criterion likelihood = assessment.criteria().get(Structure.likelihood(assessment, criterion -> false));
        if (likelihood.lowers()) {
            throw new InvalidInputException(
                    "criterion " + likelihood.id() + " is the likelihood, so its direction must be 'raises'");
        }
        MultimooraScale.of(assessment);
    }

    @Override
    public Notation notation(Assessment assessment) {
        return new Questionnaire(
                assessment,
                MultimooraScale.of(assessment),
                List.of(Saaty.pairing("Which hazard matters more", "hazard", Ids.ofHazards(assessment))));
    }

    @Override
    public void checkComplete(Assessment assessment) {
        new HazardComparisons(assessment).checkComplete();
    }

    @Override
    public KeyFigures keyFigures(Assessment assessment) {
        double[] experts = new HazardComparisons(assessment).expertWeights(new AggregationNotes(assessment));
        String lowering = assessment.criteria().stream()
                .filter(Criterion::lowers)
                .map(Criterion::id)
                .collect(Collectors.joining(" or "));
        return new KeyFigures(
                Ratings.read(assessment, MultimooraScale.of(assessment))
                        .columns(experts, rating -> (rating[0] + rating[1] + rating[2]) / 3),
                "Ratings are the panel's means, from 0 (very low) to 1 (very high)."
                        + (lowering.isEmpty() ? "" : " A higher " + lowering + " lowers the risk."));
    }

    @Override
    public Panel aggregate(Assessment assessment) {
        return MultimooraPanel.of(assessment);
    }

    @Override
    public List<SecondOpinion> secondOpinions(Assessment assessment, double[] lift, long seed) {
        return MultimooraPanel.of(assessment).secondOpinions(lift, seed);
    }
}

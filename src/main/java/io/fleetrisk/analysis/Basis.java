package io.fleetrisk.analysis;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/** What a ranking was computed from: the judgements in force and each hazard's lift. */
final class Basis {
    private final RankingMethod method;
    private final Assessment assessment;
    private final Panel panel;
    private final Ranking ranking;

    Basis(Study study, Ranking ranking) {
        method = study.method();
        assessment = study.revised(ranking);
        panel = ranking.revisions().isEmpty() ? study.baseline() : method.aggregate(assessment);
        this.ranking = ranking;
    }

    RankingMethod method() {
        return method;
    }

    Assessment assessment() {
        return assessment;
    }

    Panel panel() {
        return panel;
    }

    /** Whether leaving out the hazard at a position could change another's score. */
    IntPredicate bearsOnOthers() {
        return panel.bearsOnOthers(Study.lifts(ranking, assessment));
    }

    /** How a variant of the assessment stands under the same evidence. */
    Standings standings(Assessment variant) {
        method.checkStructure(variant);
        return Standings.of(variant, method.aggregate(variant).score(Study.lifts(ranking, variant)));
    }

    /** The assessment with the experts' weights in force written into it, each multiplied by its factor. */
    Assessment pinExperts(Assessment variant, ToDoubleFunction<String> factor) {
        Map<String, Double> weights = panel.expertWeights();
        return variant.withExperts(variant.experts().stream()
                .map(expert ->
                        expert.withWeight(weights.getOrDefault(expert.id(), 0.0) * factor.applyAsDouble(expert.id())))
                .toList());
    }

    /** As {@link #pinExperts}, for the criteria that the method weighs. A triangular weight keeps its shape. */
    Assessment pinCriteria(Assessment variant, ToDoubleFunction<String> factor) {
        return variant.withCriteria(variant.criteria().stream()
                .map(criterion -> {
                    Double inForce = panel.criterionWeights().get(criterion.id());
                    if (inForce == null) {
                        return criterion;
                    }
                    Triangle weight = requireNonNullElse(criterion.weight(), Triangle.crisp(inForce));
                    double by = factor.applyAsDouble(criterion.id());
                    return criterion.withWeight(
                            new Triangle(weight.low() * by, weight.mode() * by, weight.high() * by));
                })
                .toList());
    }
}

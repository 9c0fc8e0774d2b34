package io.fleetrisk.methods.multimoora;

import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.AggregationNotes;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Ids;
import io.fleetrisk.methods.shared.Saaty;
import io.fleetrisk.methods.shared.TableBuilder;
import io.fleetrisk.methods.shared.Values;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.weights.ComparisonMatrix;
import io.fleetrisk.weights.Consensus;
import java.util.Comparator;
import java.util.List;

/** The experts' pairwise comparisons of the hazards, from which their weights follow unless they are given (step 1). */
final class HazardComparisons {
    private final List<String> expertIds;
    private final List<String> hazardIds;
    private final GivenWeights given;
    private final Consensus.Rule rule;
    private final List<Comparisons<Double>> all;

    /** Experts and hazards are taken in order of id, so that the order in which they are listed decides no tie. */
    HazardComparisons(Assessment assessment) {
        expertIds = Ids.ofExperts(assessment);
        hazardIds = Ids.ofHazards(assessment).stream().sorted().toList();
        given = GivenWeights.ofExperts(assessment);
        rule = new Consensus.Rule(
                IntuitionisticMultimoora.THRESHOLD.in(assessment), IntuitionisticMultimoora.STEP.in(assessment));
        all = Comparisons.ratios(assessment, hazardIds).stream()
                .sorted(Comparator.comparing(Comparisons::expertId))
                .toList();
    }

    List<String> hazardIds() {
        return hazardIds;
    }

    List<Comparisons<Double>> complete() {
        return all.stream().filter(Comparisons::isComplete).toList();
    }

    void checkComplete() {
        Comparisons.requireComplete(all);
        if (!given.exist() && !all.isEmpty() && !silent().isEmpty()) {
            throw new InvalidInputException("expert " + silent().get(0) + ": every pair of hazards is missing; "
                    + "consensus weights need the comparisons of all the experts, or give each expert a weight");
        }
    }

    /** The experts who have not compared every pair. */
    private List<String> silent() {
        List<String> heard = complete().stream().map(Comparisons::expertId).toList();
        return expertIds.stream().filter(id -> !heard.contains(id)).toList();
    }

    private List<ComparisonMatrix> matrices() {
        return complete().stream().map(one -> one.matrix(ratio -> ratio)).toList();
    }

    /** The weights in force, in the assessment's order. */
    double[] expertWeights(AggregationNotes notes) {
        if (given.exist() && !rule.equals(Consensus.Rule.PAPER)) {
            notes.warn("the experts have given weights, so consensusThreshold and consensusStep change no score");
        }
        if (given.exist() || all.isEmpty()) {
            return given.normalised(notes);
        }
        if (!silent().isEmpty()) {
            notes.warn("the experts weigh the same until all have compared every pair of hazards; pairs are missing"
                    + " from " + String.join(", ", silent()));
            return given.normalised();
        }
        List<ComparisonMatrix> matrices = matrices();
        Saaty.inconsistency("hazards", all, matrices).ifPresent(notes::warn);
        Consensus consensus = Consensus.of(matrices, rule);
        if (!consensus.reached()) {
            notes.warn("the experts reached no consensus in " + consensus.rounds() + " rounds (largest ICI "
                    + Values.show(consensus.largestIndex()) + "); their weights come from where they then stood");
        }
        double[] byId = consensus.weights();
        double[] weights = new double[byId.length];
        for (int i = 0; i < byId.length; i++) {
            weights[all.get(i).expert()] = byId[i];
        }
        return weights;
    }

    /** The consensus tables; none unless someone has compared every pair. */
    List<Table> tables() {
        List<Comparisons<Double>> complete = complete();
        if (complete.isEmpty()) {
            return List.of();
        }
        List<ComparisonMatrix> matrices = matrices();
        Consensus consensus = Consensus.of(matrices, rule);
        TableBuilder experts = new TableBuilder(
                        "consensus",
                        "Consensus between the experts",
                        "Weights by eq. 18. An AHP consistency ratio over 0.1 marks inconsistent comparisons."
                                + (given.exist() || !silent().isEmpty() ? " These weights are not in force." : ""))
                .columns("Expert", "Consistency ratio", "Rounds", "Consensus weight");
        TableBuilder indices = new TableBuilder(
                        "consensus-indices",
                        "Individual consensus indices",
                        "Eq. 13: 1 is full agreement, and " + Values.exact(rule.threshold()) + " or less is consensus.")
                .columns("Expert", "Other", "At the start", "At the end");
        double[] weights = consensus.weights();
        for (int p = 0; p < weights.length; p++) {
            String id = complete.get(p).expertId();
            experts.row(id, matrices.get(p).consistencyRatio(), consensus.rounds(), weights[p]);
            for (int q = p + 1; q < weights.length; q++) {
                indices.row(id, complete.get(q).expertId(), consensus.initialIndex(p, q), consensus.finalIndex(p, q));
            }
        }
        return List.of(experts.build(), indices.build());
    }
}

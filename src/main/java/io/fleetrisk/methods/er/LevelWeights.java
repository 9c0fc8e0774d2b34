package io.fleetrisk.methods.er;

import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.AggregationNotes;
import io.fleetrisk.methods.shared.Comparisons;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.Pairing;
import io.fleetrisk.methods.shared.Saaty;
import io.fleetrisk.methods.shared.TableBuilder;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.weights.ComparisonMatrix;
import io.fleetrisk.weights.Weights;
import java.util.ArrayList;
import java.util.List;

/** The weights at each level (step 4): as given, else by AHP from the experts' comparisons, else equal. */
final class LevelWeights {
    private final Assessment assessment;
    private final AggregationNotes notes;
    private final double[] experts;
    private final TableBuilder consistency = new TableBuilder(
                    "consistency", "Consistency of the comparisons", "AHP consistency ratios; up to 0.1 is acceptable.")
            .columns("Compared", "Expert", "Consistency ratio");

    LevelWeights(Assessment assessment, AggregationNotes notes) {
        this.assessment = assessment;
        this.notes = notes;
        // The experts have no weights yet when they compare each other.
        this.experts = weigh(
                GivenWeights.ofExperts(assessment),
                Weights.equal(assessment.experts().size()));
    }

    /** Every set of things that can be compared. */
    static List<Pairing> pairings(Assessment assessment) {
        Hierarchy hierarchy = new Hierarchy(assessment);
        List<Pairing> pairings = new ArrayList<>();
        pairings.add(pairing("criterion", GivenWeights.ofCriteria(assessment.criteria())));
        pairings.add(pairing("expert", GivenWeights.ofExperts(assessment)));
        hierarchy.groups().forEach(group -> pairings.add(pairing("hazard", hierarchy.weightsIn(group))));
        return pairings;
    }

    private static Pairing pairing(String kind, GivenWeights level) {
        return Saaty.pairing("Which of the " + level.plural() + " weighs more", kind, level.ids());
    }

    double[] ofExperts() {
        return experts.clone();
    }

    double[] of(GivenWeights level) {
        return weigh(level, experts);
    }

    private double[] weigh(GivenWeights level, double[] voices) {
        List<Comparisons<Double>> all = Comparisons.ratios(assessment, level.ids());
        if (level.exist()) {
            if (!all.isEmpty()) {
                notes.warn("the " + level.plural() + " have given weights, so their comparisons are not used");
            }
            return level.normalised(notes);
        }
        List<Comparisons<Double>> panel = Comparisons.complete(all, notes).stream()
                .filter(one -> voices[one.expert()] > 0)
                .toList();
        if (panel.isEmpty()) {
            return level.normalised();
        }
        List<ComparisonMatrix> matrices =
                panel.stream().map(one -> one.matrix(ratio -> ratio)).toList();
        for (int i = 0; i < panel.size(); i++) {
            consistency.row(
                    level.plural(), panel.get(i).expertId(), matrices.get(i).consistencyRatio());
        }
        Saaty.inconsistency(level.plural(), panel, matrices).ifPresent(notes::warn);
        return ComparisonMatrix.geometricMean(matrices, Comparisons.shares(panel, voices))
                .priorities();
    }

    /** The consistency ratios of the levels weighed so far, if any came from comparisons. */
    List<Table> tables() {
        Table table = consistency.build();
        return table.rows().isEmpty() ? List.of() : List.of(table);
    }
}

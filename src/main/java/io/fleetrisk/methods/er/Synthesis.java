package io.fleetrisk.methods.er;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.fuzzy.EvidenceCombination;
import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.Figures;
import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.methods.shared.TableBuilder;
import java.util.HashMap;
import java.util.Map;

/** Combines hazards up through their groups to one estimate for the whole assessment (step 4). */
final class Synthesis {
    private static final String WHOLE_NAME = "(whole assessment)";

    private final Map<String, Map<String, Double>> weights = new HashMap<>();
    private final Utilities utilities;

    Synthesis(Hierarchy hierarchy, LevelWeights levels, Utilities utilities) {
        this.utilities = utilities;
        for (String group : hierarchy.groups()) {
            GivenWeights members = hierarchy.weightsIn(group);
            weights.put(group, Figures.named(members.ids(), levels.of(members)));
        }
    }

    /** Takes the beliefs of the rated hazards. The table lists each group after its members, and the whole last. */
    Table table(Map<String, double[]> estimates) {
        TableBuilder table = new TableBuilder(
                        "synthesis",
                        "Hazards, groups and the whole",
                        "The experts combined, then the hazards (Tables IV and V). An unrated hazard counts as ignorance.")
                .columns("Estimate", "Group", "Weight", Grades.NAMES, "Unassigned", "Lower bound", "Upper bound")
                .columns("Score", "Risk index");
        addRow(table, WHOLE_NAME, "", 1, ofGroup(Hierarchy.WHOLE, estimates, table));
        return table.build();
    }

    /** A group that is rated itself counts as one more of its own members, with their mean weight. */
    private double[] ofGroup(String group, Map<String, double[]> estimates, TableBuilder table) {
        Map<String, Double> members = requireNonNull(weights.get(group));
        EvidenceCombination combination = new EvidenceCombination(Grades.COUNT);
        double[] own = estimates.get(group);
        double ownWeight = own == null ? 0 : 1.0 / (members.size() + 1);
        if (own != null) {
            combination.add(ownWeight, own);
            addRow(table, group + " (its own ratings)", group, ownWeight, own);
        }
        members.forEach((member, share) -> {
            double[] beliefs = weights.containsKey(member)
                    ? ofGroup(member, estimates, table)
                    : estimates.getOrDefault(member, new double[Grades.COUNT]);
            double weight = share * (1 - ownWeight);
            combination.add(weight, beliefs);
            addRow(table, member, group, weight, beliefs);
        });
        return combination.beliefs();
    }

    private void addRow(TableBuilder table, String name, String group, double weight, double[] beliefs) {
        double score = utilities.score(beliefs);
        boolean known = Grades.unassigned(beliefs) < 1;
        table.row(
                name,
                group,
                weight,
                utilities.details(beliefs),
                known ? score : "",
                known ? utilities.riskIndex(score) : "");
    }
}

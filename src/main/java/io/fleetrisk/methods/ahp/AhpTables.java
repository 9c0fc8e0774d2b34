package io.fleetrisk.methods.ahp;

import io.fleetrisk.fuzzy.IntuitionisticValue;
import io.fleetrisk.methods.Table;
import io.fleetrisk.methods.shared.TableBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The tables that explain an intuitionistic fuzzy AHP ranking. */
final class AhpTables {
    private final List<String> categories;

    private final TableBuilder relations = new TableBuilder(
                    "relations",
                    "Preference relations",
                    "Each comparison as an intuitionistic value (Table 3), and its consistent form (eq. 14).")
            .columns("Hazard", "Expert", "Left", "Right", "Mu", "Nu", "Consistent mu", "Consistent nu");

    private final TableBuilder consistency = new TableBuilder(
                    "consistency",
                    "Consistency",
                    "The distance between each relation and its consistent form; below 0.1 is acceptable.")
            .columns("Hazard", "Expert", "Distance", "Furthest off");

    private final TableBuilder priorities = new TableBuilder(
                    "priorities",
                    "Priorities",
                    "Each category's priority (eq. 15), its knowledge measure (eq. 12), and its normalised mu.")
            .columns("Hazard", "Expert", "Category", "Mu", "Nu", "Knowledge", "Probability");

    private final TableBuilder risks;

    private final TableBuilder series;

    AhpTables(List<String> categories, Horizon horizon) {
        this.categories = categories;
        this.risks = new TableBuilder(
                        "risk",
                        "Probabilities and risk",
                        "The panel's probability of each category, and the chance of a casualty within "
                                + horizon.words() + ".")
                .columns("Hazard", categories, "Casualty", "Rate", "Lifted rate", "Risk index");
        this.series = new TableBuilder(
                        "series",
                        "The paper's risk series",
                        "Eq. 17 for 1 to 5 events in " + horizon.words()
                                + ". It falls as events become frequent, so nothing is ranked by it.")
                .columns("Hazard", "k = 1", "k = 2", "k = 3", "k = 4", "k = 5", "Total");
    }

    void addExpert(String hazard, String expert, PreferenceRelation relation) {
        List<IntuitionisticValue> omega = relation.priorities();
        double[] probabilities = relation.probabilities();
        for (int i = 0; i < categories.size(); i++) {
            for (int j = i + 1; j < categories.size(); j++) {
                relations.row(
                        hazard,
                        expert,
                        categories.get(i),
                        categories.get(j),
                        parts(relation.given(i, j)),
                        parts(relation.consistent(i, j)));
            }
            priorities.row(
                    hazard,
                    expert,
                    categories.get(i),
                    parts(omega.get(i)),
                    omega.get(i).knowledge(),
                    probabilities[i]);
        }
        double distance = relation.inconsistency();
        consistency.row(hazard, expert, distance, distance > 0 ? relation.furthestPair(categories) : "");
    }

    private static double[] parts(IntuitionisticValue value) {
        return new double[] {value.mu(), value.nu()};
    }

    void addHazard(String hazard, double[] probabilities, CasualtyRisk risk, double lift) {
        CasualtyRisk lifted = risk.lifted(lift);
        risks.row(hazard, probabilities, risk.casualty(), risk.rate(), lifted.rate(), lifted.chance());
        series.row(hazard, lifted.series(), Arrays.stream(lifted.series()).sum());
    }

    List<Table> build() {
        return Stream.of(relations, consistency, priorities, risks, series)
                .map(TableBuilder::build)
                .toList();
    }
}

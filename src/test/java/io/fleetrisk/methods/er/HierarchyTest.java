package io.fleetrisk.methods.er;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.fuzzy.EvidenceCombination;
import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.Panel;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static final Assessment TANDEM = Cases.load("tandem-offloading");
    private static final String WHOLE = "(whole assessment)";

    private static Hazard hazard(String id, String parent, Double weight) {
        return new Hazard(id, id, parent, weight, null, null, List.of());
    }

    /** E1 rates A, B and X, at 1, 5 and 9 on everything. */
    private static Assessment of(Hazard... hazards) {
        List<Judgement> ratings = new ArrayList<>();
        Map.of("A", "1", "B", "5", "X", "9")
                .forEach((id, value) -> List.of("L", "C", "P")
                        .forEach(criterion -> ratings.add(Cases.rating("E1", id, criterion, value))));
        return TANDEM.withHazards(List.of(hazards)).withJudgements(ratings);
    }

    private static Assessment flat() {
        return of(hazard("A", null, null), hazard("B", null, null), hazard("X", null, null));
    }

    private static double[] beliefs(Assessment assessment, String id) {
        return Arrays.copyOfRange(Cases.row(Cases.table(assessment, "synthesis"), id), 1, 5);
    }

    private static double[] combined(double weight, double[] one, double[] other) {
        EvidenceCombination combination = new EvidenceCombination(4);
        combination.add(weight, one);
        combination.add(1 - weight, other);
        return combination.beliefs();
    }

    private static double[] own(String id) {
        return beliefs(flat(), id);
    }

    @Test
    void aParentMayBeOnlyAName() {
        Assessment grouped =
                of(hazard("A", "Deck gear", 0.75), hazard("B", "Deck gear", 0.25), hazard("X", null, null));
        assertThat(beliefs(grouped, WHOLE))
                .containsExactly(combined(0.5, combined(0.75, own("A"), own("B")), own("X")), within(1e-12));
        assertThat(Cases.scores(grouped)).isEqualTo(Cases.scores(flat()));
    }

    @Test
    void aListedParentHasAWeightAndIsNeitherRankedNorUnrated() {
        Assessment grouped =
                of(hazard("G", null, 0.2), hazard("A", "G", null), hazard("B", "G", null), hazard("X", null, 0.8));
        assertThat(beliefs(grouped, WHOLE))
                .containsExactly(combined(0.2, combined(0.5, own("A"), own("B")), own("X")), within(1e-12));
        assertThat(Cases.scores(grouped)).containsOnlyKeys("A", "B", "X");
        assertThat(Cases.panel(grouped).unrated()).isEmpty();
    }

    @Test
    void aRatedParentIsRankedAndCountsAmongItsMembers() {
        Assessment nested = of(hazard("A", "B", null), hazard("B", "X", null), hazard("X", null, null));
        assertThat(beliefs(nested, WHOLE))
                .containsExactly(combined(0.5, combined(0.5, own("A"), own("B")), own("X")), within(1e-12));
        assertThat(Cases.scores(nested)).isEqualTo(Cases.scores(flat()));
    }

    @Test
    void circlesAndMissingWeightsAreRefused() {
        assertThatThrownBy(
                        () -> Cases.panel(of(hazard("A", "B", null), hazard("B", "A", null), hazard("X", null, null))))
                .hasMessageContaining("is its own parent");
        assertThatThrownBy(
                        () -> Cases.panel(of(hazard("A", "G", null), hazard("B", "G", null), hazard("X", null, 1.0))))
                .hasMessageContaining("group 'G' needs a weight");
        assertThatThrownBy(
                        () -> Cases.panel(of(hazard("A", "G", 1.0), hazard("B", "G", null), hazard("X", null, null))))
                .hasMessageContaining("'B' has no weight");
    }

    @Test
    void comparisonsGiveTheWeightsAtEachLevel() {
        Assessment grouped = of(hazard("A", "G", null), hazard("B", "G", null), hazard("X", null, null));
        Assessment compared = Cases.withCriterionWeights(grouped, null, null, null)
                .withExperts(List.of(Expert.of("E1"), Expert.of("E2")))
                .revised(List.of(
                        Cases.pair("E1", null, "L", "C", "1"),
                        Cases.pair("E1", null, "L", "P", "2"),
                        Cases.pair("E1", null, "P", "C", "1/2"),
                        Cases.pair("E1", null, "E1", "E2", "9"),
                        Cases.pair("E2", null, "E1", "E2", "1"),
                        Cases.pair("E2", null, "A", "B", "3"),
                        Cases.pair("E1", null, "G", "X", "1/4")));
        Panel panel = Cases.panel(compared);
        assertThat(Cases.numbers(panel.criterionWeights()))
                .containsExactly(new double[] {0.4, 0.4, 0.2}, within(1e-12));
        assertThat(Cases.numbers(panel.expertWeights())).containsExactly(new double[] {0.75, 0.25}, within(1e-12));
        assertThat(beliefs(compared, WHOLE))
                .containsExactly(combined(0.2, combined(0.75, own("A"), own("B")), own("X")), within(1e-12));
        assertThat(panel.warnings()).isEmpty();
        assertThatThrownBy(() -> Cases.panel(compared.revised(List.of(Cases.pair("E1", null, "A", "X", "3")))))
                .hasMessageContaining("one kind and group");
    }

    @Test
    void incompleteAndInconsistentComparisonsAreReported() {
        Assessment partial =
                flat().revised(List.of(Cases.pair("E1", null, "A", "B", "3"), Cases.pair("E1", null, "B", "X", "3")));
        assertThatThrownBy(() -> Cases.method(partial).checkComplete(partial))
                .hasMessage("expert E1, A against X: this pair is missing");
        assertThat(Cases.panel(partial).warnings()).singleElement().asString().endsWith("left out");
        // For this circle λ is 1 + 3 + 1/3, so the ratio is (4/3)/2/0.58.
        assertThat(Cases.panel(partial.revised(List.of(Cases.pair("E1", null, "X", "A", "3"))))
                        .warnings())
                .containsExactly(
                        "the comparisons of the hazards are inconsistent, with a consistency ratio over 0.1: expert E1 1.149");
    }
}

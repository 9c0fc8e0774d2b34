package io.fleetrisk.methods.er;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.methods.Cases;
import io.fleetrisk.methods.SecondOpinion;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.BeliefRule;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Levels;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuleBaseTest {
    private static final Assessment TANDEM = Cases.load("tandem-offloading");

    private static Assessment withRules(String likelihood, BeliefRule... rules) {
        List<Judgement> ratings = List.of(
                Cases.rating("E1", "CPP", "L", likelihood),
                Cases.rating("E1", "CPP", "C", "Moderate"),
                Cases.rating("E1", "CPP", "P", "Unlikely"));
        return new Assessment(
                "rules",
                "rules",
                "fuzzy-er",
                Map.of(),
                TANDEM.criteria(),
                TANDEM.experts(),
                TANDEM.hazards(),
                ratings,
                List.of(rules),
                0.5,
                Levels.DEFAULT);
    }

    private static BeliefRule rule(String terms, String beliefs) {
        return new BeliefRule(List.of(terms.split(" ", -1)), beliefs);
    }

    /**
     * From a separate Python implementation: the recursive ER algorithm over the 245 rules, with areas and matches taken on
     * a grid of 2 million points, which bounds the agreement at 1e-5. The method's own score, 7.89093, is outside that.
     */
    @Test
    void generatedRulesAreCompatibleAndGiveTheIndependentFigures() {
        SecondOpinion rimer = Cases.opinion(TANDEM, "rimer");
        assertThat(rimer.notes()).containsExactly("245 rules, generated from the belief links.");
        assertThat(rimer.scores().get("CPP")).isCloseTo(7.891734, within(1e-5));
        assertThat(Cases.opinion(TANDEM, "rimer", 0.5).scores().get("CPP")).isCloseTo(8.068667, within(1e-5));
    }

    @Test
    void aGivenTableDecidesTheResult() {
        BeliefRule[] rules = {rule("L3 C3 P2", "Average"), rule("L4 C3 P2", "Fair")};
        assertThat(Cases.opinion(withRules("L3", rules), "rimer").scores().get("CPP"))
                .isCloseTo(4, within(1e-12));
        assertThat(Cases.opinion(withRules("5.5", rules), "rimer").scores().get("CPP"))
                .isCloseTo(5, within(1e-12));
        SecondOpinion beyond = Cases.opinion(withRules("L7", rules), "rimer");
        assertThat(beyond.scores()).isEmpty();
        assertThat(beyond.notes()).contains("No rule applies to CPP.");
    }

    /** The pair that the paper's introduction gives as its example. */
    @Test
    void incompatibleRulesAreListed() {
        Assessment assessment = withRules(
                "L3", rule("L3 C3 P1", "Good: 0.5, Average: 0.5"), rule("L3 C3 P2", "Good: 0.6, Average: 0.4"));
        assertThat(Cases.opinion(assessment, "rimer").notes())
                .containsExactly(
                        "2 rules, as given.",
                        "Incompatible: rule 1 (Reasonably low, Moderate, Highly unlikely) concludes more risk than rule 2 (Reasonably low, Moderate, Unlikely).");
    }

    @Test
    void aWrongRuleIsNamed() {
        assertThatThrownBy(() -> Cases.panel(withRules("L3", rule("L3 C3 P2", "Good"), rule("L3 C3 P9", "Good"))))
                .hasMessageStartingWith("rule 2: unknown term 'P9'");
        assertThatThrownBy(() -> Cases.panel(withRules("L3", rule("L3 C3 P2", "Good"), rule("l3 Moderate P2", "Poor"))))
                .hasMessage("rule 2: it has the same terms as rule 1");
    }
}

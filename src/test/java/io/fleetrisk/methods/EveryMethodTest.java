package io.fleetrisk.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for any method, on seeded random assessments. */
@ParameterizedClass
@FieldSource("io.fleetrisk.methods.RandomAssessments#METHODS")
class EveryMethodTest {
    private final String method;

    EveryMethodTest(String method) {
        this.method = method;
    }

    private void forRandomAssessments(int count, BiConsumer<Assessment, Random> property) {
        for (int seed = 0; seed < count; seed++) {
            try {
                property.accept(RandomAssessments.of(method, seed), new Random(seed));
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(method + ", seed " + seed, e);
            }
        }
    }

    private static double[] anyLift(Assessment assessment, Random random) {
        return random.doubles(assessment.hazards().size(), -0.3, 1.3)
                .map(t -> Math.max(0, Math.min(1, t)))
                .toArray();
    }

    /** Scores, details, tables and second opinions are all finite, and the indices are in range. */
    private static void assertSound(Assessment assessment, double[] lift) {
        Panel panel = Cases.panel(assessment);
        List<Score> scores = panel.score(lift);
        assertThat(scores.size() + panel.unrated().size())
                .isEqualTo(assessment.hazards().size());
        assertThat(scores).allMatch(score -> score.riskIndex() >= 0 && score.riskIndex() <= 1);
        assertThat(Arrays.stream(Cases.numbers(panel.expertWeights())).sum()).isCloseTo(1, within(1e-9));
        List<Object> figures = new ArrayList<>(panel.criterionWeights().values());
        for (Score score : scores) {
            figures.add(score.score());
            figures.addAll(score.details().values());
        }
        panel.explain(lift).forEach(table -> table.rows().forEach(figures::addAll));
        Cases.method(assessment)
                .secondOpinions(assessment, lift, 1)
                .forEach(one -> figures.addAll(one.scores().values()));
        assertThat(figures).allMatch(x -> x instanceof String || x instanceof Integer || Double.isFinite((Double) x));
    }

    @Test
    void resultsAreFinite() {
        forRandomAssessments(60, (assessment, random) -> {
            Cases.method(assessment).checkComplete(assessment);
            assertSound(assessment, anyLift(assessment, random));
        });
    }

    @Test
    void anyLiveJudgementsOnAnyPartOfTheBaselineGiveFiniteResults() {
        forRandomAssessments(60, (assessment, random) -> {
            double dropped = random.nextDouble() * 1.2;
            Assessment revised = Cases.without(assessment, cell -> random.nextDouble() < dropped)
                    .revised(LongStream.range(0, random.nextInt(8))
                            .mapToObj(i -> RandomAssessments.judgement(assessment, random.nextLong()))
                            .toList());
            assertSound(revised, anyLift(assessment, random));
        });
    }

    /** Where beliefs conflict sharply, evidential reasoning's index can dip; its own test shows such a panel. */
    @Test
    void moreLiftNeverLowersAnIndexAndNeverMovesAnother() {
        forRandomAssessments(300, (assessment, random) -> {
            Panel panel = Cases.panel(assessment);
            double[] lift = anyLift(assessment, random);
            List<Score> before = panel.score(lift);
            int raised = random.nextInt(lift.length);
            lift[raised] += random.nextDouble() * (1 - lift[raised]);
            List<Score> after = panel.score(lift);
            for (int hazard = 0; hazard < lift.length; hazard++) {
                double change =
                        after.get(hazard).riskIndex() - before.get(hazard).riskIndex();
                assertThat(change).isBetween(hazard == raised ? -1e-12 : 0, hazard == raised ? 1.0 : 0);
            }
        });
    }

    @Test
    void theOrderOfHazardsExpertsAndRowsChangesNoScore() {
        forRandomAssessments(150, (assessment, random) -> {
            Map<String, Score> reordered = Cases.scores(assessment
                    .withHazards(shuffled(assessment.hazards(), random))
                    .withExperts(shuffled(assessment.experts(), random))
                    .withJudgements(shuffled(assessment.judgements(), random)));
            Cases.scores(assessment).forEach((id, score) -> {
                assertThat(reordered.get(id).score()).isCloseTo(score.score(), within(1e-10));
                assertThat(reordered.get(id).riskIndex()).isCloseTo(score.riskIndex(), within(1e-10));
            });
        });
    }

    private static <T> List<T> shuffled(List<T> list, Random random) {
        List<T> copy = new ArrayList<>(list);
        Collections.shuffle(copy, random);
        return copy;
    }

    @Test
    void oneHazardAndOneExpertAreEnough() {
        Assessment assessment = RandomAssessments.of(method, 1, 1, 1);
        assertSound(assessment, new double[] {0.5});
        assertThat(Cases.scores(assessment)).containsOnlyKeys("H0");
    }

    @Test
    void twoHundredHazardsAreAllRanked() {
        Assessment assessment = RandomAssessments.of(method, 2, 200, 3);
        assertSound(assessment, anyLift(assessment, new Random(2)));
        assertThat(Cases.scores(assessment)).hasSize(200);
    }

    /** Every cell takes the first or last term. As experts skip different cells, equal means differ in their last bits. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void hazardsThatAreRatedAlikeShareOneRank(boolean lowest) {
        forRandomAssessments(20, (assessment, random) -> {
            Map<String, String> values = new HashMap<>();
            for (Notation.Question question :
                    Cases.method(assessment).notation(assessment).questions()) {
                values.put(
                        question.criterion(),
                        question.terms()
                                .get(lowest ? 0 : question.terms().size() - 2)
                                .code());
            }
            Assessment alike = assessment
                    .withExperts(assessment.experts().stream()
                            .map(e -> new Expert(e.id(), e.name(), e.weight(), null))
                            .toList())
                    .withHazards(assessment.hazards().stream()
                            .map(h -> new Hazard(h.id(), h.name(), h.parent(), null, 1.0, null, List.of()))
                            .toList())
                    .withJudgements(assessment.judgements().stream()
                            // In evidential reasoning a skipped cell is ignorance, so it is not the same rating.
                            .filter(j -> !method.equals("fuzzy-er")
                                    || j.cell().expert().equals("E0"))
                            .map(j -> new Judgement(
                                    j.cell(), values.get(j.cell() instanceof Cell.Rating r ? r.criterion() : null)))
                            .toList());
            assertSound(alike, Cases.noLift(alike));
            assertThat(Ranks.of(Cases.scores(alike).values().stream()
                            .mapToDouble(Score::score)
                            .toArray()))
                    .containsOnly(1);
        });
    }

    @Test
    void aConstantColumnIsHarmless() {
        Assessment assessment = RandomAssessments.of(method, 3, 6, 3);
        Notation.Question first =
                Cases.method(assessment).notation(assessment).questions().get(0);
        String constant = assessment.criteria().get(0).id();
        Assessment flat = assessment.withJudgements(assessment.judgements().stream()
                .map(j -> (j.cell() instanceof Cell.Rating r ? r.criterion() : ((Cell.Pair) j.cell()).left())
                                        .equals(constant)
                                && hazardOf(j.cell()) != null
                        ? new Judgement(j.cell(), first.terms().get(0).code())
                        : j)
                .toList());
        assertSound(flat, Cases.noLift(flat));
        assertThat(Cases.scores(flat).values().stream().map(Score::score).distinct())
                .hasSizeGreaterThan(1);
    }

    private static String hazardOf(Cell cell) {
        return cell instanceof Cell.Rating rating ? rating.hazard() : ((Cell.Pair) cell).hazard();
    }

    @Test
    void aHazardThatNobodyRatedIsListedWithTheReasonAndNotRanked() {
        Assessment assessment =
                Cases.without(RandomAssessments.of(method, 4, 3, 2), cell -> "H1".equals(hazardOf(cell)));
        assertThat(Cases.scores(assessment)).containsOnlyKeys("H0", "H2");
        assertThat(Cases.panel(assessment).unrated()).containsOnlyKeys("H1");
        assertThat(Cases.panel(assessment).unrated().get("H1")).startsWith("no expert ");
    }

    @Test
    void anExpertWithNoWeightHasNoSay() {
        Assessment assessment = Cases.withExpertWeights(RandomAssessments.of(method, 5, 8, 2), 0.0, 1.0);
        Assessment silenced = Cases.without(assessment, cell -> cell.expert().equals("E0"));
        assertSound(assessment, Cases.noLift(assessment));
        assertThat(Cases.scores(assessment)).isNotEmpty().isEqualTo(Cases.scores(silenced));
    }

    @Test
    void weightsAreRelativeAndAChangeToThemIsReported() {
        Assessment assessment = RandomAssessments.of(method, 6, 4, 2);
        Assessment shares = Cases.withExpertWeights(assessment, 0.25, 0.75);
        Assessment counts = Cases.withExpertWeights(assessment, 1.0, 3.0);
        String warning = "the weights of the experts sum to 4 and were normalised";
        assertThat(Cases.scores(counts)).isEqualTo(Cases.scores(shares));
        assertThat(Cases.panel(counts).warnings()).contains(warning);
        assertThat(Cases.panel(shares).warnings()).noneMatch(text -> text.contains("weights of the experts"));
        assertSound(Cases.withExpertWeights(assessment, Double.MAX_VALUE, Double.MAX_VALUE), new double[4]);
    }

    @Test
    void weightsThatCannotBeUsedAreRefusedByName() {
        Assessment assessment = RandomAssessments.of(method, 7, 2, 2);
        assertThatThrownBy(() -> Cases.panel(Cases.withExpertWeights(assessment, 1.0, null)))
                .hasMessageContaining("'E1' has no weight");
        assertThatThrownBy(() -> Cases.panel(Cases.withExpertWeights(assessment, 0.0, 0.0)))
                .hasMessageContaining("experts are all 0");
        assertThatThrownBy(() -> Cases.withExpertWeights(assessment, 1.0, Double.NaN))
                .hasMessageContaining("expert E1");
        assertThatThrownBy(() -> Cases.withExpertWeights(assessment, -1.0, 1.0)).hasMessageContaining("expert E0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Enormous",
                "NaN",
                "Infinity",
                "1e999",
                "-1",
                "11",
                "1/0",
                "",
                "()",
                "<>",
                "[1,",
                "x: y",
                "\u001b[2J"
            })
    void aValueThatIsNotOnTheScaleIsRefusedWithItsPlace(String value) {
        Assessment assessment = RandomAssessments.of(method, 8, 2, 2);
        Cell cell = assessment.judgements().get(0).cell();
        assertThatThrownBy(() -> Cases.method(assessment).notation(assessment).check(cell, value))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(cell + ": ")
                .hasMessageNotContaining("\u001b");
    }

    @Test
    void aTermMatchesByCodeOrNameInAnyCase() {
        Assessment assessment = RandomAssessments.of(method, 9, 2, 2);
        Notation notation = Cases.method(assessment).notation(assessment);
        Cell cell = assessment.judgements().get(0).cell();
        List<Term> terms = notation.questions().get(0).terms();
        for (Term term : terms) {
            Judgement byCode = new Judgement(cell, term.code().toLowerCase(Locale.ROOT));
            Judgement byName = new Judgement(
                    cell, " " + term.name().toUpperCase(Locale.ROOT).replace(" ", "\u00a0 "));
            assertThat(notation.agree(byCode, byName)).as(term.name()).isTrue();
            assertThat(notation.agree(byName, new Judgement(cell, terms.get(0).code())))
                    .isEqualTo(term.equals(terms.get(0)));
        }
    }
}

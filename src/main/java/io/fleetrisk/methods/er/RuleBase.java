package io.fleetrisk.methods.er;

import io.fleetrisk.fuzzy.EvidenceCombination;
import io.fleetrisk.methods.shared.Scale;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.BeliefRule;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** RIMER: rules that give beliefs in the safety grades for one term of each criterion. */
final class RuleBase {
    private static final int MOST_RULES = 10_000;
    private static final int MOST_LISTED = 50;
    private static final double ROUNDING = 1e-9;

    private static final Scale<double[]> CONCLUSION = Shapes.SAFETY.meaning(
            grade -> Shapes.certain(grade, Grades.COUNT),
            text -> Shapes.beliefs(text, Shapes.SAFETY),
            "beliefs such as 'Good: 0.6, Average: 0.4'");

    private final List<Attribute> attributes;
    private final String origin;
    private final List<int[]> conditions = new ArrayList<>();
    private final List<double[]> conclusions = new ArrayList<>();

    private RuleBase(List<Attribute> attributes, String origin) {
        this.attributes = attributes;
        this.origin = origin;
    }

    /** The assessment's own table. Throws {@link InvalidInputException} naming a rule that is wrong. */
    static RuleBase given(Assessment assessment, List<Attribute> attributes) {
        if (assessment.rules().size() > MOST_RULES) {
            throw new InvalidInputException(
                    assessment.rules().size() + " rules are more than the limit of " + MOST_RULES);
        }
        RuleBase base = new RuleBase(attributes, assessment.rules().size() + " rules, as given.");
        Map<String, Integer> numbers = new HashMap<>();
        for (BeliefRule rule : assessment.rules()) {
            int number = base.conditions.size() + 1;
            try {
                int[] condition = condition(rule, attributes);
                Integer earlier = numbers.put(Arrays.toString(condition), number);
                if (earlier != null) {
                    throw new InvalidInputException("it has the same terms as rule " + earlier);
                }
                base.conditions.add(condition);
                base.conclusions.add(CONCLUSION.read(rule.beliefs()));
            } catch (InvalidInputException e) {
                throw e.at("rule " + number);
            }
        }
        return base;
    }

    private static int[] condition(BeliefRule rule, List<Attribute> attributes) {
        if (rule.terms().size() != attributes.size()) {
            throw new InvalidInputException("it needs one term for each of the " + attributes.size() + " criteria");
        }
        return IntStream.range(0, attributes.size())
                .map(j -> attributes.get(j).scale().position(rule.terms().get(j)))
                .toArray();
    }

    /** A rule for every combination of terms, concluding the weighted mean of their links; none if they are too many. */
    static RuleBase generated(List<Attribute> attributes, double[] weights) {
        double count = attributes.stream().mapToDouble(Attribute::terms).reduce(1, (a, b) -> a * b);
        if (count > MOST_RULES) {
            return new RuleBase(
                    attributes, "These scales need more than " + MOST_RULES + " rules; give a table of rules.");
        }
        RuleBase base = new RuleBase(attributes, (int) count + " rules, generated from the belief links.");
        for (int rule = 0; rule < count; rule++) {
            int[] condition = new int[weights.length];
            double[] conclusion = new double[Grades.COUNT];
            int rest = rule;
            for (int j = weights.length - 1; j >= 0; j--) {
                condition[j] = rest % attributes.get(j).terms();
                rest /= attributes.get(j).terms();
                double[] link = attributes.get(j).linkOf(condition[j]);
                for (int grade = 0; grade < link.length; grade++) {
                    conclusion[grade] += weights[j] * link[grade];
                }
            }
            base.conditions.add(condition);
            base.conclusions.add(conclusion);
        }
        return base;
    }

    boolean isEmpty() {
        return conditions.isEmpty();
    }

    /**
     * Combines the rules that the input activates. An incomplete input weakens every conclusion by its mean completeness.
     *
     * @param input for each criterion, the beliefs in its terms
     * @return all zeros if no rule applies
     */
    double[] infer(double[][] input, double[] weights) {
        double heaviest = Arrays.stream(weights).max().orElseThrow();
        double[][] matches = new double[input.length][];
        double completeness = 0;
        for (int j = 0; j < input.length; j++) {
            double exponent = weights[j] / heaviest;
            double known = Arrays.stream(input[j]).sum();
            completeness += known / input.length;
            // Ignorance leaves every term of the criterion equally open.
            double open = known > 1 - ROUNDING ? 0 : (1 - known) / input[j].length;
            matches[j] = Arrays.stream(input[j])
                    .map(belief -> Math.pow(belief + open, exponent))
                    .toArray();
        }
        double[] activations = conditions.stream()
                .mapToDouble(condition -> activation(condition, matches))
                .toArray();
        double total = Arrays.stream(activations).sum();
        EvidenceCombination combination = new EvidenceCombination(Grades.COUNT);
        for (int rule = 0; rule < activations.length; rule++) {
            if (activations[rule] > 0) {
                combination.add(activations[rule] / total, scaled(conclusions.get(rule), completeness));
            }
        }
        return combination.beliefs();
    }

    private static double activation(int[] condition, double[][] matches) {
        double product = 1;
        for (int j = 0; j < condition.length; j++) {
            product *= matches[j][condition[j]];
        }
        return product;
    }

    private static double[] scaled(double[] beliefs, double factor) {
        return Arrays.stream(beliefs).map(belief -> belief * factor).toArray();
    }

    /** Where the rules come from, and each pair in which the one with the milder terms concludes the greater risk. */
    List<String> notes(Utilities utilities) {
        double[] scores = conclusions.stream().mapToDouble(utilities::score).toArray();
        List<String> notes = new ArrayList<>(List.of(origin));
        int incompatible = 0;
        for (int mild = 0; mild < scores.length; mild++) {
            for (int severe = 0; severe < scores.length; severe++) {
                if (scores[mild] > scores[severe] + ROUNDING
                        && isNowhereWorse(mild, severe)
                        && ++incompatible <= MOST_LISTED) {
                    notes.add(
                            "Incompatible: " + describe(mild) + " concludes more risk than " + describe(severe) + ".");
                }
            }
        }
        if (incompatible > MOST_LISTED) {
            notes.add((incompatible - MOST_LISTED) + " more pairs of rules are incompatible.");
        }
        return notes;
    }

    private boolean isNowhereWorse(int rule, int other) {
        for (int j = 0; j < attributes.size(); j++) {
            Attribute attribute = attributes.get(j);
            if (attribute.level(conditions.get(rule)[j])
                    > attribute.level(conditions.get(other)[j])) {
                return false;
            }
        }
        return true;
    }

    private String describe(int rule) {
        return IntStream.range(0, attributes.size())
                .mapToObj(j ->
                        Names.printable(attributes.get(j).termName(conditions.get(rule)[j])))
                .collect(Collectors.joining(", ", "rule " + (rule + 1) + " (", ")"));
    }
}

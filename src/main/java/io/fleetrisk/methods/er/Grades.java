package io.fleetrisk.methods.er;

import io.fleetrisk.fuzzy.Trapezoid;
import io.fleetrisk.model.Term;
import java.util.Arrays;
import java.util.List;

/** The four safety grades, from good to poor, and the utility of beliefs in them (step 5). */
final class Grades {
    static final List<Trapezoid> SHAPES = Shapes.SAFETY.meanings();
    static final List<String> NAMES =
            Shapes.SAFETY.terms().stream().map(Term::name).toList();
    static final int COUNT = SHAPES.size();

    private static final double[] UTILITIES =
            SHAPES.stream().mapToDouble(Trapezoid::centroid).toArray();
    private static final double LOWEST = UTILITIES[0];
    private static final double HIGHEST = UTILITIES[COUNT - 1];
    private static final double ROUNDING = 1e-12;

    private Grades() {}

    static double unassigned(double[] beliefs) {
        double rest = 1;
        for (double belief : beliefs) {
            rest -= belief;
        }
        return rest < ROUNDING ? 0 : rest;
    }

    /** Eq. 9, with unassigned belief valued midway. */
    static double score(double[] beliefs) {
        return utility(beliefs, (LOWEST + HIGHEST) / 2);
    }

    /** The four beliefs, the unassigned belief, and the least and greatest score that it leaves open. */
    static double[] details(double[] beliefs) {
        double[] details = Arrays.copyOf(beliefs, COUNT + 3);
        details[COUNT] = unassigned(beliefs);
        details[COUNT + 1] = utility(beliefs, LOWEST);
        details[COUNT + 2] = utility(beliefs, HIGHEST);
        return details;
    }

    static double riskIndex(double score) {
        return (score - LOWEST) / (HIGHEST - LOWEST);
    }

    private static double utility(double[] beliefs, double ofUnassigned) {
        double utility = unassigned(beliefs) * ofUnassigned;
        for (int grade = 0; grade < COUNT; grade++) {
            utility += beliefs[grade] * UTILITIES[grade];
        }
        return utility;
    }

    /** Step 3: moves a share of the belief, and of the ignorance, to the worst of the terms or grades. */
    static double[] lifted(double[] beliefs, int worst, double lift) {
        double[] lifted = new double[beliefs.length];
        for (int i = 0; i < lifted.length; i++) {
            lifted[i] = (1 - lift) * beliefs[i];
        }
        lifted[worst] += lift;
        return lifted;
    }
}

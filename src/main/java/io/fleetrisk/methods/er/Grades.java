package io.fleetrisk.methods.er;

import io.fleetrisk.fuzzy.Trapezoid;
import io.fleetrisk.model.Term;
import java.util.List;

/** The four safety grades, from good to poor, and beliefs in them. */
final class Grades {
    static final List<Trapezoid> SHAPES = Shapes.SAFETY.meanings();
    static final List<String> NAMES =
            Shapes.SAFETY.terms().stream().map(Term::name).toList();
    static final int COUNT = SHAPES.size();

    private static final double ROUNDING = 1e-12;

    private Grades() {}

    static double unassigned(double[] beliefs) {
        double rest = 1;
        for (double belief : beliefs) {
            rest -= belief;
        }
        return rest < ROUNDING ? 0 : rest;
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

package io.fleetrisk.fuzzy;

import java.util.Arrays;

/**
 * The evidential reasoning algorithm in its closed form, which equals the recursive one and does not depend on the order
 * of the sources. Beliefs sum to at most 1; the rest is ignorance. The weights of all the sources must sum to 1.
 */
public final class EvidenceCombination {
    private final double[] support;
    private double unassigned = 1;
    private double unweighted = 1;

    public EvidenceCombination(int grades) {
        support = new double[grades];
        Arrays.fill(support, 1);
    }

    public void add(double weight, double[] beliefs) {
        double rest = 1;
        for (double belief : beliefs) {
            rest -= weight * belief;
        }
        for (int grade = 0; grade < support.length; grade++) {
            support[grade] *= weight * beliefs[grade] + rest;
        }
        unassigned *= rest;
        unweighted *= 1 - weight;
    }

    /** The combined beliefs; all 0 if there is no source. */
    public double[] beliefs() {
        double[] beliefs = new double[support.length];
        double total = unassigned - unweighted;
        for (int grade = 0; grade < beliefs.length; grade++) {
            beliefs[grade] = support[grade] - unassigned;
            total += beliefs[grade];
        }
        for (int grade = 0; total > 0 && grade < beliefs.length; grade++) {
            beliefs[grade] /= total;
        }
        return beliefs;
    }
}

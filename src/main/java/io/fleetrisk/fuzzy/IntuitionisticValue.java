package io.fleetrisk.fuzzy;

import java.util.List;

/** A degree of support μ and a degree of opposition ν. What they leave of 1 is hesitancy. */
public record IntuitionisticValue(double mu, double nu) {
    private static final double ROUNDING = 1e-12;

    public double hesitancy() {
        return 1 - mu - nu;
    }

    public IntuitionisticValue swapped() {
        return new IntuitionisticValue(/* mu= */ nu, /* nu= */ mu);
    }

    /** Chen and Tan's score, μ − ν. */
    public double score() {
        return mu - nu;
    }

    /** Nguyen's knowledge measure, √((μ² + ν² + (μ + ν)²)/2), negative where μ is below ν by more than rounding. */
    public double knowledge() {
        double amount = Math.sqrt((mu * mu + nu * nu + (mu + nu) * (mu + nu)) / 2);
        return mu >= nu - ROUNDING ? amount : -amount;
    }

    /** IFWA: (1 − Π(1 − μ)^w, Πν^w), for weights that sum to 1. */
    public static IntuitionisticValue weightedAverage(List<IntuitionisticValue> values, double[] weights) {
        double doubt = 1;
        double nu = 1;
        for (int i = 0; i < weights.length; i++) {
            doubt *= Math.pow(1 - values.get(i).mu, weights[i]);
            nu *= Math.pow(values.get(i).nu, weights[i]);
        }
        return new IntuitionisticValue(1 - doubt, nu);
    }

    /** The value to a power: (μ^w, 1 − (1 − ν)^w). IFWG is the product of such powers. */
    public IntuitionisticValue power(double weight) {
        return new IntuitionisticValue(Math.pow(mu, weight), 1 - Math.pow(1 - nu, weight));
    }

    /** The product: (μ₁μ₂, ν₁ + ν₂ − ν₁ν₂). */
    public IntuitionisticValue times(IntuitionisticValue other) {
        return new IntuitionisticValue(mu * other.mu, 1 - (1 - nu) * (1 - other.nu));
    }

    /** From 0 to 1: eq. 39 of Wang et al. (2022), with the minus that it lacks between its two terms. */
    public double similarity(IntuitionisticValue other) {
        double muApart = mu - other.mu;
        double nuApart = nu - other.nu;
        double hesitancy = (hesitancy() + other.hesitancy()) / 2;
        return 1
                - (Math.abs(2 * muApart - nuApart) * (1 - hesitancy) + Math.abs(2 * nuApart - muApart) * hesitancy)
                        * (1.0 / 3);
    }

    /** From 0 for a value that is certain to 1 for one with μ = ν. It takes 0 ln 0 as 0. */
    public double entropy() {
        return -(xLnX(mu) + xLnX(nu) - xLnX(mu + nu)) / Math.log(2) + hesitancy();
    }

    private static double xLnX(double x) {
        return x > 0 ? x * Math.log(x) : 0;
    }
}

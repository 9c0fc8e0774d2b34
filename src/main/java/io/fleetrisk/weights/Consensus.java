package io.fleetrisk.weights;

import java.util.Arrays;
import java.util.List;

/**
 * Expert weights from the peer-to-peer consensus model (Wang et al. 2022, eqs. 13 to 18): the two experts who are furthest
 * apart move towards each other until all agree, and one who ends nearer to the others weighs more.
 */
public final class Consensus {
    /**
     * When the experts agree, and how fast they move.
     *
     * @param threshold ε, above 1: the individual consensus index (ICI) at or below which two experts agree
     * @param step the share of the gap between their log ratios that a pair closes in one round
     */
    public record Rule(double threshold, double step) {
        /** The usual ε, and the divisor 2 of eqs. 16 and 17. */
        public static final Rule PAPER = new Rule(1.01, 0.5);
    }

    private static final int MOST_ROUNDS = 1_000;

    /** Of pairs that are equally far apart but for rounding, the first is revised. */
    private static final double TIE = 1e-12;

    private final Rule rule;
    private final int items;
    private final double[][] upper;
    private final double[][] lower;
    private final double[][] initial;
    private final double[][] current;
    private int rounds;

    /** Runs the model on one matrix for each expert, all of one size. */
    public static Consensus of(List<ComparisonMatrix> matrices, Rule rule) {
        return of(matrices, rule, MOST_ROUNDS);
    }

    static Consensus of(List<ComparisonMatrix> matrices, Rule rule, int mostRounds) {
        Consensus consensus = new Consensus(matrices, rule);
        while (consensus.rounds < mostRounds && !consensus.reached()) {
            consensus.reviseFurthestPair();
            consensus.rounds++;
        }
        return consensus;
    }

    private Consensus(List<ComparisonMatrix> matrices, Rule rule) {
        this.rule = rule;
        int experts = matrices.size();
        items = matrices.get(0).size();
        upper = new double[experts][items * (items - 1) / 2];
        lower = new double[experts][items * (items - 1) / 2];
        for (int expert = 0; expert < experts; expert++) {
            int cell = 0;
            for (int i = 0; i < items; i++) {
                for (int j = i + 1; j < items; j++, cell++) {
                    upper[expert][cell] = matrices.get(expert).ratio(i, j);
                    lower[expert][cell] = matrices.get(expert).ratio(j, i);
                }
            }
        }
        current = new double[experts][experts];
        for (int expert = 0; expert < experts; expert++) {
            measure(expert);
        }
        initial = Arrays.stream(current).map(double[]::clone).toArray(double[][]::new);
    }

    /** Eq. 13, between one expert and each of the others. */
    private void measure(int p) {
        for (int q = 0; q < current.length; q++) {
            double sum = items;
            for (int cell = 0; cell < upper[p].length; cell++) {
                sum += upper[p][cell] * lower[q][cell] + lower[p][cell] * upper[q][cell];
            }
            current[p][q] = p == q ? 1 : sum / items / items;
            current[q][p] = current[p][q];
        }
    }

    private void reviseFurthestPair() {
        int p = 0;
        int q = 1;
        for (int i = 0; i < current.length; i++) {
            for (int j = i + 1; j < current.length; j++) {
                if (current[i][j] > current[p][q] + TIE) {
                    p = i;
                    q = j;
                }
            }
        }
        revise(p, q);
    }

    /** Eqs. 14 to 17: the one who is further from the rest of the panel gives way more. */
    private void revise(int p, int q) {
        double pFromRest = 0;
        double qFromRest = 0;
        for (int other = 0; other < current.length; other++) {
            if (other != p && other != q) {
                pFromRest += current[p][other];
                qFromRest += current[q][other];
            }
        }
        double pShare = current.length == 2 ? 0.5 : pFromRest / (pFromRest + qFromRest);
        for (int cell = 0; cell < upper[p].length; cell++) {
            double gap = Math.log(upper[q][cell] * lower[p][cell]);
            upper[p][cell] *= Math.exp(gap * pShare * rule.step());
            upper[q][cell] *= Math.exp(-gap * (1 - pShare) * rule.step());
            lower[p][cell] = 1 / upper[p][cell];
            lower[q][cell] = 1 / upper[q][cell];
        }
        measure(p);
        measure(q);
    }

    public double largestIndex() {
        return Arrays.stream(current).flatMapToDouble(Arrays::stream).max().orElseThrow();
    }

    public boolean reached() {
        return largestIndex() <= rule.threshold();
    }

    public int rounds() {
        return rounds;
    }

    public double initialIndex(int one, int other) {
        return initial[one][other];
    }

    public double finalIndex(int one, int other) {
        return current[one][other];
    }

    /** Eq. 18. Short of consensus the largest index stands in for ε, which would give negative weights. */
    public double[] weights() {
        double limit = Math.max(rule.threshold(), largestIndex());
        return Weights.normalised(Arrays.stream(current)
                .mapToDouble(
                        row -> Arrays.stream(row).map(index -> limit - index).sum())
                .toArray());
    }
}

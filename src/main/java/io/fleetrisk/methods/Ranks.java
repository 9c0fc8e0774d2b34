package io.fleetrisk.methods;

import java.util.Arrays;

/** Ranks from scores. */
public final class Ranks {
    private static final double TIE = 1e-9;

    private Ranks() {}

    /** The rank of each score, 1 for the highest. Scores within 1e-9 of a group's highest share its rank: 1, 2, 2, 4. */
    public static int[] of(double[] scores) {
        Integer[] order = new Integer[scores.length];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, (a, b) -> Double.compare(scores[b], scores[a]));
        int[] ranks = new int[scores.length];
        int leader = 0;
        for (int place = 0; place < order.length; place++) {
            if (scores[order[leader]] - scores[order[place]] > TIE) {
                leader = place;
            }
            ranks[order[place]] = leader + 1;
        }
        return ranks;
    }
}

package io.fleetrisk.methods;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/**
 * Hazards on a grid of likelihood against consequence.
 *
 * @param risk the figure of a cell, from its likelihood and its consequence
 * @param places by hazard id; a hazard that lacks either rating is left out
 * @param note how the hazards were placed, and what the figures are
 */
public record RiskMatrix(
        Axis likelihood, Axis consequence, IntBinaryOperator risk, Map<String, Place> places, String note) {
    /** A mean of exactly one half must not fall to the milder cell through rounding noise. */
    private static final double NOISE = 1e-9;

    /** Whole steps that rise from {@code lowest}, one for each name. A name may be empty. */
    public record Axis(String title, int lowest, List<String> names) {
        public int highest() {
            return lowest + names.size() - 1;
        }

        public String name(int step) {
            return names.get(step - lowest);
        }
    }

    /** The steps of a cell. */
    public record Place(int likelihood, int consequence) {}

    /** The nearest cell of each hazard that has both ratings. A half goes to the worse. */
    public static Map<String, Place> place(Map<String, Double> likelihoods, Map<String, Double> consequences) {
        Map<String, Place> places = new HashMap<>();
        likelihoods.forEach((hazard, likelihood) -> {
            Double consequence = consequences.get(hazard);
            if (consequence != null) {
                places.put(
                        hazard, new Place((int) Math.round(likelihood + NOISE), (int) Math.round(consequence + NOISE)));
            }
        });
        return places;
    }
}

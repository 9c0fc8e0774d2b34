package io.fleetrisk.methods;

import java.util.Map;

/**
 * One hazard's result.
 *
 * @param hazard its position in the assessment
 * @param score the method's own figure, which orders the hazards of one vessel, highest first
 * @param riskIndex in [0, 1]; it does not depend on the lift of other hazards, so it compares vessels
 * @param details figures that the method always reports beside its score, such as {@code knowledge}
 */
public record Score(int hazard, double score, double riskIndex, Map<String, Double> details) {}

package io.fleetrisk.model;

import java.util.List;

/**
 * One row of a belief rule base, for the RIMER second opinion.
 *
 * @param terms a term for each criterion, in the assessment's order
 * @param beliefs over the safety grades, such as {@code Good: 0.6, Average: 0.4}
 */
public record BeliefRule(List<String> terms, String beliefs) {
    public BeliefRule {
        terms = List.copyOf(terms);
    }
}

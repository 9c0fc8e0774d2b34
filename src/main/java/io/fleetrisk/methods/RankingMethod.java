package io.fleetrisk.methods;

import io.fleetrisk.model.Assessment;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A way to turn a panel's judgements into a ranking. Implementations hold no state. */
public interface RankingMethod {
    /** The name used in {@code assessment.yaml}. */
    String id();

    /** The top-level options that take one of some words, each with those words, the default first. */
    Map<String, List<String>> options();

    /** Every top-level option that it takes, of whatever type. */
    default List<Option<?>> typedOptions() {
        return options().entrySet().stream()
                .<Option<?>>map(option -> Option.choice(option.getKey(), option.getValue()))
                .toList();
    }

    default Optional<Option<?>> option(String key) {
        return typedOptions().stream()
                .filter(option -> option.key().equals(key))
                .findAny();
    }

    /**
     * Checks criteria, weights, scales and options, but no judgement.
     *
     * @throws InvalidInputException if the method cannot work with them
     */
    void checkStructure(Assessment assessment);

    /** Reads judgements in the terms of an assessment whose structure is sound. */
    Notation notation(Assessment assessment);

    /**
     * Checks what must hold for a model's files but not for live judgements, such as that no pair is missing.
     *
     * @throws InvalidInputException naming the expert and the cell
     */
    default void checkComplete(Assessment assessment) {}

    /**
     * How bad the panel holds each hazard to be if it happens, as a share of the scale from 0 to 1, by hazard id. A hazard
     * with no such rating is left out.
     */
    default Map<String, Double> consequenceShares(Assessment assessment) {
        return Map.of();
    }

    default KeyFigures keyFigures(Assessment assessment) {
        return KeyFigures.NONE;
    }

    /**
     * The hazards on a risk matrix, where the method rates both likelihood and consequence in steps.
     *
     * @param lift as for {@link Panel#score}
     */
    default Optional<RiskMatrix> riskMatrix(Assessment assessment, double[] lift) {
        return Optional.empty();
    }

    /** Aggregates the judgements, each of which must pass {@link Notation#check}. This is the slow step. */
    Panel aggregate(Assessment assessment);

    /**
     * The simpler methods that the paper compares itself with, on the same judgements.
     *
     * @param lift as for {@link Panel#score}
     * @param seed for those that sample
     */
    List<SecondOpinion> secondOpinions(Assessment assessment, double[] lift, long seed);
}

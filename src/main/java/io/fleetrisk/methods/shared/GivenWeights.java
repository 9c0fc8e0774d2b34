package io.fleetrisk.methods.shared;

import io.fleetrisk.fuzzy.Triangle;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.weights.Weights;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The weights that an assessment gives to the members of one list.
 *
 * @param plural what the members are, for messages
 * @param byId each member's weight, absent where none is given
 */
public record GivenWeights(String plural, Map<String, @Nullable Double> byId) {
    private static final double ROUNDING = 1e-6;

    public static GivenWeights ofExperts(Assessment assessment) {
        Map<String, @Nullable Double> weights = new LinkedHashMap<>();
        assessment.experts().forEach(expert -> weights.put(expert.id(), expert.weight()));
        return new GivenWeights("experts", weights);
    }

    /** A triangular weight counts as its centroid. */
    public static GivenWeights ofCriteria(List<Criterion> criteria) {
        Map<String, @Nullable Double> weights = new LinkedHashMap<>();
        for (Criterion criterion : criteria) {
            Triangle weight = criterion.weight();
            weights.put(criterion.id(), weight == null ? null : weight.centroid());
        }
        return new GivenWeights("criteria", weights);
    }

    public List<String> ids() {
        return List.copyOf(byId.keySet());
    }

    public boolean exist() {
        return byId.values().stream().anyMatch(Objects::nonNull);
    }

    /** Throws if only some members have a weight, or all have 0. */
    public void check() {
        if (!exist()) {
            return;
        }
        for (String id : byId.keySet()) {
            if (byId.get(id) == null) {
                throw new InvalidInputException(Names.quote(id) + " has no weight, but other " + Names.printable(plural)
                        + " have; give a weight to all of them or to none");
            }
        }
        if (sum() == 0) {
            throw new InvalidInputException("the weights of the " + Names.printable(plural) + " are all 0");
        }
    }

    public double sum() {
        return byId.values().stream()
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    public boolean sumTo(double total) {
        return Math.abs(sum() - total) <= ROUNDING;
    }

    /** The weights scaled to a sum of 1, equal unless every member has one. */
    public double[] normalised() {
        return byId.containsValue(null)
                ? Weights.equal(byId.size())
                : Weights.normalised(
                        byId.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** As {@link #normalised()}, with a warning if that changed them. */
    public double[] normalised(AggregationNotes notes) {
        if (exist() && !sumTo(1)) {
            notes.warn("the weights of the " + plural + " sum to " + Values.show(sum()) + " and were normalised");
        }
        return normalised();
    }
}

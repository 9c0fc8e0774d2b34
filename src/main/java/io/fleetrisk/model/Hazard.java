package io.fleetrisk.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that can go wrong.
 *
 * @param parent for {@code fuzzy-er}: the group that it belongs to
 * @param weight for {@code fuzzy-er}: its weight among the members of that group
 * @param rate for {@code if-ahp}: initiating events per ship-year
 * @param preference for {@code if-multimoora}: the panel's prior view of it, from 0 to 1
 * @param signals what bears on it; a signal given twice becomes one, with the limits of both
 */
public record Hazard(
        String id,
        String name,
        @Nullable String parent,
        @Nullable Double weight,
        @Nullable Double rate,
        @Nullable Double preference,
        List<Signal> signals) {
    public Hazard {
        Names.requireId("hazard", id);
        Names.requireLength("name", name, Limits.TEXT_LENGTH);
        Quantities.requireNotNegative("the weight of hazard " + id, weight);
        Quantities.requireNotNegative("the rate of hazard " + id, rate);
        Quantities.requireFraction("the preference of hazard " + id, preference);
        Map<String, Signal> merged = new LinkedHashMap<>();
        signals.forEach(signal -> merged.merge(signal.id(), signal, Signal::merge));
        signals = List.copyOf(merged.values());
    }

    public static Hazard of(String id, String name) {
        return new Hazard(id, name, null, null, null, null, List.of());
    }
}

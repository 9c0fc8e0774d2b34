package io.fleetrisk.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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
 * @param severity how bad it is if it happens; absent to take that from the panel's ratings
 */
public record Hazard(
        String id,
        String name,
        @Nullable String parent,
        @Nullable Double weight,
        @Nullable Double rate,
        @Nullable Double preference,
        List<Signal> signals,
        @Nullable Level severity,
        HazardNotes notes) {
    public Hazard {
        Names.requireId("hazard", id);
        Names.requireLength("name", name, Limits.TEXT_LENGTH);
        Quantities.requireNotNegative("the weight of hazard " + id, weight);
        Quantities.requireNotNegative("the rate of hazard " + id, rate);
        Quantities.requireFraction("the preference of hazard " + id, preference);
        Map<String, Signal> merged = new LinkedHashMap<>();
        for (Signal signal : signals) {
            Signal twin = merged.get(signal.id());
            if (twin != null && !twin.gates().equals(signal.gates())) {
                throw new InvalidInputException("signal " + signal.id()
                        + " is listed twice with different 'when'; give both listings the same");
            }
            merged.merge(signal.id(), signal, Signal::merge);
        }
        signals = List.copyOf(merged.values());
    }

    /** A hazard with no severity of its own and no notes. */
    public Hazard(
            String id,
            String name,
            @Nullable String parent,
            @Nullable Double weight,
            @Nullable Double rate,
            @Nullable Double preference,
            List<Signal> signals) {
        this(id, name, parent, weight, rate, preference, signals, null, HazardNotes.NONE);
    }

    /** Its name for someone who has not read the study, such as {@code Sea chest strainer: clogged}. */
    public String title() {
        String equipment = notes.equipment();
        if (equipment == null || name.toLowerCase(Locale.ROOT).contains(equipment.toLowerCase(Locale.ROOT))) {
            return name;
        }
        return equipment + ": "
                + (name.matches("\\p{Lu}\\p{Ll}+(?:[ ,-]\\P{Lu}*)?(?: \\(.*)?")
                        ? name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1)
                        : name);
    }

    /** What {@link Assessment#version()} digests. A key that is not given adds nothing, so that older models keep their versions. */
    String content() {
        return "Hazard[id=" + id + ", name=" + name + ", parent=" + parent + ", weight=" + weight + ", rate=" + rate
                + ", preference=" + preference + ", signals="
                + signals.stream().map(Signal::content).toList()
                + (severity == null ? "" : ", severity=" + severity)
                + (notes.equals(HazardNotes.NONE) ? "" : ", notes=" + notes) + "]";
    }

    public static Hazard of(String id, String name) {
        return new Hazard(id, name, null, null, null, null, List.of());
    }
}

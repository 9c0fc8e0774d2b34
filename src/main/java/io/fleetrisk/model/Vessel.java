package io.fleetrisk.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A registered ship.
 *
 * @param assessments the ids of the assessments that it is ranked on
 * @param vesselClass sister ships share one; those with the empty class form a class too
 * @param imo seven digits, with no prefix
 * @param mmsi nine digits
 */
public record Vessel(
        String id,
        String name,
        List<String> assessments,
        String vesselClass,
        @Nullable String imo,
        @Nullable String mmsi) {
    public Vessel {
        Names.requireId("vessel", id);
        Names.requireLength("name", name, Limits.TEXT_LENGTH);
        Names.requireLength("class", vesselClass, Limits.TEXT_LENGTH);
        Names.requireDistinct("assessment", assessments);
        assessments = List.copyOf(assessments);
    }

    public static Vessel of(String id, String... assessments) {
        return new Vessel(id, id, List.of(assessments), "", null, null);
    }
}

package io.fleetrisk.methods.shared;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import java.util.List;

/** The ids of an assessment's members, in its order. */
public final class Ids {
    private static final int MOST_NAMED = 10;

    private Ids() {}

    public static List<String> ofExperts(Assessment assessment) {
        return assessment.experts().stream().map(Expert::id).toList();
    }

    public static List<String> ofHazards(Assessment assessment) {
        return assessment.hazards().stream().map(Hazard::id).toList();
    }

    public static List<String> ofCriteria(Assessment assessment) {
        return assessment.criteria().stream().map(Criterion::id).toList();
    }

    /** The first few ids and a count of the rest, for a warning that travels with every ranking. */
    public static String abridged(List<String> ids) {
        return ids.size() <= MOST_NAMED
                ? String.join(", ", ids)
                : String.join(", ", ids.subList(0, MOST_NAMED)) + " and " + (ids.size() - MOST_NAMED) + " more";
    }
}

package io.fleetrisk.methods.shared;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import java.util.List;

/** The ids of an assessment's members, in its order. */
public final class Ids {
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
}

package io.fleetrisk.methods.shared;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where each id stands in its list. */
final class Positions {
    private final String kind;
    private final Map<String, Integer> positions = new LinkedHashMap<>();

    Positions(String kind, List<String> ids) {
        this.kind = kind;
        ids.forEach(id -> positions.put(id, positions.size()));
    }

    static Positions ofExperts(Assessment assessment) {
        return new Positions("expert", Ids.ofExperts(assessment));
    }

    static Positions ofHazards(Assessment assessment) {
        return new Positions("hazard", Ids.ofHazards(assessment));
    }

    static Positions ofCriteria(Assessment assessment) {
        return new Positions("criterion", Ids.ofCriteria(assessment));
    }

    /** The position, or -1. */
    int find(String id) {
        return positions.getOrDefault(id, -1);
    }

    int require(String id) {
        int position = find(id);
        if (position < 0) {
            throw new InvalidInputException(Names.unknown(kind, id, positions.keySet()));
        }
        return position;
    }
}

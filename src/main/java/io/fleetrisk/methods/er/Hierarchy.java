package io.fleetrisk.methods.er;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.methods.shared.GivenWeights;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The groups that hazards form through their {@code parent}. A group is a bare name, or is itself listed among the hazards,
 * where it can have a weight and a parent.
 */
final class Hierarchy {
    /** The key of the whole assessment, which no group can have. */
    static final String WHOLE = "";

    private final Map<String, Hazard> listed = new HashMap<>();
    private final Map<String, Set<String>> members = new LinkedHashMap<>();

    Hierarchy(Assessment assessment) {
        assessment.hazards().forEach(hazard -> listed.put(hazard.id(), hazard));
        members.put(WHOLE, new LinkedHashSet<>());
        for (Hazard hazard : assessment.hazards()) {
            String parent = parentOf(hazard.id());
            join(parent, hazard.id());
            if (!parent.equals(WHOLE) && !listed.containsKey(parent)) {
                join(WHOLE, parent);
            }
        }
    }

    private void join(String group, String member) {
        members.computeIfAbsent(group, key -> new LinkedHashSet<>()).add(member);
    }

    private String parentOf(String id) {
        Hazard hazard = listed.get(id);
        return hazard == null ? WHOLE : requireNonNullElse(hazard.parent(), WHOLE);
    }

    /** Throws if a hazard is its own ancestor, or only some members of a group have weights. */
    void check() {
        for (String group : groups()) {
            Names.requireLength("parent", group, Limits.TEXT_LENGTH);
            String ancestor = parentOf(group);
            for (int step = 0; step < listed.size() && !ancestor.equals(WHOLE); step++) {
                if (ancestor.equals(group)) {
                    throw new InvalidInputException(
                            "hazard " + group + " is its own parent, directly or through others");
                }
                ancestor = parentOf(ancestor);
            }
            GivenWeights weights = weightsIn(group);
            for (String member : weights.ids()) {
                if (weights.exist() && !listed.containsKey(member)) {
                    throw new InvalidInputException("group " + Names.quote(member) + " needs a weight, like the hazards"
                            + " beside it; list it among the hazards to give it one");
                }
            }
            weights.check();
        }
    }

    /** Every group, starting with the whole. */
    Set<String> groups() {
        return Collections.unmodifiableSet(members.keySet());
    }

    boolean isGroup(String id) {
        return members.containsKey(id);
    }

    GivenWeights weightsIn(String group) {
        Map<String, @Nullable Double> weights = new LinkedHashMap<>();
        for (String member : members.getOrDefault(group, Set.of())) {
            Hazard hazard = listed.get(member);
            weights.put(member, hazard == null ? null : hazard.weight());
        }
        return new GivenWeights(group.equals(WHOLE) ? "hazards" : "hazards of " + group, weights);
    }
}

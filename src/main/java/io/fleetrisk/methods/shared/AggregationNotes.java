package io.fleetrisk.methods.shared;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a method learns while it aggregates an assessment, gathered for an {@link AggregatedPanel}. */
public final class AggregationNotes {
    /** Warnings travel with every ranking, so their number is bounded. */
    private static final int MOST_WARNINGS = 20;

    private final Assessment assessment;
    private final List<String> warnings = new ArrayList<>();
    private final SortedMap<Integer, String> unrated = new TreeMap<>();
    private final Set<Integer> unscored = new HashSet<>();

    public AggregationNotes(Assessment assessment) {
        this.assessment = assessment;
    }

    public void warn(String warning) {
        warnings.add(Names.printable(warning));
    }

    public void unrated(int hazard, String reason) {
        unrated.put(hazard, reason);
        leaveOut(hazard);
    }

    /** The subject of a reason why a hazard is unrated. An expert with no weight has no say. */
    public static String nobody(double[] expertWeights) {
        return Arrays.stream(expertWeights).anyMatch(weight -> weight == 0)
                ? "no expert with a weight above 0"
                : "no expert";
    }

    /** Leaves out an entry that needs no score, such as a group of hazards. */
    public void leaveOut(int hazard) {
        unscored.add(hazard);
    }

    /** The positions of the hazards to score. */
    public int[] rated() {
        return IntStream.range(0, assessment.hazards().size())
                .filter(hazard -> !unscored.contains(hazard))
                .toArray();
    }

    Assessment assessment() {
        return assessment;
    }

    Map<String, String> reasons() {
        Map<String, String> reasons = new LinkedHashMap<>();
        unrated.forEach(
                (hazard, reason) -> reasons.put(assessment.hazards().get(hazard).id(), reason));
        return Collections.unmodifiableMap(reasons);
    }

    List<String> warnings() {
        if (warnings.size() <= MOST_WARNINGS) {
            return List.copyOf(warnings);
        }
        List<String> shown = new ArrayList<>(warnings.subList(0, MOST_WARNINGS - 1));
        shown.add("and " + (warnings.size() - shown.size()) + " more warnings");
        return List.copyOf(shown);
    }
}

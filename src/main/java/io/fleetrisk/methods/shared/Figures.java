package io.fleetrisk.methods.shared;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.methods.Panel;
import io.fleetrisk.model.Assessment;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Numbers by name. */
public final class Figures {
    private Figures() {}

    /** An unmodifiable map in the order of the names. */
    public static Map<String, Double> named(List<String> names, double... values) {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            figures.put(names.get(i), values[i]);
        }
        return Collections.unmodifiableMap(figures);
    }

    /** The numbers, in the order of their names. */
    public static double[] values(Map<String, Double> figures) {
        return figures.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** One of the {@link Score#details()} of each rated hazard, with no lift, by hazard id. */
    public static Map<String, Double> detail(Assessment assessment, Panel panel, String key) {
        return panel.score(new double[assessment.hazards().size()]).stream()
                .collect(Collectors.toMap(
                        score -> assessment.hazards().get(score.hazard()).id(),
                        score -> requireNonNull(score.details().get(key))));
    }
}

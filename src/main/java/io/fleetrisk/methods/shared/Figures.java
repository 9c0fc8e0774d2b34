package io.fleetrisk.methods.shared;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
}

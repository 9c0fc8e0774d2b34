package io.fleetrisk.methods;

import java.util.List;
import java.util.Map;

/**
 * What an engineer reads beside a rank: the panel's ratings on their familiar scales, before any evidence.
 *
 * @param note what the columns hold, in a sentence or two
 */
public record KeyFigures(List<Figure> columns, String note) {
    public static final KeyFigures NONE = new KeyFigures(List.of(), "");

    /** One column. A hazard that lacks the figure is left out of {@code byHazard}, and an unrated one may have it. */
    public record Figure(String heading, Map<String, Double> byHazard) {}
}

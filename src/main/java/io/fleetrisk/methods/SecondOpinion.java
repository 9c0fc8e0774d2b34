package io.fleetrisk.methods;

import java.util.List;
import java.util.Map;

/**
 * The result of a simpler method.
 *
 * @param scores by hazard id, higher for more risk; a hazard that it cannot score is left out
 * @param notes what a reader should know, such as the rules that are incompatible
 */
public record SecondOpinion(String id, String name, Map<String, Double> scores, List<String> notes) {}

package io.fleetrisk.methods;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * An assessment's judgements, aggregated and ready to be scored under any evidence. It is immutable.
 *
 * <p>A {@code lift} holds one value in [0, 1] for each hazard of the assessment, in its order. All zeros give the static
 * method.
 */
public interface Panel {
    /** Scores every rated hazard, in the assessment's order. This is the fast step. */
    List<Score> score(double[] lift);

    /** Whether, under these lifts, leaving out the hazard at a position could change another's score. */
    default IntPredicate bearsOnOthers(double[] lift) {
        return hazard -> true;
    }

    /** The hazards that lack a needed judgement: each one's id, with the reason. */
    Map<String, String> unrated();

    /** What a reader should know, such as weights that were normalised and comparisons that are inconsistent. */
    List<String> warnings();

    /** The normalised weights in force, by expert id. */
    Map<String, Double> expertWeights();

    /** The normalised weights in force, by criterion id; empty where the method weighs no criteria. */
    Map<String, Double> criterionWeights();

    /** The paper's intermediate tables, in the order of its steps. */
    List<Table> explain(double[] lift);
}

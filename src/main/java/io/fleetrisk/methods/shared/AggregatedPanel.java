package io.fleetrisk.methods.shared;

import io.fleetrisk.methods.Panel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The part of a panel that no evidence changes. A <em>row</em> is a position among the rated hazards. */
public abstract class AggregatedPanel implements Panel {
    private final List<String> allIds;
    private final int[] rated;
    private final Map<String, String> unrated;
    private final List<String> warnings;
    private final Map<String, Double> expertWeights;
    private final Map<String, Double> criterionWeights;

    protected AggregatedPanel(AggregationNotes notes, double[] expertWeights, Map<String, Double> criterionWeights) {
        this.allIds = Ids.ofHazards(notes.assessment());
        this.rated = notes.rated();
        this.unrated = notes.reasons();
        this.warnings = notes.warnings();
        this.expertWeights = Figures.named(Ids.ofExperts(notes.assessment()), expertWeights);
        this.criterionWeights = criterionWeights;
    }

    protected final int rows() {
        return rated.length;
    }

    /** The position in the assessment of the hazard in a row. */
    protected final int hazard(int row) {
        return rated[row];
    }

    protected final String hazardId(int row) {
        return allIds.get(rated[row]);
    }

    /** The id of each row. */
    protected final List<String> hazardIds() {
        return Arrays.stream(rated).mapToObj(allIds::get).toList();
    }

    /** The lift of each row. */
    protected final double[] byRow(double[] lift) {
        if (lift.length != allIds.size()) {
            throw new IllegalArgumentException(lift.length + " lifts for " + allIds.size() + " hazards");
        }
        double[] lifts = new double[rated.length];
        for (int row = 0; row < rated.length; row++) {
            lifts[row] = lift[rated[row]];
            if (!(lifts[row] >= 0 && lifts[row] <= 1)) {
                throw new IllegalArgumentException("a lift is from 0 to 1, not " + lifts[row]);
            }
        }
        return lifts;
    }

    /** A figure for each row, by hazard id. */
    protected final Map<String, Double> byHazardId(IntToDoubleFunction ofRow) {
        return Figures.named(
                hazardIds(), IntStream.range(0, rows()).mapToDouble(ofRow).toArray());
    }

    /** Holds a risk index in [0, 1] against rounding and extreme scales. */
    protected static double clamp(double index) {
        return index < 0 ? 0 : Math.min(index, 1);
    }

    @Override
    public final Map<String, String> unrated() {
        return unrated;
    }

    @Override
    public final List<String> warnings() {
        return warnings;
    }

    @Override
    public final Map<String, Double> expertWeights() {
        return expertWeights;
    }

    @Override
    public final Map<String, Double> criterionWeights() {
        return criterionWeights;
    }
}

package io.fleetrisk.risk.watch;

import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/**
 * The highs of one vessel and assessment in one hour, or some of them.
 *
 * @param peaks by hazard, the greatest degree of the events dated in the hour
 * @param riskIndices by hazard, the greatest index published in it
 */
public record HistoryHour(
        String vesselId, String assessment, Instant start, Map<String, Double> peaks, Map<String, Double> riskIndices) {
    public String key() {
        return vesselId + "/" + assessment + "/" + start;
    }

    /** The greater of each value. */
    public HistoryHour and(HistoryHour other) {
        return new HistoryHour(
                vesselId, assessment, start, greater(peaks, other.peaks), greater(riskIndices, other.riskIndices));
    }

    private static Map<String, Double> greater(Map<String, Double> one, Map<String, Double> other) {
        Map<String, Double> both = new TreeMap<>(one);
        other.forEach((hazard, value) -> both.merge(hazard, value, Math::max));
        return both;
    }
}

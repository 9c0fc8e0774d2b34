package io.fleetrisk.risk.fleet;

import java.time.Instant;

/**
 * What the fleet's equipment reported on one hazard in one window. A vessel's peak is the greatest degree of any one of
 * its events.
 *
 * @param vesselsDegraded those with a peak of 0.5 or more
 * @param alarms distinct {@code ALARM} events
 * @param failures distinct {@code FAILURE} events
 */
public record FleetWindow(
        String assessment,
        String hazard,
        WindowSize size,
        Instant start,
        int vesselsReporting,
        int vesselsDegraded,
        double meanPeak,
        double maxPeak,
        long alarms,
        long failures) {
    /** The key of its record in the windows topic. */
    public String key() {
        return assessment + "/" + hazard + "/" + size + "/" + start;
    }
}

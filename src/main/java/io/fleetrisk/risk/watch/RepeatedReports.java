package io.fleetrisk.risk.watch;

import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalState;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Some ships repeat a failure, or its absence, in every message. This goes by the order of arrival, so that a backlog is as quiet as
 * current data. What it forgets costs one more line in the logbook.
 */
public final class RepeatedReports {
    private static final long WITHIN_MILLIS = Duration.ofHours(1).toMillis();
    private static final int MOST = 20_000;

    private final Map<List<String>, Observation> lasts = new HashMap<>();

    /** Takes a {@code FAILURE} or a {@code REPAIRED}. */
    public boolean isNews(Observation event, SignalState signal) {
        if (lasts.size() >= MOST) {
            lasts.clear();
        }
        Observation last = lasts.put(key(event, signal, event.source()), event);
        if (last != null && last.kind() == event.kind() && Math.abs(event.time() - last.time()) < WITHIN_MILLIS) {
            return false;
        }
        for (Sensor sensor : signal.sensors()) {
            lasts.computeIfPresent(
                    key(event, signal, sensor.source()),
                    (same, other) ->
                            other.kind() != event.kind() && (event.repairsEverySource() || other.repairsEverySource())
                                    ? null
                                    : other);
        }
        return true;
    }

    private static List<String> key(Observation event, SignalState signal, String source) {
        return List.of(event.vessel().id(), signal.signal().id(), source);
    }
}

package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.Signal;

/**
 * When a vessel was last heard from, by time of receipt, in epoch milliseconds. Both times start at its registration.
 *
 * @param heard any condition event
 * @param fresh one that carried a current time
 */
public record Contact(long heard, long fresh) {
    /** Whether an event's own time shows a working clock and a live link. */
    public static boolean isFresh(Observation observation, long received) {
        Signal signal = observation.signal();
        return received - observation.time()
                <= (signal == null ? Signal.DEFAULT_STALE_AFTER.toMillis() : signal.staleMillis());
    }

    public Contact received(long time, boolean isFresh) {
        return new Contact(Math.max(heard, time), isFresh ? Math.max(fresh, time) : fresh);
    }
}

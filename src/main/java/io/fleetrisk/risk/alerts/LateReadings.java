package io.fleetrisk.risk.alerts;

import io.fleetrisk.model.Signal;
import java.util.ArrayList;
import java.util.List;

/**
 * The median of a backlog: the last few readings of one sensor that came after newer ones, as long as they come in time order.
 * It gives only those verdicts that the readings which it has not seen could not overturn.
 *
 * @param readings oldest first
 * @param inAlarm whether its last verdict was an alarm
 */
public record LateReadings(List<Reading> readings, boolean inAlarm) {
    public static final LateReadings NONE = new LateReadings(List.of(), false);

    /** Its degree is in hundredths. */
    public record Reading(long time, int degree) {}

    /** With one more. An older one starts another backlog, and of two at one time the worse counts. */
    LateReadings with(Reading next, Signal listing) {
        Reading last = readings.isEmpty() ? null : readings.get(readings.size() - 1);
        boolean follows = last != null && last.time() <= next.time();
        List<Reading> kept = new ArrayList<>(follows ? readings : List.of());
        if (last != null && last.time() == next.time()) {
            kept.set(kept.size() - 1, last.degree() > next.degree() ? last : next);
        } else {
            kept.add(next);
        }
        LateReadings window = new LateReadings(
                List.copyOf(kept.subList(Math.max(0, kept.size() - listing.samples()), kept.size())),
                follows && inAlarm);
        Symptom.Presence verdict = window.verdict(listing, Long.MIN_VALUE);
        return verdict == Symptom.Presence.LINGERING
                ? window
                : new LateReadings(window.readings, verdict == Symptom.Presence.PRESENT);
    }

    /** What the readings after a time say of the median. Too few for a verdict are as the deadband: they change nothing. */
    Symptom.Presence verdict(Signal listing, long after) {
        long from = readings.get(readings.size() - 1).time() - listing.staleMillis();
        int fresh = (int)
                readings.stream().filter(reading -> reading.time() >= from).count();
        // Once one has grown too old to count, all that do count are here.
        int size = fresh < readings.size() ? fresh : listing.samples();
        if (count(Symptom.Presence.PRESENT, Math.max(after, from - 1)) >= size - size / 2) {
            return Symptom.Presence.PRESENT;
        }
        return count(Symptom.Presence.ABSENT, Math.max(after, from - 1)) > size / 2
                ? Symptom.Presence.ABSENT
                : Symptom.Presence.LINGERING;
    }

    private int count(Symptom.Presence presence, long after) {
        int count = 0;
        for (Reading reading : readings) {
            count += reading.time() > after && Symptom.Presence.of(reading.degree()) == presence ? 1 : 0;
        }
        return count;
    }

    /** Whether losing it could lose an alarm. */
    boolean matters(Signal listing) {
        return listing.samples() > 1 && count(Symptom.Presence.ABSENT, Long.MIN_VALUE) < readings.size();
    }
}

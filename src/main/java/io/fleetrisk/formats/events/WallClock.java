package io.fleetrisk.formats.events;

import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a zone's local times into instants. When summer time ends an hour occurs twice, and only the times before it
 * can tell which is meant.
 */
final class WallClock {
    private static final int MOST_SERIES = 20_000;

    /** The last time of a series, and the last step that moved it. */
    private record Pace(Instant last, Duration step) {}

    private final ZoneId zone;
    private final Map<String, Pace> paces = new HashMap<>();

    WallClock(ZoneId zone) {
        this.zone = zone;
    }

    Instant instant(LocalDateTime local, String series) {
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        Instant instant = change == null ? local.atZone(zone).toInstant() : duringChange(local, change, series);
        if (paces.size() < MOST_SERIES || paces.containsKey(series)) {
            paces.merge(
                    series,
                    new Pace(instant, Duration.ZERO),
                    (before, now) -> before.last().equals(instant)
                            ? before
                            : new Pace(instant, Duration.between(before.last(), instant)));
        }
        return instant;
    }

    /** The reading that comes where the series' pace puts it, give or take half of the change. */
    private Instant duringChange(LocalDateTime local, ZoneOffsetTransition change, String series) {
        if (change.isGap()) {
            throw new RejectedException(
                    RejectionCause.BAD_TIME,
                    "the time " + local + " does not exist in " + zone + ", where the clocks went forward;"
                            + " if the logger keeps one offset all year, give that as the time zone");
        }
        Pace pace = paces.get(series);
        if (pace != null) {
            Instant expected = pace.last().plus(pace.step());
            Duration leeway = change.getDuration().abs().dividedBy(2);
            for (Instant candidate :
                    List.of(local.toInstant(change.getOffsetBefore()), local.toInstant(change.getOffsetAfter()))) {
                if (Duration.between(expected, candidate).abs().compareTo(leeway) < 0) {
                    return candidate;
                }
            }
        }
        throw new RejectedException(
                RejectionCause.BAD_TIME,
                "the time " + local + " occurs twice in " + zone
                        + ", where the clocks went back, and the times before it do not show which is meant");
    }
}

package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.risk.Wording;
import java.util.List;
import java.util.stream.Stream;

/** The gates of one signal under one hazard, read against what the vessel's gate signals have reported. All is in event time. */
final class Gates {
    private static final Gates NONE = new Gates();
    /** As a time to judge by, it takes each gate's newest reading. */
    static final long NOW = Long.MAX_VALUE;
    /** How much later a gate's reading may be stamped than the rest of its row. */
    static final long ROW_MILLIS = 5_000;

    /** What the gates say of a gated event, from the least to the most inhibiting. */
    enum Phase {
        COUNTS,
        /** It runs, but has not yet done so for {@code after}. */
        SETTLING,
        IDLE
    }

    private final GateWatch[] watches;

    Gates(GateWatch... watches) {
        this.watches = watches;
    }

    static Gates of(List<GateWatch> watches) {
        return switch (watches.size()) {
            case 0 -> NONE;
            case 1 -> watches.get(0).alone();
            default -> new Gates(watches.toArray(GateWatch[]::new));
        };
    }

    List<GateWatch> watches() {
        return List.of(watches);
    }

    boolean isEmpty() {
        return watches.length == 0;
    }

    /**
     * What they say of an event.
     *
     * @param asOf {@link #NOW} for whether it counts at present, or its own time for whether it did then
     */
    Phase phase(long asOf, long time) {
        Phase phase = Phase.COUNTS;
        for (GateWatch watch : watches) {
            Phase one = watch.phase(asOf, time);
            phase = one.compareTo(phase) > 0 ? one : phase;
        }
        return phase;
    }

    boolean counts(long asOf, long time) {
        return isEmpty() || phase(asOf, time) == Phase.COUNTS;
    }

    /** Whether a reading counted at its own time. That of a stop does not, though the gate's column may be stamped a little later. */
    boolean counted(long time) {
        for (GateWatch watch : watches) {
            int place = watch.sameRow(time);
            if (place >= 0
                    && !watch.runs(watch.trace(), place)
                    && watch.ruling(watch.trace().time(place), time) >= 0) {
                return false;
            }
        }
        return counts(time, time);
    }

    /** For a reading that counted and does so no more, a time by which its running spell was over. Else {@link Sensor#NEVER}. */
    long overBy(long time) {
        return counts(NOW, time) || !counted(time) ? Sensor.NEVER : Math.max(time + 1, presentSince(time));
    }

    /** The present phase of a signal whose newest event has that time. A gate's own readings show that it has settled. */
    Phase present(long newest) {
        Phase phase = Phase.COUNTS;
        for (GateWatch watch : watches) {
            Phase one = watch.phase(
                    NOW,
                    watch.trace().size() == 0
                            ? newest
                            : Math.max(newest, watch.trace().time(0)));
            phase = one.compareTo(phase) > 0 ? one : phase;
        }
        return phase;
    }

    /** When the present phase began: the first stop if it is idle, and else the time from which readings count. */
    long presentSince(long newest) {
        long stopped = Long.MAX_VALUE;
        long from = Sensor.NEVER;
        for (GateWatch watch : watches) {
            int place = watch.ruling(NOW, newest);
            if (place >= 0 && watch.runs(watch.trace(), place)) {
                from = Math.max(from, watch.countsFrom(place));
            } else if (place >= 0) {
                stopped = Math.min(stopped, watch.spellStart(place));
            }
        }
        return stopped == Long.MAX_VALUE ? from : stopped;
    }

    private Stream<GateWatch> idle(long newest) {
        return Stream.of(watches).filter(watch -> watch.phase(NOW, newest) == Phase.IDLE);
    }

    /** The last moment at which an idle signal is live. */
    long liveUntil(long newest) {
        return idle(newest)
                .mapToLong(watch -> watch.signal().liveUntil(watch.signal().signal()))
                .max()
                .orElseThrow();
    }

    /** Why it is idle, such as {@code main-engine/speed reads 0 rpm, not above 20}. */
    String whyIdle(long newest) {
        GateWatch watch = idle(newest).findFirst().orElseThrow();
        double value = watch.trace().high(0);
        Double above = watch.gate().above();
        return Wording.event(
                        watch.gate().signal(),
                        null,
                        null,
                        value,
                        watch.signal().signal().unit())
                + (above != null && value <= above
                        ? ", not above " + Wording.number(above)
                        : ", not below "
                                + Wording.number(requireNonNull(watch.gate().below())));
    }
}

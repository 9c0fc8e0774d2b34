package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Gate;
import io.fleetrisk.risk.Wording;
import java.util.List;
import java.util.stream.Stream;

/** The gates of one signal under one hazard, read against what the vessel's gate signals have reported. All is in event time. */
final class Gates {
    static final Gates NONE = new Gates(List.of());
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

    /** One gate, with its signal. */
    record Watch(Gate gate, SignalState signal) {
        private Trace trace() {
            return signal.gateTrace();
        }

        /** Of readings that share a time, one that runs is believed. One out of range does not end a running spell. */
        private boolean runs(Trace trace, int place) {
            return gate.holds(trace.low(place)) || gate.holds(trace.high(place)) || isOutOfRange(trace, place);
        }

        private boolean isOutOfRange(Trace trace, int place) {
            return !signal.signal().isValid(trace.low(place))
                    || !signal.signal().isValid(trace.high(place));
        }

        /** Whether an entry could be folded into the one before it, with no change in what either says. */
        boolean repeats(Trace trace, int place) {
            return gate.holds(trace.low(place)) == gate.holds(trace.low(place + 1))
                    && gate.holds(trace.high(place)) == gate.holds(trace.high(place + 1))
                    && isOutOfRange(trace, place) == isOutOfRange(trace, place + 1);
        }

        /** The place of its first reading from a time on, if that is close enough to be of the same row, or else −1. */
        private int sameRow(long time) {
            int place = trace().floor(time);
            if (place < trace().size() && trace().until(place) >= time) {
                return place;
            }
            return place > 0 && trace().time(place - 1) - time <= ROW_MILLIS ? place - 1 : -1;
        }

        /** The place of the reading that rules an event, or −1 if the gate is unheard, faulty or too old to inhibit it. */
        private int ruling(long asOf, long time) {
            int place = trace().floor(asOf);
            return place == trace().size()
                            || time - trace().until(place) > signal.signal().staleMillis()
                            || isOutOfRange(trace(), place)
                            || (place == 0 && signal.isFaulty())
                    ? -1
                    : place;
        }

        /** The time of the first reading of a running or an idle spell. */
        private long spellStart(int place) {
            Trace trace = trace();
            boolean runs = runs(trace, place);
            int first = place;
            while (first + 1 < trace.size() && runs(trace, first + 1) == runs) {
                first++;
            }
            return trace.time(first);
        }

        private long countsFrom(int place) {
            return spellStart(place) + gate.after().toMillis();
        }

        private Phase phase(long asOf, long time) {
            int place = ruling(asOf, time);
            if (place < 0) {
                return Phase.COUNTS;
            }
            if (!runs(trace(), place)) {
                return Phase.IDLE;
            }
            return time < countsFrom(place) ? Phase.SETTLING : Phase.COUNTS;
        }
    }

    private final List<Watch> watches;

    Gates(List<Watch> watches) {
        this.watches = List.copyOf(watches);
    }

    List<Watch> watches() {
        return watches;
    }

    boolean isEmpty() {
        return watches.isEmpty();
    }

    /**
     * What they say of an event.
     *
     * @param asOf {@link #NOW} for whether it counts at present, or its own time for whether it did then
     */
    Phase phase(long asOf, long time) {
        Phase phase = Phase.COUNTS;
        for (int i = 0; i < watches.size(); i++) {
            Phase one = watches.get(i).phase(asOf, time);
            phase = one.compareTo(phase) > 0 ? one : phase;
        }
        return phase;
    }

    boolean counts(long asOf, long time) {
        return watches.isEmpty() || phase(asOf, time) == Phase.COUNTS;
    }

    /** Whether a reading counted at its own time. That of a stop does not, though the gate's column may be stamped a little later. */
    boolean counted(long time) {
        for (Watch watch : watches) {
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
        for (Watch watch : watches) {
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
        for (Watch watch : watches) {
            int place = watch.ruling(NOW, newest);
            if (place >= 0 && watch.runs(watch.trace(), place)) {
                from = Math.max(from, watch.countsFrom(place));
            } else if (place >= 0) {
                stopped = Math.min(stopped, watch.spellStart(place));
            }
        }
        return stopped == Long.MAX_VALUE ? from : stopped;
    }

    private Stream<Watch> idle(long newest) {
        return watches.stream().filter(watch -> watch.phase(NOW, newest) == Phase.IDLE);
    }

    /** The last moment at which an idle signal is live. */
    long liveUntil(long newest) {
        return idle(newest)
                .mapToLong(watch -> watch.signal.liveUntil(watch.signal.signal()))
                .max()
                .orElseThrow();
    }

    /** Why it is idle, such as {@code main-engine/speed reads 0 rpm, not above 20}. */
    String whyIdle(long newest) {
        Watch watch = idle(newest).findFirst().orElseThrow();
        double value = watch.trace().high(0);
        Double above = watch.gate.above();
        return Wording.event(
                        watch.gate.signal(),
                        null,
                        null,
                        value,
                        watch.signal.signal().unit())
                + (above != null && value <= above
                        ? ", not above " + Wording.number(above)
                        : ", not below " + Wording.number(requireNonNull(watch.gate.below())));
    }
}

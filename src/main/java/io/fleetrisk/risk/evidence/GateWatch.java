package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.Gate;

/** One gate on one vessel, read against what its signal has reported. All that it gates there share it. */
final class GateWatch {
    private final Gate gate;
    private final SignalState signal;
    private final long afterMillis;
    private final long staleMillis;
    private final Gates alone = new Gates(this);

    /** How many entries the newest spell had at that revision of the trace. Every gated reading asks for its start. */
    private int newestSpell;

    private int revision = -1;

    GateWatch(Gate gate, SignalState signal) {
        this.gate = gate;
        this.signal = signal;
        afterMillis = gate.after().toMillis();
        staleMillis = signal.signal().staleMillis();
    }

    Gate gate() {
        return gate;
    }

    SignalState signal() {
        return signal;
    }

    /** The gates of a signal that has only this one. */
    Gates alone() {
        return alone;
    }

    Trace trace() {
        return signal.gateTrace();
    }

    /** Of readings that share a time, one that runs is believed. One out of range does not end a running spell. */
    boolean runs(Trace trace, int place) {
        return gate.holds(trace.low(place)) || gate.holds(trace.high(place)) || isOutOfRange(trace, place);
    }

    private boolean isOutOfRange(Trace trace, int place) {
        return !signal.signal().isValid(trace.low(place)) || !signal.signal().isValid(trace.high(place));
    }

    /** Whether an entry could be folded into the one before it, with no change in what either says. */
    boolean repeats(Trace trace, int place) {
        return gate.holds(trace.low(place)) == gate.holds(trace.low(place + 1))
                && gate.holds(trace.high(place)) == gate.holds(trace.high(place + 1))
                && isOutOfRange(trace, place) == isOutOfRange(trace, place + 1);
    }

    /** The place of its first reading from a time on, if that is close enough to be of the same row, or else −1. */
    int sameRow(long time) {
        int place = trace().floor(time);
        if (place < trace().size() && trace().until(place) >= time) {
            return place;
        }
        return place > 0 && trace().time(place - 1) - time <= Gates.ROW_MILLIS ? place - 1 : -1;
    }

    /** The place of the reading that rules an event, or −1 if the gate is unheard, faulty or too old to inhibit it. */
    int ruling(long asOf, long time) {
        int place = trace().floor(asOf);
        return place == trace().size()
                        || time - trace().until(place) > staleMillis
                        || isOutOfRange(trace(), place)
                        || (place == 0 && signal.isFaulty())
                ? -1
                : place;
    }

    /** The time of the first reading of a running or an idle spell. */
    long spellStart(int place) {
        Trace trace = trace();
        if (revision != trace.revision()) {
            revision = trace.revision();
            newestSpell = 1 + firstOfSpell(0);
        }
        return trace.time(place < newestSpell ? newestSpell - 1 : firstOfSpell(place));
    }

    private int firstOfSpell(int place) {
        Trace trace = trace();
        boolean runs = runs(trace, place);
        int first = place;
        while (first + 1 < trace.size() && runs(trace, first + 1) == runs) {
            first++;
        }
        return first;
    }

    long countsFrom(int place) {
        return spellStart(place) + afterMillis;
    }

    Gates.Phase phase(long asOf, long time) {
        int place = ruling(asOf, time);
        if (place < 0) {
            return Gates.Phase.COUNTS;
        }
        if (!runs(trace(), place)) {
            return Gates.Phase.IDLE;
        }
        return time < countsFrom(place) ? Gates.Phase.SETTLING : Gates.Phase.COUNTS;
    }
}

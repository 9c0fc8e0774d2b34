package io.fleetrisk.risk.intake;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Gate;
import io.fleetrisk.risk.evidence.Degrees;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.SensorPart;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Gated events that wait for their gate's reading, so that a start or a stop is judged the same whichever column of a row comes
 * first. Later events of the same signal queue behind them.
 */
public final class HeldEvents {
    /** By the monitor's clock. */
    public static final long WAIT_MILLIS = 5_000;
    /** A backlog with a slow gate can pass many events within the wait. */
    private static final int MOST_OF_A_SIGNAL = 256;

    /** Keeps what is held through a restart. Slots are used again, so that most writes are overwritten before the commit. */
    public interface Archive {
        Archive NONE = new Archive() {
            @Override
            public void save(int slot, long serial, Observation event, long received) {}

            @Override
            public void delete(int slot) {}
        };

        void save(int slot, long serial, Observation event, long received);

        void delete(int slot);
    }

    /** An event and the gates that it waits for, each with the time of the first reading after it that was known when it came. */
    record Held(
            VesselEvidence vessel,
            SignalState signal,
            Observation event,
            long received,
            long deadline,
            int slot,
            Map<SignalState, Long> awaited) {
        /** A much later reading that was there before is no answer: in a backlog it is the ship's current one. */
        boolean isAnswered() {
            return awaited.entrySet().stream()
                    .allMatch(gate -> gate.getKey().readingFrom(event.time()) < gate.getValue());
        }
    }

    private final Archive archive;
    private final Consumer<Held> release;
    private final Map<SignalState, Deque<Held>> bySignal = new LinkedHashMap<>();
    private final BitSet slots = new BitSet();
    private long serial;
    private long nextDeadline = Long.MAX_VALUE;

    HeldEvents(Archive archive, Consumer<Held> release) {
        this.archive = archive;
        this.release = release;
    }

    /** Returns whether it is held. */
    boolean offer(VesselEvidence vessel, SignalState signal, Observation event, long received, long now) {
        if (signal.signal().gates().isEmpty() || SensorPart.Kind.of(event.kind()) == SensorPart.Kind.FAILURE) {
            return false;
        }
        Map<SignalState, Long> awaited = awaited(vessel, signal, event);
        if (awaited.isEmpty() && !bySignal.containsKey(signal)) {
            return false;
        }
        int slot = slots.nextClearBit(0);
        archive.save(slot, ++serial, event, received);
        if (add(new Held(vessel, signal, event, received, now + WAIT_MILLIS, slot, awaited)) > MOST_OF_A_SIGNAL) {
            releaseFirst(signal);
        }
        return true;
    }

    /** Takes back what was stored, in the order of its serials. Its wait starts again, since its gate may be the next record. */
    void restore(VesselEvidence vessel, int slot, long itsSerial, Observation event, long received, long now) {
        SignalState signal = vessel.state(requireNonNull(event.signal()).id());
        serial = itsSerial;
        add(new Held(vessel, signal, event, received, now + WAIT_MILLIS, slot, awaited(vessel, signal, event)));
    }

    private int add(Held held) {
        slots.set(held.slot());
        nextDeadline = Math.min(nextDeadline, held.deadline());
        Deque<Held> queue = bySignal.computeIfAbsent(held.signal(), key -> new ArrayDeque<>());
        queue.add(held);
        return queue.size();
    }

    private static Map<SignalState, Long> awaited(VesselEvidence vessel, SignalState signal, Observation event) {
        Map<SignalState, Long> awaited = Map.of();
        for (SignalLink link : signal.links()) {
            if (link.listing().gates().isEmpty() || !couldWorsen(link, event)) {
                continue;
            }
            for (Gate gate : link.listing().gates()) {
                SignalState state = vessel.state(gate.signal());
                if (!state.hasRowOf(event.time(), gate)) {
                    awaited = new HashMap<>(awaited);
                    awaited.put(state, state.readingFrom(event.time()));
                }
            }
        }
        return awaited;
    }

    /** A newest reading that is no worse than the signal already is, and is no alarm, can raise nothing. */
    private static boolean couldWorsen(SignalLink link, Observation event) {
        if (event.kind() != ConditionKind.READING) {
            return event.kind() != ConditionKind.CLEARED;
        }
        int degree = event.degree(link.listing());
        return link.isLearned()
                || degree == Degrees.FULL
                || degree > (event.time() < link.state().newestEvent() ? 0 : Degrees.round(link.degree()));
    }

    /** Releases what a gate's new reading has answered. */
    void heard(SignalState gate) {
        if (!bySignal.isEmpty()) {
            gate.dependents().forEach(link -> releaseWhile(link.state(), Held::isAnswered));
        }
    }

    /** Releases what has waited long enough. */
    void advance(long now) {
        if (now >= nextDeadline) {
            // A gate that is itself held goes first, since it answers others.
            bySignal.keySet().stream()
                    .sorted(Comparator.comparing(signal -> !signal.isGate()))
                    .toList()
                    .forEach(signal -> releaseWhile(signal, held -> held.deadline() <= now || held.isAnswered()));
            nextDeadline = bySignal.values().stream()
                    .mapToLong(queue -> queue.element().deadline())
                    .min()
                    .orElse(Long.MAX_VALUE);
        }
    }

    /** No later than the next wait ends, or {@link Long#MAX_VALUE} if nothing is held. */
    long nextDeadline() {
        return bySignal.isEmpty() ? Long.MAX_VALUE : nextDeadline;
    }

    private void releaseWhile(SignalState signal, Predicate<Held> due) {
        for (Deque<Held> queue = bySignal.get(signal);
                queue != null && due.test(queue.element());
                queue = bySignal.get(signal)) {
            releaseFirst(signal);
        }
    }

    private void releaseFirst(SignalState signal) {
        Deque<Held> queue = requireNonNull(bySignal.get(signal));
        Held held = queue.remove();
        if (queue.isEmpty()) {
            bySignal.remove(signal);
        }
        slots.clear(held.slot());
        archive.delete(held.slot());
        release.accept(held);
    }
}

package io.fleetrisk.analysis.learning;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Learning;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.ResizableDoubleArray;
import org.jspecify.annotations.Nullable;

/** Learns what is normal from a healthy history in time order. The monitor's own evidence says which slots are complete. */
public final class Learner {
    /** A year in steps of 10 s. Each slot takes 8 bytes for the signal and for each context. */
    private static final int MOST_SLOTS = 3_200_000;

    /**
     * What became of one signal that the history has.
     *
     * @param fit absent if it was skipped, for the reason in {@code why}
     * @param from the time of its first complete slot, and {@code to} that of its last
     */
    public record Outcome(
            Vessel vessel, Signal signal, @Nullable CurveFit fit, String why, Instant from, Instant to) {}

    private static final class History {
        final SignalState state;
        final List<ResizableDoubleArray> columns;
        final long step;
        long from;
        long to;

        History(SignalState state) {
            Learning learning = requireNonNull(state.signal().learn());
            this.state = state;
            step = learning.step().toMillis();
            columns = Stream.generate(ResizableDoubleArray::new)
                    .limit(1L + learning.against().size())
                    .toList();
        }

        int slots() {
            return columns.get(0).getNumElements();
        }

        void take(long time) {
            double[] slot = state.links().stream()
                    .filter(link -> link.listing().learn() != null)
                    .map(link -> link.slotAt(time))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (slot == null) {
                return;
            }
            if (slots() == MOST_SLOTS) {
                throw new InvalidInputException(
                        state.signal().id() + " has more than " + MOST_SLOTS
                                + " slots, which is the limit; narrow the history with --from and --to, or lengthen its 'step'");
            }
            from = slots() == 0 ? time : from;
            to = time;
            IntStream.range(0, slot.length)
                    .forEach(column -> columns.get(column).addElement(slot[column]));
        }
    }

    private static final class Ship {
        final VesselEvidence evidence;
        final List<History> histories;
        long time = Sensor.NEVER;

        Ship(VesselEvidence evidence) {
            this.evidence = evidence;
            histories = evidence.catalogue().signals().stream()
                    .filter(signal -> signal.learn() != null)
                    .map(signal -> new History(evidence.state(signal.id())))
                    .toList();
        }

        /** A slot is taken once time has left it, when no column of its rows can still change it. */
        void moveTo(long next) {
            if (next != time && time != Sensor.NEVER) {
                histories.stream()
                        .filter(history -> next / history.step != time / history.step)
                        .forEach(history -> history.take(time));
            }
            time = next;
        }
    }

    private final Admission admission;
    private final Map<String, Ship> ships = new TreeMap<>();

    public Learner(Admission admission) {
        this.admission = admission;
    }

    public void accept(Observation event) {
        if (event.signal() != null) {
            Ship ship = ships.computeIfAbsent(
                    event.vessel().id(), id -> new Ship(new VesselEvidence(event.vessel(), admission)));
            ship.moveTo(event.time());
            ship.evidence.observe(event);
        }
    }

    /** Ends the history. */
    public List<Outcome> finish() {
        List<Outcome> outcomes = new ArrayList<>();
        for (Ship ship : ships.values()) {
            ship.moveTo(Long.MAX_VALUE);
            ship.histories.stream()
                    .filter(history -> !history.state.sensors().isEmpty())
                    .forEach(history -> outcomes.add(fit(ship.evidence, history)));
        }
        return outcomes;
    }

    private static Outcome fit(VesselEvidence vessel, History history) {
        Signal signal = history.state.signal();
        List<Signal> against = requireNonNull(signal.learn()).against().stream()
                .map(id -> vessel.state(id).signal())
                .toList();
        double[][] columns =
                history.columns.stream().map(ResizableDoubleArray::getElements).toArray(double[][]::new);
        CurveFit fit = null;
        String why = "it is constant";
        if (history.slots() < CurveFit.LEAST_SLOTS) {
            List<String> unheard = against.stream()
                    .map(Signal::id)
                    .filter(id -> vessel.state(id).sensors().isEmpty())
                    .toList();
            why = "it has " + history.slots() + " complete slots, and needs " + CurveFit.LEAST_SLOTS
                    + (unheard.isEmpty() ? "" : "; the log has no " + String.join(" or ", unheard));
        } else if (Arrays.stream(columns[0]).anyMatch(value -> value != columns[0][0])) {
            fit = CurveFit.of(signal, against, columns).orElse(null);
            why = fit == null ? "its readings leave no scatter to take a limit from" : "";
        }
        return new Outcome(
                vessel.vessel(),
                signal,
                fit,
                why,
                Instant.ofEpochMilli(history.from),
                Instant.ofEpochMilli(history.to));
    }
}

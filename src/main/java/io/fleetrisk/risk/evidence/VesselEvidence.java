package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All that is known of one vessel: its signals, and its risk under each of its assessments. */
public final class VesselEvidence {
    private final Vessel vessel;
    /** In the catalogue's order. */
    private final SignalState[] signals;

    private final Map<String, VesselRisk> risks = new LinkedHashMap<>();
    private final SortedSet<String> faulty = new TreeSet<>();

    private final SignalCatalogue catalogue;
    private Contact contact = new Contact(0, 0);

    public VesselEvidence(Vessel vessel, Admission admission) {
        this.vessel = vessel;
        catalogue = admission.model().signals(vessel);
        signals = catalogue.signals().stream().map(SignalState::new).toArray(SignalState[]::new);
        Map<String, LearnedCurve> learned = admission.model().learned(vessel.id());
        vessel.assessments()
                .forEach(id -> risks.put(id, new VesselRisk(vessel, admission.study(id), this::state, learned)));
        for (SignalState state : signals) {
            state.links().forEach(link -> reachThrough(link.gates(), link, new HashSet<>()));
        }
    }

    /** A frozen gate inhibits nothing, and whether it is frozen depends on its own gates. Those therefore bear on all that it gates. */
    private static void reachThrough(Gates gates, SignalLink link, Set<SignalState> seen) {
        for (GateWatch watch : gates.watches()) {
            SignalState gate = watch.signal();
            gate.affect(link);
            if (gate.signal().frozenAfter() != null && seen.add(gate)) {
                gate.links().forEach(own -> reachThrough(own.gates(), link, seen));
            }
        }
    }

    /** The state of a modelled signal. */
    public SignalState state(String signal) {
        return signals[catalogue.position(signal)];
    }

    public Vessel vessel() {
        return vessel;
    }

    public SignalCatalogue catalogue() {
        return catalogue;
    }

    public Contact contact() {
        return contact;
    }

    public void contact(Contact latest) {
        contact = latest;
    }

    public Collection<VesselRisk> risks() {
        return risks.values();
    }

    public @Nullable VesselRisk risk(String assessment) {
        return risks.get(assessment);
    }

    /** The signal with exactly this id, if the vessel's assessments use it. */
    public @Nullable Signal signal(String id) {
        int position = catalogue.position(id);
        return position < 0 ? null : signals[position].signal();
    }

    /**
     * Applies an observation of a modelled signal. It is never refused; see {@link SignalState#makeRoomFor}.
     *
     * @return whether it changed anything
     */
    public boolean observe(Observation observation) {
        SignalState state = state(requireNonNull(observation.signal()).id());
        if (!state.add(observation)) {
            return false;
        }
        noteFault(state);
        if (state.isGate()) {
            state.dependents().forEach(link -> noteFault(link.state()));
        }
        return true;
    }

    private void noteFault(SignalState state) {
        if (state.isFaulty()) {
            faulty.add(state.signal().id());
        } else if (!faulty.isEmpty()) {
            faulty.remove(state.signal().id());
        }
    }

    /** Takes in what has been restored, so that the next event is compared with it. */
    public void restored(long now) {
        for (SignalState state : signals) {
            noteFault(state);
            state.links().forEach(link -> link.review(now));
        }
    }

    /** The time of a signal's newest reading from that source, if the model has the signal and the source has sent one. */
    public OptionalLong newestReading(String signal, String source) {
        int position = catalogue.position(signal);
        return position < 0
                ? OptionalLong.empty()
                : signals[position].sensors().stream()
                        .filter(sensor -> sensor.source().equals(source))
                        .mapToLong(Sensor::newestReading)
                        .filter(time -> time != Sensor.NEVER)
                        .findAny();
    }

    /** The ids of the signals that have a sensor which is frozen, or whose newest reading was outside the valid range. */
    public SortedSet<String> faultySignals() {
        return Collections.unmodifiableSortedSet(faulty);
    }
}

package io.fleetrisk.risk;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All that is known of one vessel: its signals, and its risk under each of its assessments. */
public final class VesselEvidence {
    private final Vessel vessel;
    private final Map<String, SignalState> signals = new HashMap<>();
    private final Map<String, VesselRisk> risks = new LinkedHashMap<>();
    private final SortedSet<String> faulty = new TreeSet<>();

    public VesselEvidence(Vessel vessel, Admission admission) {
        this.vessel = vessel;
        admission
                .model()
                .signals(vessel)
                .signals()
                .forEach(signal -> signals.put(signal.id(), new SignalState(signal)));
        vessel.assessments().forEach(id -> risks.put(id, new VesselRisk(vessel, admission.study(id), this::state)));
    }

    private SignalState state(Signal signal) {
        return requireNonNull(signals.get(signal.id()));
    }

    public Vessel vessel() {
        return vessel;
    }

    public Collection<VesselRisk> risks() {
        return risks.values();
    }

    public @Nullable VesselRisk risk(String assessment) {
        return risks.get(assessment);
    }

    /** The hazards that a modelled signal bears on. */
    public List<Bearing> bearings(Signal signal) {
        return state(signal).bearings();
    }

    /**
     * Applies an observation of a modelled signal.
     *
     * @return the sensor, if the observation changed it
     * @throws RejectedException if the signal would have too many sources
     */
    public @Nullable Sensor observe(Observation observation) {
        SignalState state = state(requireNonNull(observation.signal()));
        Sensor sensor = state.sensor(observation.source());
        if (!sensor.add(observation, state.signal())) {
            return null;
        }
        if (state.isFaulty()) {
            faulty.add(state.signal().id());
        } else if (!faulty.isEmpty()) {
            faulty.remove(state.signal().id());
        }
        return sensor;
    }

    /** The ids of the signals whose newest reading was outside their valid range. */
    public SortedSet<String> faultySignals() {
        return Collections.unmodifiableSortedSet(faulty);
    }
}

package io.fleetrisk.risk;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.Sisters;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** One vessel ranked with no broker and no sister ships, by the same code as the stream. */
public final class OfflineVessel {
    private static final String STAND_IN = "offline";

    private final Admission admission;
    private final VesselEvidence evidence;
    private final VesselRisk risk;
    private final String label;
    private final Instant now;

    /**
     * A vessel with no evidence yet.
     *
     * @param label any text, for the ranking's {@code vesselId}
     * @param now the time against which events are too far ahead, and signals stale
     */
    public OfflineVessel(Assessment assessment, String label, Instant now) {
        this(assessment, label, now, Map.of());
    }

    /** The same, with what has been learned of its signals, by their ids. */
    public OfflineVessel(Assessment assessment, String label, Instant now, Map<String, LearnedCurve> learned) {
        Vessel vessel = Vessel.of(STAND_IN, assessment.id());
        admission = Admission.of(
                FleetModel.of(List.of(assessment), List.of(vessel)).withLearned(Map.of(STAND_IN, learned)));
        evidence = new VesselEvidence(vessel, admission);
        risk = requireNonNull(evidence.risk(assessment.id()));
        this.label = label;
        this.now = now;
    }

    /**
     * Applies a condition, whichever vessel it names.
     *
     * @return whether the assessment uses its signal
     * @throws RejectedException as the stream would; a reading outside the valid range still marks its signal faulty
     */
    public boolean accept(ConditionEvent event) {
        Observation observation = Admission.observe(event, evidence, now);
        if (observation.signal() == null) {
            return false;
        }
        SignalState signal = evidence.state(observation.signal().id());
        signal.makeRoomFor(observation, dropped -> {});
        evidence.observe(observation);
        signal.clearsAfter(observation).forEach(evidence::observe);
        observation.requireValid();
        return true;
    }

    /** Applies a judgement, whichever vessel it names, or throws {@link RejectedException}. */
    public void accept(JudgementEvent event) {
        risk.judge(admission.admit(
                new JudgementEvent(STAND_IN, event.time(), event.assessment(), event.cell(), event.value()), now));
    }

    public Ranking ranking() {
        return risk.rank(Sisters.NONE, now.toEpochMilli()).relabelled(label, now);
    }
}

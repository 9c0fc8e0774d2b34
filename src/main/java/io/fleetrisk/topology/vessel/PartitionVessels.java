package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.avro.internal.SisterFailure;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.evidence.Contact;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.FleetExperience;
import io.fleetrisk.topology.Input;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.EvidenceArchive;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * The vessels of one partition. It applies their events and the passing of time, and passes the consequences to the
 * rankings, windows and alerts. Its objects mirror the stores: each change is written through in the same transaction.
 */
final class PartitionVessels {
    private final Pipeline pipeline;
    private final SinkWriter sinks;
    private final Map<String, VesselEvidence> vessels = new LinkedHashMap<>();
    private final EvidenceArchive archive;
    private final Entries<SisterFailure> failures;
    private final FleetExperience experience;
    private final AlertEmitter alerts;
    private final SilenceDetector silence;
    private final RankingEmitter rankings;
    private final WindowAccumulator windows;

    PartitionVessels(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        this.pipeline = pipeline;
        FleetModel model = pipeline.admission().model();
        for (Vessel vessel : model.vessels()) {
            if (pipeline.homeOf(vessel.id()) == context.taskId().partition()) {
                vessels.put(vessel.id(), new VesselEvidence(vessel, pipeline.admission()));
            }
        }
        sinks = new SinkWriter(context);
        archive = new EvidenceArchive(context);
        archive.restore(vessels);
        failures = Store.FAILURES.open(context);
        experience = new FleetExperience(model);
        failures.forEach("", (key, failure) -> experience.add(equipment(failure), failure.getTime()));
        alerts = new AlertEmitter(pipeline, context);
        silence = new SilenceDetector(pipeline.timing(), context, vessels.values(), alerts);
        rankings = new RankingEmitter(pipeline, context, vessels.values(), experience, alerts);
        windows = new WindowAccumulator(pipeline, context);
    }

    /** The vessel with exactly this id, if it is one of these. */
    @Nullable
    VesselEvidence find(String vesselId) {
        return vessels.get(vesselId);
    }

    /** Applies an event of a vessel that it holds, or throws {@link RejectedException}. */
    void apply(VesselEvidence vessel, Event event, long received, long now) {
        if (event instanceof ConditionEvent condition) {
            observe(vessel, condition, received, now);
        } else if (event instanceof JudgementEvent judgement) {
            judge(vessel, pipeline.admission().admit(judgement, Instant.ofEpochMilli(now)), received);
        } else {
            alerts.acknowledge(Admission.admit((Acknowledgement) event, Instant.ofEpochMilli(now)), now);
            pipeline.metrics().applied(Input.Type.ACKNOWLEDGEMENT);
        }
    }

    private void observe(VesselEvidence vessel, ConditionEvent event, long received, long now) {
        Observation observation;
        try {
            observation = Admission.observe(event, vessel, Instant.ofEpochMilli(now));
        } catch (RejectedException e) {
            silence.heard(vessel, false, received);
            throw e;
        }
        silence.heard(vessel, Contact.isFresh(observation, received), received);
        Signal signal = observation.signal();
        if (signal == null) {
            pipeline.metrics().unused();
            return;
        }
        Sensor changed = vessel.observe(observation);
        if (observation.kind() == ConditionKind.FAILURE && FleetExperience.isRecent(observation.time(), now)) {
            announce(new SisterFailure(vessel.vessel().id(), signal.id(), observation.time()));
        }
        List<SignalLink> links = vessel.links(signal);
        if (changed != null) {
            archive.save(observation, signal, changed);
            review(links, received, now);
        }
        observation.requireValid();
        windows.add(observation, links, now);
        pipeline.metrics().applied(Input.Type.CONDITION);
    }

    private void review(List<SignalLink> links, long received, long now) {
        List<VesselRisk> alarming = new ArrayList<>(0);
        for (SignalLink link : links) {
            SignalLink.Change change = link.review(now);
            if (change != SignalLink.Change.REFRESHED) {
                rankings.rankSoon(link.risk(), received);
            }
            if (change == SignalLink.Change.ALARMING
                    && !alerts.coversCondition(link)
                    && !alarming.contains(link.risk())) {
                alarming.add(link.risk());
            }
        }
        // These cannot wait for the tick: the next record may be the all-clear, and the alarm would leave no trace.
        for (VesselRisk risk : alarming) {
            advanceExperience(now);
            rankings.rankNow(risk, now);
        }
    }

    private void judge(VesselEvidence vessel, JudgementEvent event, long received) {
        VesselRisk risk = requireNonNull(vessel.risk(event.assessment()));
        if (risk.judge(event)) {
            archive.save(event);
            rankings.rankSoon(risk, received);
        }
        pipeline.metrics().applied(Input.Type.JUDGEMENT);
    }

    private void announce(SisterFailure failure) {
        if (learn(failure)) {
            sinks.send(
                    SinkWriter.Sink.EVERYWHERE,
                    failure.getVesselId(),
                    Store.FAILURES.codec().encode(failure));
        }
    }

    /** Takes note of a failure anywhere in the fleet, and returns whether it was news. */
    boolean learn(SisterFailure failure) {
        boolean news = experience.add(equipment(failure), failure.getTime());
        if (news) {
            failures.put(key(equipment(failure)), failure);
        }
        return news;
    }

    private static FleetExperience.Equipment equipment(SisterFailure failure) {
        return new FleetExperience.Equipment(failure.getVesselId(), failure.getSignal());
    }

    private static String key(FleetExperience.Equipment equipment) {
        return Store.key(equipment.vesselId(), equipment.signal());
    }

    private void advanceExperience(long now) {
        rankings.rankAll(experience.advance(now, faded -> failures.delete(key(faded))));
    }

    int rankingsDue() {
        return rankings.due();
    }

    boolean hasWork() {
        return rankings.hasWork() || experience.hasNews() || alerts.hasNews();
    }

    /** Publishes the rankings that are due, and returns whether that was all of them. */
    boolean publish(long now) {
        advanceExperience(now);
        boolean all = rankings.publish(now);
        alerts.committing();
        return all;
    }

    /** @param behind whether input is waiting, so that silence may be only apparent */
    void sweep(long now, boolean behind) {
        advanceExperience(now);
        rankings.sweep(now);
        silence.sweep(now, behind);
        alerts.sweep(now);
        windows.sweep(now);
    }
}

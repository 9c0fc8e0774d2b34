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
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.evidence.Contact;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.FleetExperience;
import io.fleetrisk.risk.fleet.Sisters;
import io.fleetrisk.risk.intake.ConditionIntake;
import io.fleetrisk.risk.watch.Reporter;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.topology.Input;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.EvidenceArchive;
import io.fleetrisk.topology.state.HeldArchive;
import io.fleetrisk.topology.state.Republication;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.LinkedHashMap;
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
    private final LogbookEmitter logbook;
    private final HistoryEmitter history;
    private final ShelfKeeper shelves;
    private final WorklistEmitter worklist;
    private final AlertEmitter alerts;
    private final SilenceDetector silence;
    private final RankingEmitter rankings;
    private final WindowAccumulator windows;
    private final ConditionIntake intake;
    private final Republication republication;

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
        vessels.values().forEach(vessel -> vessel.restored(context.currentSystemTimeMs()));
        failures = Store.FAILURES.open(context);
        experience = new FleetExperience(model);
        failures.forEach("", (key, failure) -> experience.add(equipment(failure), failure.getTime()));
        republication = new Republication(Store.ALARMS.open(context), pipeline.installation());
        logbook = new LogbookEmitter(pipeline, context);
        history = new HistoryEmitter(pipeline, context);
        shelves = new ShelfKeeper(pipeline, context, logbook, republication.isDue());
        worklist = new WorklistEmitter(context, shelves, vessels, experience);
        alerts = new AlertEmitter(
                pipeline,
                context,
                republication.isDue(),
                worklist,
                shelves,
                logbook,
                risk -> sisters(risk, context.currentSystemTimeMs()));
        silence = new SilenceDetector(pipeline.timing(), context, vessels.values(), alerts.tracker());
        rankings = new RankingEmitter(pipeline, context, vessels.values(), experience, history, (risk, ranking) -> {
            alerts.tracker().review(risk, ranking, ranking.time().toEpochMilli());
            worklist.note(risk, ranking);
        });
        if (republication.isDue()) {
            rankings.forgetPublished();
        }
        windows = new WindowAccumulator(pipeline, context, history);
        HeldArchive held = new HeldArchive(context);
        intake = new ConditionIntake(alerts.tracker(), new Effects(), held);
        held.restore(vessels, intake, context.currentSystemTimeMs());
    }

    /** The vessel with exactly this id, if it is one of these. */
    @Nullable
    VesselEvidence find(String vesselId) {
        return vessels.get(vesselId);
    }

    /** Applies a condition or judgement of a vessel that it holds, or throws {@link RejectedException}. */
    void apply(VesselEvidence vessel, Event event, @Nullable Reporter reporter, long received, long now) {
        alerts.upgradeOpenAlerts(vessels, now);
        if (event instanceof ConditionEvent condition) {
            observe(vessel, condition, Reporter.mayReport(condition.kind()) ? reporter : null, received, now);
        } else {
            judge(vessel, pipeline.admission().admit((JudgementEvent) event, Instant.ofEpochMilli(now)), received);
        }
    }

    void acknowledge(Acknowledgement event, long received, long now) {
        alerts.upgradeOpenAlerts(vessels, now);
        alerts.tracker().acknowledge(Admission.admit(event, Instant.ofEpochMilli(now)), received, now);
        pipeline.metrics().applied(Input.Type.ACKNOWLEDGEMENT);
    }

    void obey(WatchOrder order, long now) {
        alerts.upgradeOpenAlerts(vessels, now);
        if (order instanceof WatchOrder.Note note) {
            logbook.note(note, alerts.tracker().require(note.alertId()));
        } else {
            if (order instanceof WatchOrder.Shelve shelve) {
                shelves.begin(shelve.shelf());
            } else {
                shelves.end((WatchOrder.Unshelve) order);
            }
            alerts.reviewShelves(order.vesselId(), now);
        }
        pipeline.metrics().applied(Input.Type.ORDER);
    }

    /** A person's report may come from ashore, so it does not show that the ship is heard. */
    private void observe(
            VesselEvidence vessel, ConditionEvent event, @Nullable Reporter reporter, long received, long now) {
        Observation observation;
        try {
            observation = Admission.observe(event, vessel, Instant.ofEpochMilli(now));
        } catch (RejectedException e) {
            if (reporter == null) {
                silence.heard(vessel, false, received);
            }
            throw e;
        }
        if (reporter == null) {
            silence.heard(vessel, Contact.isFresh(observation, received), received);
        }
        if (observation.signal() == null) {
            pipeline.metrics().unused();
            return;
        }
        intake.take(vessel, observation, received, now);
        if (Reporter.mayReport(event.kind())) {
            logbook.report(observation, vessel.state(observation.signal().id()), reporter);
        }
        pipeline.metrics().applied(Input.Type.CONDITION);
    }

    /** What an event does to the stores, the windows and the rankings. */
    private final class Effects implements ConditionIntake.Effects {
        @Override
        public void changed(VesselEvidence vessel, SignalState signal, Observation event) {
            archive.save(vessel, signal, event);
        }

        @Override
        public boolean applied(SignalState signal, Observation event, long now) {
            if (event.kind() == ConditionKind.FAILURE && FleetExperience.isRecent(event.time(), now)) {
                announce(new SisterFailure(event.vessel().id(), signal.signal().id(), event.time()));
            }
            return windows.add(signal, event, now);
        }

        @Override
        public void dropped(VesselEvidence vessel, SignalState signal, Sensor sensor) {
            archive.delete(vessel, signal, sensor);
        }

        @Override
        public void moved(VesselRisk risk, long received) {
            rankings.rankSoon(risk, received);
        }
    }

    private Sisters sisters(VesselRisk risk, long now) {
        advanceExperience(now);
        return experience.sisters(risk);
    }

    private void judge(VesselEvidence vessel, JudgementEvent event, long received) {
        VesselRisk risk = requireNonNull(vessel.risk(event.assessment()));
        if (risk.judge(event)) {
            archive.save(event);
            rankings.rankSoon(risk, received);
        }
        logbook.judgement(event);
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

    boolean hasRankedAll() {
        return rankings.hasRankedAll();
    }

    int rankingsDue() {
        return rankings.due();
    }

    /** Whether there is something to publish, or will be before the next sweep. */
    boolean hasWork(long now) {
        return intake.nextDeadline() - PublishSchedule.SWEEP.toMillis() <= now
                || rankings.hasWork()
                || experience.hasNews()
                || alerts.hasNews()
                || logbook.hasNews()
                || worklist.hasWork(now);
    }

    private void advance(long now) {
        alerts.upgradeOpenAlerts(vessels, now);
        shelves.advance(now).forEach(vessel -> alerts.reviewShelves(vessel, now));
        intake.advance(now);
        advanceExperience(now);
    }

    /** Publishes the rankings that are due, or as many as fit a tick, and returns their number. */
    int publish(long now) {
        advance(now);
        int published = rankings.publish(now);
        if (rankings.hasRankedAll() && alerts.isUpgraded()) {
            worklist.publish(now);
            republication.done();
        }
        alerts.committing();
        logbook.committing();
        return published;
    }

    /** @param behind whether input is waiting, so that silence may be only apparent */
    void sweep(long now, boolean behind) {
        advance(now);
        rankings.sweep(now);
        silence.sweep(now, behind);
        alerts.sweep(now);
        windows.sweep(now);
        history.sweep();
    }
}

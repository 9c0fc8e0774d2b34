package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.SignalEvidence;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The link from one signal on a vessel to one hazard of one of its assessments: what it says under that hazard's limits and gates. */
public final class SignalLink {
    private final VesselRisk risk;
    private final int position;
    private final Signal listing;
    private final SignalState state;
    private final Gates gates;
    private final @Nullable LearnedCurve curve;
    private final @Nullable RecentPeak recent;
    private double degree;
    private DataStatus status = DataStatus.NEVER;
    /** What its remarks were about when it was last looked at. */
    private int remarked;

    private long evidenceTime = Sensor.NEVER;
    private double evidenceValue;
    private boolean waiting;

    SignalLink(
            VesselRisk risk,
            int position,
            Signal listing,
            Function<String, SignalState> states,
            Map<String, LearnedCurve> learned) {
        this.risk = risk;
        this.position = position;
        this.listing = listing;
        state = states.apply(listing.id());
        gates = Gates.of(listing.gates().stream()
                .map(gate -> states.apply(gate.signal()).watch(gate))
                .toList());
        curve = listing.learn() == null ? null : learned.get(listing.id());
        recent = curve == null ? null : new RecentPeak(requireNonNull(listing.learn()));
        state.link(this);
        List<String> against =
                listing.learn() == null ? List.of() : listing.learn().against();
        for (int i = 0; i < against.size(); i++) {
            states.apply(against.get(i)).feed(requireNonNull(state.slots()), 1 + i);
            states.apply(against.get(i)).affect(this);
        }
    }

    public VesselRisk risk() {
        return risk;
    }

    public Hazard hazard() {
        return risk.assessment().hazards().get(position);
    }

    /** That of its hazard in the assessment. */
    public int position() {
        return position;
    }

    /** The signal with this hazard's limits. */
    public Signal listing() {
        return listing;
    }

    public SignalState state() {
        return state;
    }

    Gates gates() {
        return gates;
    }

    /** As it was when last looked at. */
    public double degree() {
        return degree;
    }

    /** Whether a gate has just made it worse, and the rest of that row may still be on its way. It raises no alert meanwhile. */
    public boolean isWaiting() {
        return waiting;
    }

    public void waiting(boolean forItsRow) {
        waiting = forItsRow;
    }

    /**
     * Compares the signal with what it was when last looked at. Call it after an event has changed the signal or its context.
     *
     * @return whether it has another degree, status or remark, and not only newer evidence
     */
    public boolean review(long now) {
        Deviation deviation = deviation();
        SensorPart worst = worst(deviation);
        if (deviation != null || (worst != null && (worst.time() != evidenceTime || worst.value() != evidenceValue))) {
            risk.noteNewerEvidence();
        }
        evidenceTime = worst == null ? Sensor.NEVER : worst.time();
        evidenceValue = worst == null ? 0 : worst.value();
        double newDegree = worst == null ? 0 : Degrees.fraction(worst.degree());
        Gates.Phase phase = phase();
        DataStatus newStatus = status(phase, now);
        if (recent != null) {
            recent.note(requireNonNull(deviation));
        }
        int remarks = 256 * phase.hashCode() + (deviation != null && deviation.isKnown() ? 1 + recentPeak() : 0);
        boolean moved = newDegree != degree || newStatus != status || remarks != remarked;
        degree = newDegree;
        status = newStatus;
        remarked = remarks;
        return moved;
    }

    /** See {@link RecentPeak}. In hundredths. */
    public int recentPeak() {
        return recent == null ? 0 : recent.degree();
    }

    Gates.Phase phase() {
        return gates.isEmpty() ? Gates.Phase.COUNTS : gates.present(state.newestEvent());
    }

    public boolean isIdle() {
        return phase() == Gates.Phase.IDLE;
    }

    /** Whether something has been learned of it on this vessel. */
    public boolean isLearned() {
        return curve != null;
    }

    public boolean isLearnedAgainst(Signal context) {
        return curve != null && requireNonNull(listing.learn()).against().contains(context.id());
    }

    /** Whether the learned deviation alone sets its degree. */
    public boolean isDeviating() {
        return curve != null && degree > currentDegree(false);
    }

    /** Nothing unless something has been learned of it on this vessel. */
    public @Nullable Deviation deviation() {
        return curve == null ? null : requireNonNull(state.slots()).deviation(curve, gates, Gates.NOW);
    }

    /** The deviation as it was in the slot of a time, if that slot counts. */
    public @Nullable Deviation deviationAt(long time) {
        return curve == null || !requireNonNull(state.slots()).countsAt(time, gates)
                ? null
                : requireNonNull(state.slots()).deviation(curve, gates, time);
    }

    /** The readings of the signal and of its contexts in the slot of a time, if it is complete. */
    public double @Nullable [] slotAt(long time) {
        SlotTable slots = requireNonNull(state.slots());
        return slots.countsAt(time, gates) ? slots.valuesAt(time) : null;
    }

    /** How many complete slots are later than that of a time. */
    public int slotsAfter(long time) {
        return requireNonNull(state.slots()).completeAfter(time);
    }

    /** Whether an event of the signal counted by the gates of its own time. A failure always does, and so does any end. */
    public boolean counted(Observation event) {
        return gates.isEmpty()
                || switch (event.kind()) {
                    case READING -> gates.counted(event.time());
                    case WARNING, ALARM -> state.sensor(event.source()).isWhileRunning(event.time(), gates);
                    case CLEARED, FAILURE, REPAIRED -> true;
                };
    }

    /** See {@link Gates#overBy}. */
    public long overBy(long time) {
        return gates.overBy(time);
    }

    /** The degree of one event by the context that came with it, in hundredths. It may be an event of that context. */
    public int degreeOf(Observation event) {
        Deviation deviation = event.kind() == ConditionKind.READING ? deviationAt(event.time()) : null;
        boolean own = requireNonNull(event.signal()).id().equals(listing.id());
        return Math.max(own && counted(event) ? event.degree(listing) : 0, deviation == null ? 0 : deviation.degree());
    }

    /** All that it says now. */
    public List<SensorPart> parts() {
        List<@Nullable SensorPart> parts = new ArrayList<>();
        for (Sensor sensor : state.sensorArray()) {
            Collections.addAll(
                    parts,
                    sensor.median(listing, gates),
                    sensor.alarm(gates, state.newestEvent()),
                    sensor.failure(state.repairedAt()));
        }
        parts.add(learned(deviation()));
        return parts.stream().filter(Objects::nonNull).toList();
    }

    private @Nullable SensorPart learned(@Nullable Deviation deviation) {
        if (deviation == null) {
            return null;
        }
        long turned = deviation.time() == Sensor.NEVER ? gates.presentSince(state.newestEvent()) : deviation.time();
        return new SensorPart(
                null,
                SensorPart.Kind.LEARNED,
                deviation.degree(),
                deviation.time(),
                ConditionKind.READING,
                deviation.value(),
                Math.max(0, turned));
    }

    /** The part that sets the degree. With no deviation given, it is that of the hand-set limits alone. */
    @Nullable
    SensorPart worst(@Nullable Deviation deviation) {
        SensorPart worst = null;
        long newest = gates.isEmpty() ? 0 : state.newestEvent();
        for (Sensor sensor : state.sensorArray()) {
            worst = SensorPart.worse(worst, sensor.median(listing, gates));
            worst = SensorPart.worse(worst, sensor.alarm(gates, newest));
            worst = SensorPart.worse(worst, sensor.failure(state.repairedAt()));
        }
        return deviation != null && deviation.degree() > (worst == null ? 0 : worst.degree())
                ? learned(deviation)
                : worst;
    }

    private DataStatus status(Gates.Phase phase, long now) {
        if (state.sensorArray().length == 0) {
            return DataStatus.NEVER;
        }
        if (state.isFaulty()) {
            return DataStatus.FAULTY;
        }
        return now > liveUntil(phase) ? DataStatus.STALE : DataStatus.LIVE;
    }

    private long liveUntil(Gates.Phase phase) {
        return phase == Gates.Phase.IDLE ? gates.liveUntil(state.newestEvent()) : state.liveUntil(listing);
    }

    SignalEvidence evidence(long now) {
        SensorPart worst = worst(deviation());
        String unit = state.signal().unit();
        if (worst == null) {
            return new SignalEvidence(listing.id(), null, null, null, unit, 0, null, status(phase(), now));
        }
        return new SignalEvidence(
                listing.id(),
                worst.source().isEmpty() ? null : worst.source(),
                worst.event(),
                worst.event() == ConditionKind.READING ? worst.value() : null,
                unit,
                Degrees.fraction(worst.degree()),
                Instant.ofEpochMilli(worst.time()),
                status(phase(), now));
    }

    /** Notes that a ranking has shown this evidence. */
    void shown(SignalEvidence evidence) {
        degree = evidence.degree();
        status = evidence.status();
    }

    double currentDegree(boolean withLearned) {
        SensorPart worst = worst(withLearned ? deviation() : null);
        return worst == null ? 0 : Degrees.fraction(worst.degree());
    }

    /** When the clock alone will next change its status. */
    long changesAfter() {
        return status == DataStatus.LIVE ? liveUntil(phase()) : Long.MAX_VALUE;
    }

    /** Whether it is to be learned and has reported, but nothing has been learned of it on this vessel. */
    boolean lacksCurve() {
        return listing.learn() != null && curve == null && state.sensorArray().length > 0;
    }
}

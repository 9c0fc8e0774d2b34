package io.fleetrisk.risk.evidence;

import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.fleet.WindowSize;
import java.util.ArrayList;
import java.util.List;

/** The link from one signal on a vessel to one hazard of one of its assessments. */
public final class SignalLink {
    private final VesselRisk risk;
    private final Hazard hazard;
    private final Signal listing;
    private final SignalState state;
    private double degree;
    private DataStatus status = DataStatus.NEVER;
    /** The start of the latest window of each size, plus the highest degree in it, in hundredths. */
    private long hourPeak;

    private long dayPeak;

    SignalLink(VesselRisk risk, Hazard hazard, Signal listing, SignalState state) {
        this.risk = risk;
        this.hazard = hazard;
        this.listing = listing;
        this.state = state;
    }

    public VesselRisk risk() {
        return risk;
    }

    public Hazard hazard() {
        return hazard;
    }

    /** The signal with this hazard's limits. */
    public Signal listing() {
        return listing;
    }

    /** As it was when last looked at. */
    public double degree() {
        return degree;
    }

    /**
     * Compares the signal with what it was when last looked at. Call it after an event has changed a sensor.
     *
     * @return whether it has another degree or status, and not only newer evidence
     */
    public boolean review(long now) {
        risk.noteNewerEvidence();
        double newDegree = state.degree(listing);
        DataStatus newStatus = state.status(listing, now);
        boolean moved = newDegree != degree || newStatus != status;
        degree = newDegree;
        status = newStatus;
        return moved;
    }

    /** All that the signal's sensors say now, under this hazard's limits. */
    public List<SensorPart> parts() {
        List<SensorPart> parts = new ArrayList<>();
        state.sensors().forEach(sensor -> sensor.parts(listing, parts));
        return parts;
    }

    /** False if this signal has already given that window at least this degree, as is so for most readings. */
    public boolean mayRaisePeak(WindowSize size, long start, int hundredths) {
        long known = size == WindowSize.HOUR ? hourPeak : dayPeak;
        if (known >= start + hundredths && known <= start + Degrees.FULL) {
            return false;
        }
        if (size == WindowSize.HOUR) {
            hourPeak = start + hundredths;
        } else {
            dayPeak = start + hundredths;
        }
        return true;
    }

    SignalEvidence evidence(long now) {
        return state.evidence(listing, now);
    }

    /** Notes that a ranking has shown this evidence. */
    void shown(SignalEvidence evidence) {
        degree = evidence.degree();
        status = evidence.status();
    }

    double currentDegree() {
        return state.degree(listing);
    }

    /** When the clock alone will next change its status. */
    long changesAfter() {
        return status == DataStatus.LIVE ? state.liveUntil(listing) : Long.MAX_VALUE;
    }
}

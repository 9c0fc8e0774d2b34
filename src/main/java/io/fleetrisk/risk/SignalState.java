package io.fleetrisk.risk;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** One signal on one vessel: its sensors, and what they say together. */
final class SignalState {
    private final Signal signal;
    /** In order of source, so that ties between sensors do not depend on arrival. */
    private final List<Sensor> sensors = new ArrayList<>(1);

    private final List<Bearing> bearings = new ArrayList<>(1);

    SignalState(Signal signal) {
        this.signal = signal;
    }

    Signal signal() {
        return signal;
    }

    List<Bearing> bearings() {
        return bearings;
    }

    Sensor sensor(String source) {
        int place = 0;
        for (; place < sensors.size(); place++) {
            int order = sensors.get(place).source().compareTo(source);
            if (order == 0) {
                return sensors.get(place);
            }
            if (order > 0) {
                break;
            }
        }
        if (sensors.size() == Limits.SOURCES_PER_SIGNAL) {
            throw new RejectedException(
                    RejectionCause.OVER_LIMIT,
                    signal.id() + " already has " + Limits.SOURCES_PER_SIGNAL
                            + " sources on this vessel, which is the limit");
        }
        sensors.add(place, new Sensor(source));
        return sensors.get(place);
    }

    SignalEvidence evidence(Signal listing, long now) {
        Sensor.Witness worst = null;
        for (Sensor sensor : sensors) {
            worst = Sensor.Witness.worse(worst, sensor.witness(listing));
        }
        if (worst == null) {
            return new SignalEvidence(signal.id(), null, null, null, signal.unit(), 0, null, status(listing, now));
        }
        return new SignalEvidence(
                signal.id(),
                worst.source().isEmpty() ? null : worst.source(),
                worst.kind(),
                worst.kind() == ConditionKind.READING ? worst.value() : null,
                signal.unit(),
                Degrees.fraction(worst.degree()),
                Instant.ofEpochMilli(worst.time()),
                status(listing, now));
    }

    private DataStatus status(Signal listing, long now) {
        if (sensors.isEmpty()) {
            return DataStatus.NEVER;
        }
        if (isFaulty()) {
            return DataStatus.FAULTY;
        }
        return now > liveUntil(listing) ? DataStatus.STALE : DataStatus.LIVE;
    }

    /** The last moment at which it is not stale. A signal that has sent no reading ages from its newest discrete event. */
    long liveUntil(Signal listing) {
        Duration freshFor = listing.freshFor();
        if (freshFor == null || sensors.isEmpty()) {
            return Long.MAX_VALUE;
        }
        long newest = newestReading();
        if (newest == Sensor.NEVER) {
            newest = sensors.stream().mapToLong(Sensor::newestDiscrete).max().orElseThrow();
        }
        return newest + freshFor.toMillis();
    }

    /** A good sensor does not hide a faulty one beside it, but it does outlast one that has fallen silent. */
    boolean isFaulty() {
        for (Sensor sensor : sensors) {
            if (sensor.isFaulty()
                    && newestReading() - sensor.newestReading()
                            <= requireNonNullElse(signal.freshFor(), Signal.DEFAULT_STALE_AFTER)
                                    .toMillis()) {
                return true;
            }
        }
        return false;
    }

    private long newestReading() {
        long newest = Sensor.NEVER;
        for (Sensor sensor : sensors) {
            newest = Math.max(newest, sensor.newestReading());
        }
        return newest;
    }
}

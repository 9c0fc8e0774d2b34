package io.fleetrisk.risk.evidence;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.SignalEvidence;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One signal on one vessel: its sensors, and what they say together. */
final class SignalState {
    private final Signal signal;
    /** In order of source, so that ties between sensors do not depend on arrival. An array, since each reading comes here. */
    private Sensor[] sensors = {};

    private List<SignalLink> links = List.of();

    SignalState(Signal signal) {
        this.signal = signal;
    }

    Signal signal() {
        return signal;
    }

    void link(SignalLink link) {
        links = List.copyOf(Stream.concat(links.stream(), Stream.of(link)).toList());
    }

    List<SignalLink> links() {
        return links;
    }

    Sensor sensor(String source, boolean limited) {
        int place = 0;
        for (; place < sensors.length; place++) {
            int order = sensors[place].source().compareTo(source);
            if (order == 0) {
                return sensors[place];
            }
            if (order > 0) {
                break;
            }
        }
        if (limited && sensors.length >= Limits.SOURCES_PER_SIGNAL) {
            throw new RejectedException(
                    RejectionCause.OVER_LIMIT,
                    signal.id() + " already has " + Limits.SOURCES_PER_SIGNAL
                            + " sources on this vessel, which is the limit");
        }
        List<Sensor> more = new ArrayList<>(List.of(sensors));
        more.add(place, new Sensor(source, signal.samples()));
        sensors = more.toArray(Sensor[]::new);
        return sensors[place];
    }

    private Sensor.@Nullable Witness worst(Signal listing) {
        Sensor.Witness worst = null;
        for (Sensor sensor : sensors) {
            worst = Sensor.Witness.worse(worst, sensor.witness(listing));
        }
        return worst;
    }

    double degree(Signal listing) {
        Sensor.Witness worst = worst(listing);
        return worst == null ? 0 : Degrees.fraction(worst.degree());
    }

    SignalEvidence evidence(Signal listing, long now) {
        Sensor.Witness worst = worst(listing);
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

    DataStatus status(Signal listing, long now) {
        if (sensors.length == 0) {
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
        if (freshFor == null || sensors.length == 0) {
            return Long.MAX_VALUE;
        }
        long newest = newestReading();
        if (newest == Sensor.NEVER) {
            newest = Arrays.stream(sensors)
                    .mapToLong(Sensor::newestDiscrete)
                    .max()
                    .orElseThrow();
        }
        return newest + freshFor.toMillis();
    }

    List<Sensor> sensors() {
        return List.of(sensors);
    }

    boolean isFaulty() {
        for (Sensor sensor : sensors) {
            if (isFaulty(sensor)) {
                return true;
            }
        }
        return false;
    }

    /** A good sensor does not hide a faulty one beside it, but it does outlast one that has fallen silent. */
    boolean isFaulty(Sensor sensor) {
        return sensor.isFaulty()
                && newestReading() - sensor.newestReading()
                        <= requireNonNullElse(signal.freshFor(), Signal.DEFAULT_STALE_AFTER)
                                .toMillis();
    }

    private long newestReading() {
        long newest = Sensor.NEVER;
        for (Sensor sensor : sensors) {
            newest = Math.max(newest, sensor.newestReading());
        }
        return newest;
    }
}

package io.fleetrisk.risk.alerts;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.evidence.Degrees;
import io.fleetrisk.risk.evidence.Deviation;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SensorPart;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which timelines an event belongs on, and how it is judged there. One that comes after newer events can reveal a past alarm. */
final class LateAlarms {
    /** With fewer newer slots than this, a backlog still fills most of the present mean, which raises its alerts. */
    private static final int SLOTS_OF_A_BACKLOG = 4;

    /**
     * The spells that an event has touched on one timeline.
     *
     * @param words for a spell that turns out to be news
     */
    record Placed(AlarmHistory.Track track, List<AlarmTimeline.Spell> spells, Supplier<String> words) {}

    private final AlarmHistory history;
    private final SignalLink link;
    private final Observation event;
    private final List<Placed> placed = new ArrayList<>(0);

    private LateAlarms(AlarmHistory history, SignalLink link, Observation event) {
        this.history = history;
        this.link = link;
        this.event = event;
    }

    /** Events from before the horizon leave no trace. */
    static List<Placed> place(AlarmHistory history, SignalLink link, Observation event, LongSupplier horizon) {
        boolean own = requireNonNull(event.signal()).id().equals(link.listing().id());
        boolean reading = event.kind() == ConditionKind.READING;
        boolean learned = reading && link.listing().learn() != null;
        // A stop overtakes a reading, as a newer reading does.
        long over = reading ? link.overBy(event.time()) : Sensor.NEVER;
        long newest = own ? Math.max(over, link.state().sensor(event.source()).newest(event.kind())) : Sensor.NEVER;
        // Most readings are the newest, and nowhere near an alarm.
        if ((!learned && reading && event.time() >= newest && link.degree() < 1)
                || event.time() < horizon.getAsLong()) {
            return List.of();
        }
        LateAlarms late = new LateAlarms(history, link, event);
        if (learned) {
            late.deviation(over);
        }
        if (own && reading) {
            late.reading(newest);
        } else if (own && SensorPart.Kind.of(event.kind()) == SensorPart.Kind.FAILURE) {
            late.failure();
        } else if (own && link.counted(event)) {
            late.discrete(event.source(), Cause.Kind.ALARM, event.time(), event.kind() == ConditionKind.ALARM, newest);
        }
        return late.placed;
    }

    private AlarmHistory.Track track(@Nullable String source, Cause.Kind kind) {
        return new AlarmHistory.Track(
                Subject.of(link.risk(), link.hazard().id()),
                new Cause.Origin(link.listing().id(), source, kind));
    }

    private void reading(long newest) {
        AlarmHistory.Track track = track(event.source(), Cause.Kind.READING);
        int degree = link.counted(event) ? event.degree(link.listing()) : 0;
        if (event.time() < newest) {
            Signal signal = link.state().signal();
            placed.add(new Placed(
                    track,
                    history.placeReading(track, link.listing(), new LateReadings.Reading(event.time(), degree), newest),
                    () -> Wording.sensor(signal.id(), track.origin().source())
                            + (degree == Degrees.FULL
                                    ? " read " + Wording.quantity(event.value(), signal.unit())
                                    : " was at its alarm limit")));
        } else if (degree == Degrees.FULL) {
            history.confirm(track, event.time(), false);
        }
    }

    private void deviation(long over) {
        boolean late = over != Sensor.NEVER || link.slotsAfter(event.time()) >= SLOTS_OF_A_BACKLOG;
        Deviation then = late || link.degree() == 1 ? link.deviationAt(event.time()) : null;
        if (then == null || !then.isKnown()) {
            return;
        }
        AlarmHistory.Track track = track(null, Cause.Kind.LEARNED);
        if (late) {
            placed.add(new Placed(
                    track,
                    history.placeVerdict(
                            track,
                            then.time(),
                            Symptom.Presence.of(then.degree()),
                            Math.max(over, link.state().newestEvent())),
                    () -> link.listing().id() + " was far from what is normal for this vessel"));
        } else if (then.degree() == Degrees.FULL) {
            history.confirm(track, then.time(), false);
        }
    }

    /** A repair that names no source belongs on every source's timeline. The default source's keeps them for sources yet to come. */
    private void failure() {
        SignalState state = link.state();
        if (event.repairsEverySource()) {
            Stream.concat(
                            Stream.of(""),
                            state.sensors().stream()
                                    .filter(sensor -> sensor.newest(ConditionKind.FAILURE) != Sensor.NEVER)
                                    .map(Sensor::source))
                    .distinct()
                    .forEach(source -> failure(source, event.time(), false));
            return;
        }
        if (event.kind() == ConditionKind.FAILURE) {
            history.normalAfter(track(null, Cause.Kind.FAILURE), event.time())
                    .ifPresent(repair -> failure(event.source(), repair, false));
        }
        failure(event.source(), event.time(), event.kind() == ConditionKind.FAILURE);
    }

    private void failure(String source, long time, boolean failed) {
        long newest = link.state().sensors().stream()
                .filter(sensor -> sensor.source().equals(source))
                .mapToLong(sensor -> sensor.newest(ConditionKind.FAILURE))
                .reduce(link.state().repairedAt(), Math::max);
        discrete(source, Cause.Kind.FAILURE, time, failed, newest);
    }

    private void discrete(String source, Cause.Kind kind, long time, boolean alarm, long newest) {
        AlarmHistory.Track track = track(source, kind);
        if (time < newest) {
            placed.add(new Placed(
                    track,
                    history.place(track, time, alarm, newest),
                    () -> Wording.sensor(link.listing().id(), track.origin().source()) + " reported " + kind));
        } else {
            history.confirm(track, time, true);
        }
    }
}

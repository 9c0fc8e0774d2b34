package io.fleetrisk.topology.state;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredDiscrete;
import io.fleetrisk.avro.internal.StoredReading;
import io.fleetrisk.avro.internal.StoredSample;
import io.fleetrisk.avro.internal.StoredSensor;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Units;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.stream.avro.Symbols;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Stores each sensor and each live judgement as a small entry of its own. Readings go to the {@link ReadingJournal} first, and
 * into their sensors' entries from time to time. What the model no longer uses is kept, so that a vessel or signal that was removed by
 * mistake comes back with its evidence.
 */
public final class EvidenceArchive {
    /** A sensor is saved when this many readings for each unsaved one have followed its first. */
    private static final int READINGS_PER_SAVE = 32;

    private static final int SHORTEST_JOURNAL = 1_000;

    /** A start replays the journal, so a very large fleet saves more often instead. */
    private static final int LONGEST_JOURNAL = 6_000_000;

    /** A whole fleet's sensors fall due together, and saving them at once would hold its readings up for seconds. */
    private static final int SAVES_PER_READING = 2;

    /** A sensor, and the page and number of its first reading that only the journal has. */
    private record Unsaved(VesselEvidence vessel, SignalState state, Sensor sensor, long page, long number) {}

    private final Entries<StoredSensor> sensors;
    private final Entries<JudgementEvent> judgements;
    private final MemoryArchive memories;
    private final ReadingJournal journal;
    private final Queue<Unsaved> unsaved = new ArrayDeque<>();
    /** Readings from the journal that today's model has no place for. */
    private final List<StoredReading> unmodelled = new ArrayList<>();

    public EvidenceArchive(ProcessorContext<?, ?> context) {
        sensors = Store.SENSORS.open(context);
        judgements = Store.JUDGEMENTS.open(context);
        memories = new MemoryArchive(context);
        journal = new ReadingJournal(context);
    }

    /** Stores an observation that has changed its signal's state. */
    public void save(VesselEvidence vessel, SignalState state, Observation observation) {
        Signal signal = state.signal();
        Sensor sensor = state.sensor(observation.source());
        if (observation.kind() != ConditionKind.READING) {
            save(vessel, state, sensor);
            return;
        }
        ReadingJournal.Place place = journal.append(new StoredReading(
                observation.vessel().id(),
                signal.id(),
                sensor.source(),
                signal.unit(),
                observation.time(),
                observation.value()));
        remember(vessel, state, sensor, place);
        for (int saved = 0; saved < SAVES_PER_READING && isOldestDue(place); saved++) {
            saveOldest();
            journal.dropBefore(
                    unsaved.isEmpty() ? place.page() : unsaved.element().page());
        }
    }

    /** Forgets a sensor that its signal has dropped. The journal is emptied first, or it would bring the sensor back. */
    public void delete(VesselEvidence vessel, SignalState state, Sensor sensor) {
        putAwayUnmodelled();
        while (!unsaved.isEmpty()) {
            saveOldest();
        }
        journal.clear();
        sensors.delete(Store.key(vessel.vessel().id(), state.signal().id(), sensor.source()));
        memories.saveWithoutASensor(vessel, state);
    }

    private void remember(VesselEvidence vessel, SignalState state, Sensor sensor, ReadingJournal.Place place) {
        if (sensor.markUnsaved()) {
            unsaved.add(new Unsaved(vessel, state, sensor, place.page(), place.number()));
        }
    }

    private boolean isOldestDue(ReadingJournal.Place newest) {
        return !unsaved.isEmpty()
                && newest.number() - unsaved.element().number()
                        >= Math.max(
                                SHORTEST_JOURNAL, Math.min((long) READINGS_PER_SAVE * unsaved.size(), LONGEST_JOURNAL));
    }

    private void saveOldest() {
        putAwayUnmodelled();
        Unsaved oldest = unsaved.remove();
        save(oldest.vessel(), oldest.state(), oldest.sensor());
        oldest.sensor().markSaved();
        for (SignalLink link : oldest.state().dependents()) {
            if (link.listing().learn() != null) {
                memories.save(oldest.vessel(), link.state());
            }
        }
    }

    private void save(VesselEvidence vessel, SignalState state, Sensor sensor) {
        sensors.put(
                Store.key(vessel.vessel().id(), state.signal().id(), sensor.source()),
                new StoredSensor(
                        state.signal().unit(),
                        Symbols.each(
                                sensor.readings(),
                                sample -> new StoredSample(sample.time(), sample.low(), sample.high())),
                        Symbols.each(
                                sensor.events(),
                                event -> new StoredDiscrete(
                                        event.time(), event.kind().name()))));
        memories.save(vessel, state);
    }

    /** A task cannot write while it starts, so this is done before the first page is dropped. */
    private void putAwayUnmodelled() {
        unmodelled.forEach(this::putAway);
        unmodelled.clear();
    }

    /** With no model to say which samples count, the entry keeps as many of the newest as any model could ask for. */
    private void putAway(StoredReading reading) {
        String key = Store.key(reading.getVesselId(), reading.getSignal(), reading.getSource());
        StoredSensor stored =
                requireNonNullElse(sensors.get(key), new StoredSensor(reading.getUnit(), List.of(), List.of()));
        Units.restate(reading.getValue(), reading.getUnit(), stored.getUnit()).ifPresent(value -> {
            stored.setSamples(Stream.concat(
                            stored.getSamples().stream(), Stream.of(new StoredSample(reading.getTime(), value, value)))
                    .distinct()
                    .sorted(Comparator.comparingLong(StoredSample::getTime).reversed())
                    .limit(2L * Limits.SAMPLES)
                    .toList());
            sensors.put(key, stored);
        });
    }

    public void save(JudgementEvent event) {
        Revision cell = Revision.of(event.cell().canonical(), "", event.time());
        judgements.put(
                Store.key(
                        event.vesselId(),
                        event.assessment(),
                        cell.expert(),
                        requireNonNullElse(cell.hazard(), ""),
                        requireNonNullElse(cell.criterion(), ""),
                        requireNonNullElse(cell.left(), ""),
                        requireNonNullElse(cell.right(), "")),
                event);
    }

    /** Replays the stored values under today's model, so that changed limits, ranges and units all apply. */
    public void restore(Map<String, VesselEvidence> vessels) {
        memories.restore(vessels);
        sensors.forEach("", (key, stored) -> {
            List<String> parts = Store.parts(key, 3);
            VesselEvidence vessel = vessels.get(parts.get(0));
            Signal signal = vessel == null ? null : vessel.signal(parts.get(1));
            if (vessel != null && signal != null) {
                restore(vessel, signal, parts.get(2), stored);
            }
        });
        journal.replay((reading, place) -> {
            VesselEvidence vessel = vessels.get(reading.getVesselId());
            Signal signal = vessel == null ? null : vessel.signal(reading.getSignal());
            OptionalDouble value =
                    signal == null ? OptionalDouble.empty() : fitted(signal, reading.getValue(), reading.getUnit());
            if (vessel == null || signal == null || value.isEmpty()) {
                unmodelled.add(reading);
            } else {
                // Its sensor's entry may have it already, and the signal's memory not.
                read(vessel, signal, reading.getSource(), reading.getTime(), value.getAsDouble());
                SignalState state = vessel.state(signal.id());
                remember(vessel, state, state.sensor(reading.getSource()), place);
            }
        });
        judgements.forEach("", (key, event) -> {
            VesselEvidence vessel = vessels.get(event.vesselId());
            VesselRisk risk = vessel == null ? null : vessel.risk(event.assessment());
            if (risk != null) {
                risk.judge(event);
            }
        });
    }

    private static void restore(VesselEvidence vessel, Signal signal, String source, StoredSensor stored) {
        for (StoredSample sample : stored.getSamples()) {
            DoubleConsumer take = value -> read(vessel, signal, source, sample.getTime(), value);
            fitted(signal, sample.getLow(), stored.getUnit()).ifPresent(take);
            if (sample.getHigh() != sample.getLow()) {
                fitted(signal, sample.getHigh(), stored.getUnit()).ifPresent(take);
            }
        }
        for (StoredDiscrete event : stored.getEvents()) {
            vessel.observe(new Observation(
                    vessel.vessel(), signal, source, ConditionKind.valueOf(event.getKind()), 0, event.getTime()));
        }
    }

    private static void read(VesselEvidence vessel, Signal signal, String source, long time, double value) {
        vessel.observe(new Observation(vessel.vessel(), signal, source, ConditionKind.READING, value, time));
    }

    /** A stored reading in the signal's unit, if the signal still takes it. */
    static OptionalDouble fitted(Signal signal, double value, @Nullable String unit) {
        return signal.takesReadings() ? Units.restate(value, unit, signal.unit()) : OptionalDouble.empty();
    }
}

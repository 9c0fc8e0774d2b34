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
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.Sensor;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.stream.avro.Symbols;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Stores each sensor and each live judgement as a small entry of its own. Readings go to the {@link ReadingJournal} first, and
 * into their sensors' entries in bulk. What the model no longer uses is kept, so that a vessel or signal that was removed by
 * mistake comes back with its evidence.
 */
public final class EvidenceArchive {
    /** Sensors are saved when the journal holds this many readings for each one that is unsaved, and at least the minimum. */
    private static final int READINGS_PER_SAVE = 12;

    private static final int SHORTEST_JOURNAL = 1_000;

    private record Unsaved(Vessel vessel, Signal signal, Sensor sensor) {}

    private final Entries<StoredSensor> sensors;
    private final Entries<JudgementEvent> judgements;
    private final ReadingJournal journal;
    private final List<Unsaved> unsaved = new ArrayList<>();
    /** Readings from the journal that today's model has no place for. */
    private final List<StoredReading> unmodelled = new ArrayList<>();

    public EvidenceArchive(ProcessorContext<?, ?> context) {
        sensors = Store.SENSORS.open(context);
        judgements = Store.JUDGEMENTS.open(context);
        journal = new ReadingJournal(context);
    }

    /** Stores an observation that has changed the sensor. */
    public void save(Observation observation, Signal signal, Sensor sensor) {
        if (observation.kind() != ConditionKind.READING) {
            save(new Unsaved(observation.vessel(), signal, sensor));
            return;
        }
        // After a start too, what the journal held must be saved before its first page is overwritten.
        if (journal.length() == 0
                || journal.length() >= Math.max(SHORTEST_JOURNAL, READINGS_PER_SAVE * unsaved.size())) {
            saveAll();
        }
        journal.append(new StoredReading(
                observation.vessel().id(),
                signal.id(),
                sensor.source(),
                signal.unit(),
                observation.time(),
                observation.value()));
        remember(observation.vessel(), signal, sensor);
    }

    private void remember(Vessel vessel, Signal signal, Sensor sensor) {
        if (sensor.markUnsaved()) {
            unsaved.add(new Unsaved(vessel, signal, sensor));
        }
    }

    private void saveAll() {
        for (Unsaved entry : unsaved) {
            save(entry);
            entry.sensor().markSaved();
        }
        unsaved.clear();
        unmodelled.forEach(this::putAway);
        unmodelled.clear();
        journal.startAgain();
    }

    private void save(Unsaved entry) {
        Sensor sensor = entry.sensor();
        sensors.put(
                Store.key(entry.vessel().id(), entry.signal().id(), sensor.source()),
                new StoredSensor(
                        entry.signal().unit(),
                        Symbols.each(
                                sensor.readings(),
                                sample -> new StoredSample(sample.time(), sample.low(), sample.high())),
                        Symbols.each(
                                sensor.events(),
                                event -> new StoredDiscrete(
                                        event.time(), event.kind().name()))));
    }

    /** With no model to say which samples count, the entry keeps as many of the newest as any model could ask for. */
    private void putAway(StoredReading reading) {
        String key = Store.key(reading.getVesselId(), reading.getSignal(), reading.getSource());
        StoredSensor stored =
                requireNonNullElse(sensors.get(key), new StoredSensor(reading.getUnit(), List.of(), List.of()));
        convert(reading.getValue(), reading.getUnit(), stored.getUnit()).ifPresent(value -> {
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
        sensors.forEach("", (key, stored) -> {
            List<String> parts = Store.parts(key, 3);
            VesselEvidence vessel = vessels.get(parts.get(0));
            Signal signal = vessel == null ? null : vessel.signal(parts.get(1));
            if (vessel != null && signal != null) {
                restore(vessel, signal, parts.get(2), stored);
            }
        });
        journal.replay(reading -> {
            VesselEvidence vessel = vessels.get(reading.getVesselId());
            Signal signal = vessel == null ? null : vessel.signal(reading.getSignal());
            if (vessel == null
                    || signal == null
                    || !signal.takesReadings()
                    || convert(reading.getValue(), reading.getUnit(), signal.unit())
                            .isEmpty()) {
                unmodelled.add(reading);
            } else {
                read(
                                vessel,
                                signal,
                                reading.getSource(),
                                reading.getTime(),
                                convert(reading.getValue(), reading.getUnit(), signal.unit()))
                        .ifPresent(sensor -> remember(vessel.vessel(), signal, sensor));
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
            for (double value : new double[] {sample.getLow(), sample.getHigh()}) {
                read(vessel, signal, source, sample.getTime(), convert(value, stored.getUnit(), signal.unit()));
            }
        }
        for (StoredDiscrete event : stored.getEvents()) {
            vessel.restore(new Observation(
                    vessel.vessel(), signal, source, ConditionKind.valueOf(event.getKind()), 0, event.getTime()));
        }
    }

    /** Gives the sensor, if the reading still fits the signal and changed it. */
    private static Optional<Sensor> read(
            VesselEvidence vessel, Signal signal, String source, long time, OptionalDouble value) {
        return signal.takesReadings() && value.isPresent()
                ? Optional.ofNullable(vessel.restore(new Observation(
                        vessel.vessel(), signal, source, ConditionKind.READING, value.getAsDouble(), time)))
                : Optional.empty();
    }

    private static OptionalDouble convert(double value, @Nullable String from, @Nullable String to) {
        return from == null || to == null || from.equals(to)
                ? OptionalDouble.of(value)
                : Units.convert(value, from, to);
    }
}

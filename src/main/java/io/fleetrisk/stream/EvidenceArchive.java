package io.fleetrisk.stream;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredDiscrete;
import io.fleetrisk.avro.internal.StoredSample;
import io.fleetrisk.avro.internal.StoredSensor;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Units;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Observation;
import io.fleetrisk.risk.Revision;
import io.fleetrisk.risk.Sensor;
import io.fleetrisk.risk.VesselEvidence;
import io.fleetrisk.risk.VesselRisk;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Stores each sensor and each live judgement as a small entry of its own. Entries that the model no longer uses are left
 * alone, so that a vessel or signal removed by mistake comes back with its evidence.
 */
final class EvidenceArchive {
    private final Entries<StoredSensor> sensors;
    private final Entries<JudgementEvent> judgements;

    EvidenceArchive(ProcessorContext<?, ?> context) {
        sensors = Store.SENSORS.open(context);
        judgements = Store.JUDGEMENTS.open(context);
    }

    void save(Vessel vessel, Signal signal, Sensor sensor) {
        sensors.put(
                Store.key(vessel.id(), signal.id(), sensor.source()),
                new StoredSensor(
                        signal.unit(),
                        Symbols.each(
                                sensor.readings(),
                                sample -> new StoredSample(sample.time(), sample.low(), sample.high())),
                        Symbols.each(
                                sensor.events(),
                                event -> new StoredDiscrete(
                                        event.time(), event.kind().name()))));
    }

    void save(JudgementEvent event) {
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
    void restore(Map<String, VesselEvidence> vessels, FleetModel model) {
        sensors.forEach("", (key, stored) -> {
            List<String> parts = Store.parts(key, 3);
            VesselEvidence vessel = vessels.get(parts.get(0));
            Signal signal =
                    vessel == null ? null : model.signals(vessel.vessel()).find(parts.get(1));
            if (vessel != null && signal != null && signal.id().equals(parts.get(1))) {
                restore(vessel, signal, parts.get(2), stored);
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
        for (StoredSample sample : signal.takesReadings() ? stored.getSamples() : List.<StoredSample>of()) {
            for (double value : new double[] {sample.getLow(), sample.getHigh()}) {
                convert(value, stored.getUnit(), signal.unit())
                        .ifPresent(converted -> vessel.observe(new Observation(
                                vessel.vessel(), signal, source, ConditionKind.READING, converted, sample.getTime())));
            }
        }
        for (StoredDiscrete event : stored.getEvents()) {
            vessel.observe(new Observation(
                    vessel.vessel(), signal, source, ConditionKind.valueOf(event.getKind()), 0, event.getTime()));
        }
    }

    private static OptionalDouble convert(double value, @Nullable String from, @Nullable String to) {
        return from == null || to == null || from.equals(to)
                ? OptionalDouble.of(value)
                : Units.convert(value, from, to);
    }
}

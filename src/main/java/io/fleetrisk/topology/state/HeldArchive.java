package io.fleetrisk.topology.state;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.avro.internal.StoredHeldEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.evidence.Observation;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.intake.ConditionIntake;
import io.fleetrisk.risk.intake.HeldEvents;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Stores the events that wait for their gates. Most wait only for the next record, and so never leave the heap. They share
 * the journal's store, which each commit writes anyway: every further store would cost the broker two more flushes.
 */
public final class HeldArchive implements HeldEvents.Archive {
    private static final Codec<StoredHeldEvent> CODEC = AvroCodec.of(new StoredHeldEvent());
    private static final String HELD = "held";

    private final Entries<StoredHeldEvent> store;

    public HeldArchive(ProcessorContext<?, ?> context) {
        store = Store.JOURNAL.open(context).as(CODEC);
    }

    @Override
    public void save(int slot, long serial, Observation event, long received) {
        Signal signal = requireNonNull(event.signal());
        store.put(
                Store.key(HELD, String.valueOf(slot)),
                new StoredHeldEvent(
                        serial,
                        received,
                        event.vessel().id(),
                        signal.id(),
                        event.source(),
                        event.kind().name(),
                        signal.unit(),
                        event.time(),
                        event.value()));
    }

    @Override
    public void delete(int slot) {
        store.delete(Store.key(HELD, String.valueOf(slot)));
    }

    /** Hands back those that today's model has a place for. */
    public void restore(Map<String, VesselEvidence> vessels, ConditionIntake intake, long now) {
        Map<Integer, StoredHeldEvent> slots = new HashMap<>();
        store.forEach(
                HELD,
                (key, held) -> slots.put(Integer.valueOf(Store.parts(key, 2).get(1)), held));
        slots.entrySet().stream()
                .sorted(Comparator.comparingLong(slot -> slot.getValue().getSerial()))
                .forEach(slot -> {
                    StoredHeldEvent held = slot.getValue();
                    VesselEvidence vessel = vessels.get(held.getVesselId());
                    Signal signal = vessel == null ? null : vessel.signal(held.getSignal());
                    ConditionKind kind = ConditionKind.valueOf(held.getKind());
                    if (vessel != null && signal != null) {
                        (kind == ConditionKind.READING
                                        ? EvidenceArchive.fitted(signal, held.getValue(), held.getUnit())
                                        : OptionalDouble.of(0))
                                .ifPresent(value -> intake.restore(
                                        vessel,
                                        slot.getKey(),
                                        held.getSerial(),
                                        new Observation(
                                                vessel.vessel(), signal, held.getSource(), kind, value, held.getTime()),
                                        held.getReceived(),
                                        now));
                    }
                });
    }
}

package io.fleetrisk.topology.state;

import io.fleetrisk.avro.internal.StoredMemory;
import io.fleetrisk.avro.internal.StoredSeries;
import io.fleetrisk.risk.evidence.SignalMemory;
import io.fleetrisk.risk.evidence.SignalState;
import io.fleetrisk.risk.evidence.Trace;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.stream.avro.Symbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Stores each signal's {@link SignalMemory} as one entry. */
final class MemoryArchive {
    private final Entries<StoredMemory> store;
    private final Entries<Supplier<StoredMemory>> lazily;

    MemoryArchive(ProcessorContext<?, ?> context) {
        store = Store.MEMORIES.open(context);
        lazily = store.as(Store.MEMORIES.codec().via(Supplier::get, stored -> () -> stored));
    }

    /** It is read at the commit, so a learned signal that is saved with each of its contexts costs one write. */
    void save(VesselEvidence vessel, SignalState signal) {
        if (SignalMemory.isKept(signal)) {
            lazily.put(Store.key(vessel.vessel().id(), signal.signal().id()), () -> {
                SignalMemory memory = SignalMemory.of(signal, vessel);
                return new StoredMemory(memory.repairedAt(), Symbols.each(memory.series(), MemoryArchive::write));
            });
        }
    }

    /** The sensor that is gone may have had all that the signal remembered. */
    void saveWithoutASensor(VesselEvidence vessel, SignalState signal) {
        store.delete(Store.key(vessel.vessel().id(), signal.signal().id()));
        save(vessel, signal);
    }

    private static StoredSeries write(SignalMemory.Series series) {
        StoredSeries stored =
                new StoredSeries(series.use().name(), series.of(), series.unit(), new ArrayList<>(), new ArrayList<>());
        long last = 0;
        for (Trace.Entry entry : series.entries()) {
            Collections.addAll(stored.getTimes(), entry.time() - last, entry.until() - entry.time());
            Collections.addAll(stored.getValues(), entry.low(), entry.high());
            last = entry.until();
        }
        return stored;
    }

    private static SignalMemory.Series read(StoredSeries stored) {
        List<Trace.Entry> entries = new ArrayList<>();
        long last = 0;
        for (int i = 0; i < stored.getTimes().size(); i += 2) {
            long time = last + stored.getTimes().get(i);
            last = time + stored.getTimes().get(i + 1);
            entries.add(new Trace.Entry(
                    time, stored.getValues().get(i), stored.getValues().get(i + 1), last));
        }
        return new SignalMemory.Series(
                SignalMemory.Use.valueOf(stored.getUse()), stored.getOf(), stored.getUnit(), entries);
    }

    void restore(Map<String, VesselEvidence> vessels) {
        store.forEach("", (key, stored) -> {
            List<String> parts = Store.parts(key, 2);
            VesselEvidence vessel = vessels.get(parts.get(0));
            if (vessel != null && vessel.signal(parts.get(1)) != null) {
                new SignalMemory(stored.getRepairedAt(), Symbols.each(stored.getSeries(), MemoryArchive::read))
                        .restore(vessel.state(parts.get(1)), vessel);
            }
        });
    }
}

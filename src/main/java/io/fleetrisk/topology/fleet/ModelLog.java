package io.fleetrisk.topology.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.Wording;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Writes to the logbook when another model comes into force. */
final class ModelLog {
    private static final String KEY = "model";

    private final Pipeline pipeline;
    private final SinkWriter sinks;
    private final Entries<byte[]> store;
    private boolean checked;

    ModelLog(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        this.pipeline = pipeline;
        sinks = new SinkWriter(context);
        store = Store.FLEET.open(context);
    }

    /** What is stored is the model's version, and then each assessment's id and version, with spaces between. */
    void sweep(long now) {
        if (checked) {
            return;
        }
        checked = true;
        FleetModel model = pipeline.admission().model();
        byte[] stored = store.get(KEY);
        List<String> before = stored == null ? List.of() : List.of(new String(stored, UTF_8).split(" ", -1));
        if (!before.isEmpty() && before.get(0).equals(model.version())) {
            return;
        }
        List<String> parts = model.assessments().stream()
                .map(assessment -> assessment.id() + ":" + assessment.version())
                .toList();
        store.put(KEY, (model.version() + " " + String.join(" ", parts)).getBytes(UTF_8));
        List<String> changed = Stream.concat(parts.stream(), before.stream().skip(1))
                .filter(part -> parts.contains(part) != before.contains(part))
                .map(part -> part.replaceFirst(":.*", ""))
                .distinct()
                .toList();
        String text = "Model " + model.version() + " is in force, with "
                + model.vessels().size() + " vessels"
                + (before.isEmpty()
                        ? ""
                        : ". It differs from " + before.get(0) + " in "
                                + (changed.isEmpty() ? "its vessels or learned limits" : Wording.some(changed, ", ")));
        LogEntry entry = LogEntry.of(Instant.ofEpochMilli(now), LogEntry.Kind.MODEL, LogEntry.About.FLEET, null, text);
        sinks.send(
                SinkWriter.Sink.MODEL_LOG,
                entry.id(),
                pipeline.topics().logbook().encode(entry));
    }
}

package io.fleetrisk.topology.vessel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.stream.ReportHeaders;
import io.fleetrisk.stream.SendersRejection;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.registry.Framing;
import io.fleetrisk.topology.Input;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.RevivalGuard;
import io.fleetrisk.topology.state.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * The first stage. It reads each input, sends it to its vessel's partition unless it is there already, and hands it to that
 * partition's {@link PartitionVessels}. Only {@link RejectedException} makes a rejection: any other fault is ours, and stops the stream.
 */
public final class VesselProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration LOOK_FOR_SCHEMAS = Duration.ofMillis(100);

    private final Pipeline pipeline;
    private final Map<String, Input.Type> types = new HashMap<>();
    private final Map<Input.Type, Topic<?>> topics = new EnumMap<>(Input.Type.class);
    private @Nullable Task task;

    /** It runs only while records wait for their schemas. */
    private @Nullable Cancellable waiting;

    /** What lives from one {@link #init} to the next, built from the stores. */
    private record Task(
            ProcessorContext<byte[], byte[]> context,
            SinkWriter sinks,
            PartitionVessels vessels,
            PublishSchedule schedule,
            SchemaQueue framed) {}

    public VesselProcessor(Pipeline pipeline) {
        this.pipeline = pipeline;
        for (Input.Type type : Input.Type.values()) {
            Topic<?> topic = type.topic(pipeline.topics());
            topics.put(type, topic);
            types.put(topic.name(), type);
        }
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        RevivalGuard.arm(context, 0);
        PartitionVessels vessels = new PartitionVessels(pipeline, context);
        task = new Task(
                context,
                new SinkWriter(context),
                vessels,
                new PublishSchedule(context, vessels, pipeline.backlog()),
                new SchemaQueue(
                        pipeline.registry(),
                        context,
                        (input, headers, schema) -> take(requireNonNull(task), input, headers, schema::toJson)));
        watchForSchemas(task);
    }

    private void watchForSchemas(Task current) {
        if (waiting == null && !current.framed().isEmpty()) {
            waiting = current.context().schedule(LOOK_FOR_SCHEMAS, PunctuationType.WALL_CLOCK_TIME, now -> {
                if (current.framed().release()) {
                    current.schedule().wrote();
                }
                if (current.framed().isEmpty()) {
                    stopWatching();
                }
            });
        }
    }

    private void stopWatching() {
        if (waiting != null) {
            waiting.cancel();
            waiting = null;
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Task current = requireNonNull(task);
        RecordMetadata place = current.context().recordMetadata().orElseThrow();
        Input.Type type = types.get(place.topic());
        if (type != null) {
            int partition = place.partition();
            long offset = place.offset();
            String topic = place.topic();
            take(
                    current,
                    new Input(
                            type,
                            record.key(),
                            requireNonNullElse(record.value(), new byte[0]),
                            record.timestamp(),
                            () -> topic + "-" + partition + "@" + offset),
                    record.headers());
        } else if (Input.ROUTED.recognises(record.value())) {
            take(current, Input.of(Input.ROUTED.decode(record.value())), record.headers());
        } else {
            current.vessels().learn(Store.FAILURES.codec().decode(record.value()));
        }
        current.schedule().read(place);
    }

    private void take(Task current, Input input, Headers headers) {
        if (Framing.isOn(input.value()) && input.value().length <= Limits.EVENT_BYTES) {
            current.framed().offer(input, headers);
            watchForSchemas(current);
        } else {
            take(current, input, headers, UnaryOperator.identity());
        }
    }

    private void take(Task current, Input input, Headers headers, UnaryOperator<byte[]> unframe) {
        long now = current.context().currentSystemTimeMs();
        Topic<?> topic = requireNonNull(topics.get(input.type()));
        String vesselId = null;
        try {
            SendersRejection.requireNone(headers);
            Object sent = topic.decode(unframe.apply(input.value()));
            String named = sent instanceof WatchOrder order ? order.vesselId() : Admission.vesselNamed((Event) sent);
            long received = Math.min(input.received(), now);
            // The vessel of an alert or a shelf may have left the model.
            if (sent instanceof Acknowledgement || sent instanceof WatchOrder) {
                vesselId = pipeline.admission().model().vessel(named) == null ? null : named;
                if (pipeline.homeOf(named) != current.context().taskId().partition()) {
                    sendHome(current, named, input, headers);
                } else if (sent instanceof WatchOrder order) {
                    current.vessels().obey(order, now);
                } else {
                    current.vessels().acknowledge((Acknowledgement) sent, received, now);
                }
                return;
            }
            VesselEvidence vessel = current.vessels().find(named);
            vesselId =
                    vessel != null ? named : pipeline.admission().vessel(named).id();
            if (vessel == null) {
                vessel = current.vessels().find(vesselId);
            }
            if (vessel != null) {
                current.vessels().apply(vessel, (Event) sent, ReportHeaders.read(headers), received, now);
            } else {
                sendHome(current, vesselId, input, headers);
            }
        } catch (RejectedException fault) {
            Rejection rejection = Rejection.of(
                    fault,
                    vesselId,
                    topic.name(),
                    input.origin().get(),
                    input.value(),
                    pipeline.installation().rejectionBytes(),
                    Instant.ofEpochMilli(now));
            current.sinks()
                    .send(
                            SinkWriter.Sink.REJECTIONS,
                            input.key(),
                            pipeline.topics()
                                    .rejections()
                                    .encode(SendersRejection.isTruncated(headers) ? rejection.cutShort() : rejection),
                            headers);
            pipeline.metrics().rejected(input.type(), fault.kind());
            current.schedule().wrote();
        }
    }

    private static void sendHome(Task current, String vesselId, Input input, Headers headers) {
        current.sinks()
                .send(SinkWriter.Sink.HOME, vesselId.getBytes(UTF_8), Input.ROUTED.encode(input.routed()), headers);
        current.schedule().wrote();
    }

    @Override
    public void close() {
        stopWatching();
        if (task != null) {
            task.schedule().stop();
            task = null;
        }
    }
}

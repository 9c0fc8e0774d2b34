package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredWaitingInput;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import io.fleetrisk.stream.registry.Framing;
import io.fleetrisk.stream.registry.SchemaRegistry;
import io.fleetrisk.stream.registry.WriterSchema;
import io.fleetrisk.topology.Input;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** A partition's framed records whose schemas have yet to come from the registry. They wait in the store, each id's in their order. */
final class SchemaQueue {
    private static final String WAITING = "waiting";
    private static final Codec<StoredWaitingInput> STORED = AvroCodec.of(new StoredWaitingInput());
    private static final HexFormat HEX = HexFormat.of();
    private static final long RELEASE_NANOS = Duration.ofMillis(50).toNanos();

    /** Takes a record whose schema is known, or is known not to be. */
    interface Reader {
        void take(Input input, Headers headers, WriterSchema schema);
    }

    /** The serials of one id's records, from the first and before the next. */
    private static final class Line {
        long first;
        long next;

        Line(long first) {
            this.first = first;
            next = first;
        }
    }

    private final @Nullable SchemaRegistry registry;
    private final Entries<StoredWaitingInput> store;
    private final Reader reader;
    private final Map<Integer, Line> lines = new HashMap<>();

    SchemaQueue(@Nullable SchemaRegistry registry, ProcessorContext<byte[], byte[]> context, Reader reader) {
        this.registry = registry;
        this.reader = reader;
        Entries<byte[]> stored = Store.WATCH.open(context);
        store = stored.as(STORED);
        stored.forEach(WAITING, (key, bytes) -> {
            String[] parts = key.split(" ", -1);
            long serial = HexFormat.fromHexDigitsToLong(parts[2]);
            lines.computeIfAbsent(HexFormat.fromHexDigits(parts[1]), id -> new Line(serial)).next = serial + 1;
        });
    }

    /** With no registry a framed record is rejected, also one that an earlier start left waiting. */
    private @Nullable WriterSchema schema(int id) {
        return registry != null
                ? registry.atHand(id)
                : framed -> {
                    throw Framing.unresolved(framed);
                };
    }

    void offer(Input input, Headers headers) {
        int id = Framing.id(input.value());
        WriterSchema schema = schema(id);
        if (schema != null && !lines.containsKey(id)) {
            reader.take(input, headers, schema);
            return;
        }
        List<Header> kept = List.of(SinkWriter.bounded(headers).toArray());
        store.put(
                key(id, lines.computeIfAbsent(id, same -> new Line(0)).next++),
                new StoredWaitingInput(
                        ByteBuffer.wrap(Input.ROUTED.encode(input.routed())),
                        kept.stream().map(Header::key).toList(),
                        kept.stream()
                                .map(header -> ByteBuffer.wrap(requireNonNullElse(header.value(), new byte[0])))
                                .toList()));
        // Two for one, so that the line shortens however fast they come.
        for (int count = 0; schema != null && count < 2 && lines.containsKey(id); count++) {
            releaseFirst(id, schema);
        }
    }

    /** Passes on some of those whose schemas have come, and returns whether there were any. */
    boolean release() {
        long end = System.nanoTime() + RELEASE_NANOS;
        boolean any = false;
        for (int id : List.copyOf(lines.keySet())) {
            WriterSchema schema = schema(id);
            while (schema != null && lines.containsKey(id) && (!any || end - System.nanoTime() > 0)) {
                releaseFirst(id, schema);
                any = true;
            }
        }
        return any;
    }

    private void releaseFirst(int id, WriterSchema schema) {
        Line line = requireNonNull(lines.get(id));
        String key = key(id, line.first++);
        StoredWaitingInput waiting = requireNonNull(store.get(key));
        store.delete(key);
        if (line.first == line.next) {
            lines.remove(id);
        }
        Headers headers = new RecordHeaders();
        for (int at = 0; at < waiting.getHeaderNames().size(); at++) {
            headers.add(
                    waiting.getHeaderNames().get(at),
                    AvroCodec.bytes(waiting.getHeaderValues().get(at)));
        }
        reader.take(Input.of(Input.ROUTED.decode(AvroCodec.bytes(waiting.getInput()))), headers, schema);
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    private static String key(int id, long serial) {
        return Store.key(WAITING, HEX.toHexDigits(id), HEX.toHexDigits(serial));
    }
}

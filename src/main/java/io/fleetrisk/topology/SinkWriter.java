package io.fleetrisk.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Where a processor writes. Records carry the monitor's time, never a sender's, which could get them refused or deleted early. */
public final class SinkWriter {
    /** The sinks of the topology. */
    public enum Sink {
        RANKINGS,
        PRIORITIES,
        WINDOWS,
        ALERTS,
        ALERTS_V2,
        WORKLIST,
        REJECTIONS,
        LOGBOOK,
        HISTORY,
        SHELVES,
        MODEL_LOG,
        /** The exchange topic, at the home of the vessel that is the key. */
        HOME,
        /** The exchange topic, at every partition. */
        EVERYWHERE,
        SHARES
    }

    private static final int MOST_HEADER_BYTES = 64 * 1024;

    private final ProcessorContext<byte[], byte[]> context;

    public SinkWriter(ProcessorContext<byte[], byte[]> context) {
        this.context = context;
    }

    public void send(Sink sink, String key, byte @Nullable [] value) {
        send(sink, key.getBytes(UTF_8), value);
    }

    public void send(Sink sink, byte @Nullable [] key, byte @Nullable [] value) {
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()), sink.name());
    }

    /** Passes on an input's headers. */
    public void send(Sink sink, byte @Nullable [] key, byte[] value, Headers headers) {
        context.forward(new Record<>(key, value, context.currentSystemTimeMs(), bounded(headers)), sink.name());
    }

    /** A compressed batch can smuggle in more than can be written again, so they are cut at a limit. */
    public static Headers bounded(Headers headers) {
        Headers kept = new RecordHeaders();
        int room = MOST_HEADER_BYTES;
        for (Header header : headers) {
            int size = Long.BYTES
                    + header.key().getBytes(UTF_8).length
                    + (header.value() == null ? 0 : header.value().length);
            if (size <= room) {
                room -= size;
                kept.add(header);
            }
        }
        return kept;
    }
}

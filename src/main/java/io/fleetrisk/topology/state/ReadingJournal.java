package io.fleetrisk.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredReading;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Makes readings durable a page at a time. Writing each reading's sensor to RocksDB and its changelog would cost more than all else
 * that is done with it. Pages are numbered upwards, and dropped from the front once their readings are in their sensors' entries.
 */
final class ReadingJournal {
    private static final Codec<StoredReading> CODEC = AvroCodec.of(new StoredReading());
    private static final Codec<Long> NUMBER =
            Codec.of(number -> number.toString().getBytes(UTF_8), bytes -> Long.valueOf(new String(bytes, UTF_8)));
    private static final Codec<ByteBuffer> PAGE =
            Codec.of(page -> Arrays.copyOf(page.array(), page.position()), ByteBuffer::wrap);
    private static final int PAGE_BYTES = 8 * 1024;

    /** The keys of the numbers of the first and the last page that count. Format 1 has no first: it is 0. */
    private static final String FIRST_PAGE = "first";

    private static final String LAST_PAGE = "last";

    private final Entries<ByteBuffer> pages;
    private final Entries<Long> bounds;
    private ByteBuffer page = ByteBuffer.allocate(0);
    private String pageKey = "";
    private long first;
    private long last;
    private long length;

    ReadingJournal(ProcessorContext<?, ?> context) {
        pages = Store.JOURNAL.open(context).as(PAGE);
        bounds = pages.as(NUMBER);
        first = requireNonNullElse(bounds.get(FIRST_PAGE), 0L);
        last = requireNonNullElse(bounds.get(LAST_PAGE), first - 1);
    }

    /** A reading's place: its page, and how many this task had replayed or added before it. */
    record Place(long page, long number) {}

    void replay(BiConsumer<StoredReading, Place> reader) {
        for (long number = first; number <= last; number++) {
            ByteBuffer rest = requireNonNull(pages.get(String.valueOf(number)));
            while (rest.hasRemaining()) {
                byte[] entry = new byte[rest.getChar()];
                rest.get(entry);
                reader.accept(CODEC.decode(entry), new Place(number, length++));
            }
        }
    }

    Place append(StoredReading reading) {
        byte[] entry = CODEC.encode(reading);
        if (page.remaining() < Character.BYTES + entry.length) {
            page = ByteBuffer.allocate(Math.max(PAGE_BYTES, Character.BYTES + entry.length));
            pageKey = String.valueOf(++last);
            bounds.put(LAST_PAGE, last);
        }
        pages.put(pageKey, page.putChar((char) entry.length).put(entry));
        return new Place(last, length++);
    }

    void clear() {
        dropBefore(last + 1);
        page = ByteBuffer.allocate(0);
    }

    void dropBefore(long kept) {
        while (first < kept) {
            pages.delete(String.valueOf(first++));
            bounds.put(FIRST_PAGE, first);
        }
    }
}

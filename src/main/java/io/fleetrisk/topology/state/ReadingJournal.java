package io.fleetrisk.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.avro.internal.StoredReading;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.avro.AvroCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Makes readings durable a page at a time. Writing each reading's sensor to RocksDB and its changelog costs more than all else
 * that is done with it. Here the open page is put again into the store's cache, which writes it out once, at the commit.
 *
 * <p>When its readings have been saved in their sensors, the journal starts again from its first page. Old pages are
 * overwritten, which is cheaper than deleting them.
 */
final class ReadingJournal {
    private static final Codec<StoredReading> CODEC = AvroCodec.of(new StoredReading());
    private static final int PAGE_BYTES = 2_048;
    /** The key of the number of the last page that counts. */
    private static final String LAST_PAGE = "last";

    private final Entries<byte[]> pages;
    private byte[] page = new byte[0];
    private int pageNumber;
    private String pageKey = "0";
    private int length;

    ReadingJournal(ProcessorContext<?, ?> context) {
        pages = Store.JOURNAL.open(context);
    }

    void replay(Consumer<StoredReading> reader) {
        byte[] last = pages.get(LAST_PAGE);
        int count = last == null ? 0 : Integer.parseInt(new String(last, UTF_8)) + 1;
        for (int number = 0; number < count; number++) {
            ByteBuffer rest = ByteBuffer.wrap(requireNonNull(pages.get(String.valueOf(number))));
            while (rest.hasRemaining()) {
                byte[] entry = new byte[rest.getChar()];
                rest.get(entry);
                reader.accept(CODEC.decode(entry));
            }
        }
    }

    void append(StoredReading reading) {
        byte[] entry = CODEC.encode(reading);
        if (page.length >= PAGE_BYTES) {
            turnTo(pageNumber + 1);
        }
        int end = page.length;
        if (end == 0) {
            pages.put(LAST_PAGE, pageKey.getBytes(UTF_8));
        }
        page = Arrays.copyOf(page, end + Character.BYTES + entry.length);
        ByteBuffer.wrap(page).position(end).putChar((char) entry.length).put(entry);
        pages.put(pageKey, page);
        length++;
    }

    /** The number of readings since it last started again. */
    int length() {
        return length;
    }

    void startAgain() {
        turnTo(0);
        length = 0;
    }

    /** After {@link #startAgain}, leaves nothing to replay though no reading follows. */
    void clear() {
        pages.delete(LAST_PAGE);
    }

    private void turnTo(int number) {
        pageNumber = number;
        pageKey = String.valueOf(number);
        page = new byte[0];
    }
}

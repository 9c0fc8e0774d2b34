package io.fleetrisk.stream;

import io.fleetrisk.avro.internal.StoredReading;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Makes readings durable a page at a time. Writing each reading's sensor to RocksDB and its changelog costs more than all else
 * that is done with it. Here the open page is put again into the store's cache, which writes it out once, at the commit.
 *
 * <p>When its readings have been saved in their sensors, the journal starts again from its first page. Old pages are overwritten,
 * not deleted: a reading that is applied twice changes nothing.
 */
final class ReadingJournal {
    private static final Codec<StoredReading> CODEC = AvroCodec.of(new StoredReading());
    private static final int PAGE_BYTES = 2_048;

    private final Entries<byte[]> pages;
    private byte[] page = new byte[0];
    private int pageNumber;
    private String pageKey = "0";
    private int length;

    ReadingJournal(ProcessorContext<?, ?> context) {
        pages = Store.JOURNAL.open(context);
    }

    void replay(Consumer<StoredReading> reader) {
        pages.forEach("", (key, stored) -> {
            ByteBuffer rest = ByteBuffer.wrap(stored);
            while (rest.hasRemaining()) {
                byte[] entry = new byte[rest.getChar()];
                rest.get(entry);
                reader.accept(CODEC.decode(entry));
            }
        });
    }

    void append(StoredReading reading) {
        byte[] entry = CODEC.encode(reading);
        if (page.length >= PAGE_BYTES) {
            turnTo(pageNumber + 1);
        }
        int end = page.length;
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

    private void turnTo(int number) {
        pageNumber = number;
        pageKey = String.valueOf(number);
        page = new byte[0];
    }
}

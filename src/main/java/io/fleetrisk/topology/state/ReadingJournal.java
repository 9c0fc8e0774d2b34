package io.fleetrisk.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.avro.internal.StoredReading;
import io.fleetrisk.stream.Codec;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Makes readings durable a page at a time. Writing each reading's sensor to RocksDB and its changelog would cost more than all else
 * that is done with it. Pages are numbered upwards, and dropped from the front once their readings are in their sensors' entries.
 */
final class ReadingJournal {
    private static final Codec<Long> NUMBER =
            Codec.of(number -> number.toString().getBytes(UTF_8), bytes -> Long.valueOf(new String(bytes, UTF_8)));
    private static final int MOST_ON_A_PAGE = 2_000;

    /** A page with fewer readings than this is added to after a commit, and written again. */
    private static final int FEWEST_ON_A_PAGE = 64;

    /** The keys of the numbers of the first and the last page that count. Format 1 has no first: it is 0. */
    private static final String FIRST_PAGE = "first";

    private static final String LAST_PAGE = "last";

    private final Entries<byte[]> pages;
    private final Entries<JournalPage> unwritten;
    private final Entries<Long> bounds;
    private @Nullable JournalPage page;

    private String pageKey = "";
    private long first;
    private long last;
    private long length;

    ReadingJournal(ProcessorContext<?, ?> context) {
        pages = Store.JOURNAL.open(context);
        unwritten = pages.as(Codec.of(JournalPage::bytes, bytes -> {
            throw new UnsupportedOperationException("pages are only replayed");
        }));
        bounds = pages.as(NUMBER);
        first = requireNonNullElse(bounds.get(FIRST_PAGE), 0L);
        last = requireNonNullElse(bounds.get(LAST_PAGE), first - 1);
    }

    /** A reading's place: its page, and how many this task had replayed or added before it. */
    record Place(long page, long number) {}

    void replay(BiConsumer<StoredReading, Place> reader) {
        for (long number = first; number <= last; number++) {
            long pageNumber = number;
            JournalPage.read(
                    requireNonNull(pages.get(String.valueOf(number))),
                    reading -> reader.accept(reading, new Place(pageNumber, length++)));
        }
    }

    Place append(StoredReading reading) {
        boolean pending = page != null && unwritten.isPending(pageKey);
        if (page == null || page.size() >= (pending ? MOST_ON_A_PAGE : FEWEST_ON_A_PAGE)) {
            page = new JournalPage();
            bounds.put(LAST_PAGE, ++last);
            pageKey = String.valueOf(last);
            pending = false;
        }
        page.add(reading);
        if (!pending) {
            unwritten.put(pageKey, page);
        }
        return new Place(last, length++);
    }

    void clear() {
        dropBefore(last + 1);
        page = null;
    }

    void dropBefore(long kept) {
        while (first < kept) {
            pages.delete(String.valueOf(first++));
            bounds.put(FIRST_PAGE, first);
        }
    }
}

package io.fleetrisk.topology.state;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.stream.Codec;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a task's writes on the heap, not yet encoded, and gives its stores the last value of each key just before the commit. They are
 * in the same transaction as their input all the same. Kafka Streams has no public call before a commit, so this takes the place of
 * its own caches, whose every write costs an encoding and two sorted lookups.
 */
public final class WriteBuffer extends AuxiliaryStore implements CachedStateStore<String, byte[]> {
    private static final String NAME = "write-buffer-";

    /** With more keys than this, a store is written without waiting for the commit. */
    private static final int MOST_KEYS = 5_000;

    /** A value that is yet to be written, or with none a deletion. */
    record Write<T>(Codec<T> codec, @Nullable T value) {
        byte @Nullable [] bytes() {
            return value == null ? null : codec.encode(value);
        }
    }

    /** One store, and what is yet to be written to it. */
    static final class Pending {
        private final KeyValueStore<String, byte[]> store;
        private final Map<String, Write<?>> writes = new LinkedHashMap<>();

        private Pending(KeyValueStore<String, byte[]> store) {
            this.store = store;
        }

        String name() {
            return store.name();
        }

        byte @Nullable [] get(String key) {
            Write<?> write = writes.get(key);
            return write == null ? store.get(key) : write.bytes();
        }

        /** The value itself, if it is still here and was put with this codec. */
        @SuppressWarnings("unchecked")
        <T> @Nullable T unwritten(String key, Codec<T> codec) {
            Write<?> write = writes.get(key);
            return write != null && write.codec().equals(codec) ? (T) write.value() : null;
        }

        void put(String key, Write<?> write) {
            writes.put(key, write);
            if (writes.size() > MOST_KEYS) {
                written();
            }
        }

        /** The store, once it has all the writes. */
        KeyValueStore<String, byte[]> written() {
            writes.forEach((key, write) -> store.put(key, write.bytes()));
            writes.clear();
            return store;
        }
    }

    private final Map<String, Pending> stores = new LinkedHashMap<>();
    private @Nullable StateStoreContext task;

    private WriteBuffer(String name) {
        super(name);
    }

    /** The buffer of one stage of the topology. */
    public static StoreBuilder<WriteBuffer> builder(int stage) {
        return builder(NAME + stage, WriteBuffer::new);
    }

    static Pending of(ProcessorContext<?, ?> context, int stage, String store) {
        return context.<WriteBuffer>getStateStore(NAME + stage)
                .stores
                .computeIfAbsent(store, name -> new Pending(context.getStateStore(name)));
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        super.init(context, root);
        task = context;
    }

    @Override
    public void flushCache() {
        InternalProcessorContext<?, ?> context = (InternalProcessorContext<?, ?>) requireNonNull(task);
        ProcessorRecordContext before = context.recordContext();
        // A changelog takes its timestamp from the record in hand, and there is none.
        context.setRecordContext(
                new ProcessorRecordContext(context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
        try {
            stores.values().forEach(Pending::written);
        } finally {
            context.setRecordContext(before);
        }
    }

    @Override
    public void clearCache() {
        stores.clear();
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<String, byte[]> listener, boolean sendOldValues) {
        return false;
    }

    /** Whatever is still here belongs to a transaction that has failed. */
    @Override
    public void close() {
        clearCache();
        super.close();
    }
}

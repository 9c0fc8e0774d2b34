package io.fleetrisk.topology.state;

import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.stream.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.jspecify.annotations.Nullable;

/** One task's part of a store, with its values decoded. A value is encoded at the commit, so one that is changed must be put again. */
public final class Entries<T> {
    private final WriteBuffer.Pending store;
    private final Codec<T> codec;

    Entries(WriteBuffer.Pending store, Codec<T> codec) {
        this.store = store;
        this.codec = codec;
    }

    /** The same store, for keys whose values are of another type. */
    public <U> Entries<U> as(Codec<U> other) {
        return new Entries<>(store, other);
    }

    @Nullable
    public T get(String key) {
        T unwritten = store.unwritten(key, codec);
        byte[] bytes = unwritten == null ? store.get(key) : null;
        return bytes == null ? unwritten : decode(key, bytes);
    }

    public void put(String key, T value) {
        store.put(key, new WriteBuffer.Write<>(codec, value));
    }

    /** Whether the value that was last put has yet to be encoded, so that a change to it needs no new put. */
    boolean isPending(String key) {
        return store.unwritten(key, codec) != null;
    }

    public void delete(String key) {
        store.put(key, new WriteBuffer.Write<>(codec, null));
    }

    /** Visits the entries whose keys start with the prefix, in order. */
    public void forEach(String prefix, BiConsumer<String, T> visitor) {
        try (KeyValueIterator<String, byte[]> entries =
                prefix.isEmpty() ? store.written().all() : store.written().prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> visitor.accept(entry.key, decode(entry.key, entry.value)));
        }
    }

    /** The first keys from {@code from} to {@code to}, both included. */
    List<String> keys(String from, String to, int most) {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.written().range(from, to)) {
            while (keys.size() < most && entries.hasNext()) {
                keys.add(entries.next().key);
            }
        }
        return keys;
    }

    /** Unreadable state is never bad input, so it must not pass for a rejection. */
    public T decode(String key, byte[] bytes) {
        try {
            return codec.decode(bytes);
        } catch (RejectedException e) {
            throw new IllegalStateException("cannot read " + Names.quote(key) + " in the store " + store.name()
                    + "; a newer release may have written it: " + e.reason());
        }
    }
}

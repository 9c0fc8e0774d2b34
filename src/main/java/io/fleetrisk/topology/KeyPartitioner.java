package io.fleetrisk.topology;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.jspecify.annotations.Nullable;

/** Chooses a record's partitions from its key alone. */
record KeyPartitioner(Function<byte[], Set<Integer>> partitions) implements StreamPartitioner<byte[], byte[]> {
    static KeyPartitioner fixed(Set<Integer> partitions) {
        return new KeyPartitioner(key -> partitions);
    }

    @Override
    @SuppressWarnings("removal") // Deprecated, but still the one method that an implementation must have.
    public Optional<Set<Integer>> partitions(String topic, byte @Nullable [] key, byte[] value, int count) {
        return Optional.of(partitions.apply(key == null ? new byte[0] : key));
    }
}

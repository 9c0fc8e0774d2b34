package io.fleetrisk.topology;

import io.fleetrisk.avro.internal.RoutedInput;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.avro.AvroCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A record of an input topic, not yet read.
 *
 * @param origin its topic, partition and offset; worked out only if it has to travel or is rejected
 * @param received when it reached Kafka, in epoch milliseconds
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are carried, never compared.
public record Input(Type type, byte @Nullable [] key, byte[] value, long received, Supplier<String> origin) {
    public static final AvroCodec<RoutedInput> ROUTED = AvroCodec.of(new RoutedInput());

    private static final int LONGEST_KEY = 64 * 1024;

    /** The input topics. */
    public enum Type {
        CONDITION(Topics::conditions),
        JUDGEMENT(Topics::judgements),
        ACKNOWLEDGEMENT(Topics::acknowledgements),
        ORDER(Topics::orders);

        @SuppressWarnings("ImmutableEnumChecker") // A method reference with no state.
        private final Function<Topics, Topic<?>> topic;

        Type(Function<Topics, Topic<?>> topic) {
            this.topic = topic;
        }

        public Topic<?> topic(Topics topics) {
            return topic.apply(topics);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A compressed batch can smuggle in a key too large to write again. */
    public Input {
        if (key != null && key.length > LONGEST_KEY) {
            key = Arrays.copyOf(key, LONGEST_KEY);
        }
    }

    public static Input of(RoutedInput routed) {
        return new Input(
                Type.valueOf(routed.getType().toUpperCase(Locale.ROOT)),
                routed.getKey() == null ? null : AvroCodec.bytes(routed.getKey()),
                AvroCodec.bytes(routed.getValue()),
                routed.getReceived(),
                routed::getOrigin);
    }

    public RoutedInput routed() {
        return new RoutedInput(
                type.toString(),
                origin.get(),
                received,
                key == null ? null : ByteBuffer.wrap(key),
                ByteBuffer.wrap(value));
    }
}

package io.fleetrisk.stream;

import java.util.function.Function;

/** Values as bytes. */
public interface Codec<T> {
    Codec<byte[]> BYTES = of(bytes -> bytes, bytes -> bytes);

    byte[] encode(T value);

    /** Throws {@link RejectedException} if the bytes are not such a value. */
    T decode(byte[] bytes);

    static <T> Codec<T> of(Function<T, byte[]> encoder, Function<byte[], T> decoder) {
        return new Codec<>() {
            @Override
            public byte[] encode(T value) {
                return encoder.apply(value);
            }

            @Override
            public T decode(byte[] bytes) {
                return decoder.apply(bytes);
            }
        };
    }

    /** This codec for another type that converts to and from its own. */
    default <U> Codec<U> via(Function<U, T> to, Function<T, U> from) {
        return of(value -> encode(to.apply(value)), bytes -> from.apply(decode(bytes)));
    }
}

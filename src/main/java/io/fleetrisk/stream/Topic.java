package io.fleetrisk.stream;

/** A topic's name and the encoding of its values. Keys are UTF-8 text, or anything on input. */
public record Topic<T>(String name, Codec<T> codec) {
    public byte[] encode(T value) {
        return codec.encode(value);
    }

    /** Reads Avro or JSON, whichever the bytes are, or throws {@link RejectedException}. */
    public T decode(byte[] bytes) {
        return codec.decode(bytes);
    }
}

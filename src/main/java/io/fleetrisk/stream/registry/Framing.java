package io.fleetrisk.stream.registry;

import io.fleetrisk.model.RejectedException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The Schema Registry's framing: a zero byte, the schema's id in four, and then the record. */
public final class Framing {
    public static final int LENGTH = 5;

    /** JSON in big-endian UTF-16 or UTF-32 starts with a zero too. */
    private static final Pattern WIDE_JSON =
            Pattern.compile("(?:00(?:7b|20|0a|0d|09)00..00|000000(?:7b|20|0a|0d|09)000000(?!00)).*|0000feff.*");

    private Framing() {}

    public static boolean isOn(byte[] bytes) {
        return bytes.length >= LENGTH
                && bytes[0] == 0
                && !WIDE_JSON
                        .matcher(HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8)))
                        .matches();
    }

    public static int id(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    /** The same record under another header. */
    public static byte[] reheaded(byte[] header, byte[] bytes, int oldLength) {
        return ByteBuffer.allocate(header.length + bytes.length - oldLength)
                .put(header)
                .put(bytes, oldLength, bytes.length - oldLength)
                .array();
    }

    public static byte[] header(int id) {
        return ByteBuffer.allocate(LENGTH).put((byte) 0).putInt(id).array();
    }

    /** For a monitor that has no registry. */
    public static RejectedException unresolved(byte[] framed) {
        return RejectedException.malformed("the record is in the Schema Registry's framing, under schema id "
                + id(framed) + "; set schemaRegistryUrl, and then replay it");
    }
}

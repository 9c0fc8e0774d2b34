package io.fleetrisk.cli.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.events.Messages;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;

/**
 * A broker's packets, made safe for Paho. It hangs up on a topic with a full-width character, and holds a message of any size in memory.
 * Either would come again on every connection, so here topics are escaped, and a payload is cut just past the limit.
 */
final class TamedPackets extends InputStream {
    private static final int PUBLISH = 3;
    private static final int LONGEST_TOPIC = 4_096;

    private final DataInputStream in;
    private InputStream packet = InputStream.nullInputStream();

    TamedPackets(InputStream in) {
        this.in = new DataInputStream(new BufferedInputStream(in));
    }

    static String unescaped(String topic) {
        return URLDecoder.decode(topic, UTF_8);
    }

    @Override
    public int read() throws IOException {
        return current().read();
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
        return length == 0 ? 0 : current().read(into, from, length);
    }

    private InputStream current() throws IOException {
        if (packet.available() == 0) {
            packet = next();
        }
        return packet;
    }

    private InputStream next() throws IOException {
        int first = in.readUnsignedByte();
        int left = 0;
        for (int shift = 0, digit = 0x80; digit >= 0x80 && shift < 28; shift += 7) {
            digit = in.readUnsignedByte();
            left |= (digit & 0x7F) << shift;
        }
        byte[] topic = new byte[0];
        if (first >> 4 == PUBLISH) {
            int length = in.readUnsignedShort();
            byte[] escaped = URLEncoder.encode(new String(some(length, LONGEST_TOPIC), UTF_8), UTF_8)
                    .getBytes(UTF_8);
            topic = ByteBuffer.allocate(2 + escaped.length)
                    .putShort((short) escaped.length)
                    .put(escaped)
                    .array();
            left -= 2 + length;
        }
        // Two of the bytes may be the packet's id.
        byte[] rest = some(left, Messages.MOST_BYTES + 3);
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        head.write(first);
        int length = topic.length + rest.length;
        for (; length >= 0x80; length >>= 7) {
            head.write(length | 0x80);
        }
        head.write(length);
        head.write(topic);
        return new ByteArrayInputStream(ByteBuffer.allocate(head.size() + rest.length)
                .put(head.toByteArray())
                .put(rest)
                .array());
    }

    /** The first of so many bytes. */
    private byte[] some(int count, int most) throws IOException {
        if (count < 0) {
            throw new EOFException("this is not MQTT");
        }
        byte[] bytes = new byte[Math.min(count, most)];
        in.readFully(bytes);
        in.skipNBytes(count - bytes.length);
        return bytes;
    }
}

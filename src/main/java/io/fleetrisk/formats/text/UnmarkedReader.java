package io.fleetrisk.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads UTF-8 until a byte shows that the text is in a code page. A long log may hold nothing but ASCII for gigabytes,
 * so the choice cannot be made from its start.
 */
final class UnmarkedReader extends Reader {
    private final InputStream in;
    private final String name;
    private final Consumer<String> notes;
    private final @Nullable Charset stated;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private CharsetDecoder decoder = UTF_8.newDecoder();
    private boolean ended;
    private boolean sawUnicode;
    private boolean warned;

    UnmarkedReader(InputStream in, String name, Decoding decoding) {
        this.in = in;
        this.name = name;
        notes = decoding.notes();
        stated = decoding.encoding();
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            refill();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count;
    }

    private void refill() throws IOException {
        bytes.compact();
        int count = ended ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        chars.clear();
        CoderResult result = decoder.reset().decode(bytes, chars, ended);
        if (result.isError() && !sawUnicode && (stated != null || !isMostlyUtf8())) {
            switchToCodePage();
        } else {
            sawUnicode |= chars.position() != bytes.position();
            for (; result.isError(); result = decoder.decode(bytes, chars, ended)) {
                chars.put(strayByte());
            }
        }
        chars.flip();
    }

    /** Code pages form valid UTF-8 sequences only by chance. */
    private boolean isMostlyUtf8() {
        String text = new String(bytes.array(), 0, bytes.limit(), UTF_8);
        long broken = text.chars().filter(c -> c == 0xFFFD).count();
        return text.chars().filter(c -> c > 0x7F).count() >= 2 * broken;
    }

    private void switchToCodePage() {
        if (stated != null && stated.name().startsWith("UTF-")) {
            throw new InvalidInputException(name + ": this is not " + stated + ", which is the encoding given");
        }
        Charset page = stated != null ? stated : CodePages.infer(Arrays.copyOf(bytes.array(), bytes.limit()), name);
        if (stated == null) {
            notes.accept(name + ": not UTF-8, so read as " + page + "; if names look wrong, " + CodePages.REMEDY);
        }
        decoder = page.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        decoder.decode(bytes.rewind(), chars.clear(), ended);
    }

    /** A line that another program appended to a UTF-8 file. */
    private String strayByte() {
        Charset page = requireNonNullElse(stated, CodePages.WESTERN);
        if (!warned) {
            warned = true;
            notes.accept(name + ": mixes UTF-8 with other bytes, which were read as " + page);
        }
        return new String(new byte[] {bytes.get()}, page);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

package io.fleetrisk.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import io.fleetrisk.model.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text, whatever encoding they were saved in. */
public final class TextFiles {
    private static final int SAMPLE = 512;

    /** Byte-order marks. That of UTF-32LE starts with that of UTF-16LE, so it comes first. */
    private enum Mark {
        UTF8("efbbbf", "UTF-8"),
        UTF32LE("fffe0000", "UTF-32LE"),
        UTF32BE("0000feff", "UTF-32BE"),
        UTF16LE("fffe", "UTF-16LE"),
        UTF16BE("feff", "UTF-16BE");

        private final String hex;
        private final String charset;

        Mark(String hex, String charset) {
            this.hex = hex;
            this.charset = charset;
        }
    }

    private TextFiles() {}

    /** Opens a file, or throws {@link InvalidInputException} saying why it cannot be read. */
    public static InputStream open(Path file) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder, not a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /**
     * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or a Windows code page.
     *
     * @param name what messages call the input
     */
    public static Reader decode(InputStream bytes, String name, Decoding decoding) throws IOException {
        BufferedInputStream in = new BufferedInputStream(bytes, 1 << 16);
        byte[] head = peek(in, SAMPLE);
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        for (Mark mark : Mark.values()) {
            if (start.startsWith(mark.hex)) {
                in.skipNBytes(mark.hex.length() / 2);
                return mark == Mark.UTF8
                        ? new UnmarkedReader(in, name, decoding)
                        : new InputStreamReader(in, Charset.forName(mark.charset));
            }
        }
        Charset stated = decoding.encoding();
        Charset wide = stated != null && stated.name().matches("UTF-(?:16|32).E") ? stated : unmarkedUtf16(head, name);
        return wide == null ? new UnmarkedReader(in, name, decoding) : new InputStreamReader(in, wide);
    }

    /** UTF-16 shows in the zero half of each ASCII character. Zeros on both sides mean that this is no text. */
    private static @Nullable Charset unmarkedUtf16(byte[] head, String name) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        int more = Math.max(zeros[0], zeros[1]);
        if (more <= head.length / 16) {
            return null;
        }
        if (Math.min(zeros[0], zeros[1]) > more / 8) {
            throw new InvalidInputException(name + ": this is not a text file");
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] head = in.readNBytes(count);
        in.reset();
        return head;
    }

    public static InvalidInputException unreadable(String name, IOException fault) {
        String cause = "cannot be read: " + fault.getMessage();
        if (fault instanceof NoSuchFileException) {
            cause = "no such file";
        } else if (fault instanceof AccessDeniedException) {
            cause = "permission denied";
        }
        return new InvalidInputException(name + ": " + cause, fault);
    }
}

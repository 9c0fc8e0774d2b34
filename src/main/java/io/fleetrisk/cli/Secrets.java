package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.text.TextFiles;
import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads a password or a token that stands alone in a file. */
final class Secrets {
    private static final int MOST_BYTES = 16_384;

    private Secrets() {}

    /** Without the mark and the line end that an editor adds. No message repeats the content. */
    static String read(Path file) {
        try (InputStream in = TextFiles.open(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
            String text =
                    new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8).replaceAll("^\\uFEFF|[\\r\\n]\\s*$", "");
            if (bytes.length > MOST_BYTES || !text.matches("[^\\p{Cntrl}\\uFFFD]+")) {
                throw new InvalidInputException(file + ": it must hold one secret on one line, in UTF-8");
            }
            return text;
        } catch (IOException e) {
            throw TextFiles.unreadable(file.toString(), e);
        }
    }
}

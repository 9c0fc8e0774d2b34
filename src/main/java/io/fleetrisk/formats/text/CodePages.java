package io.fleetrisk.formats.text;

import io.fleetrisk.model.InvalidInputException;
import java.nio.charset.Charset;

/** Infers the code page of text that is not Unicode. */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** Latin scripts have an accent here and there; others have whole words of high bytes. */
    private static final int WORD = 4;

    private CodePages() {}

    static Charset infer(byte[] sample, String name) {
        int run = 0;
        for (byte b : sample) {
            run = b < 0 ? run + 1 : 0;
            if (run == WORD) {
                throw new InvalidInputException(
                        name + ": not UTF-8, and its code page cannot be told; save it as UTF-8");
            }
        }
        return WESTERN;
    }
}

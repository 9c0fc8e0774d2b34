package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.InvalidInputException;
import java.nio.charset.Charset;
import java.util.Map;
import org.mozilla.universalchardet.UniversalDetector;

/** Infers the code page of text that is not Unicode. */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** The detector names standards; Windows saves their supersets. It also confuses the Cyrillic pages on short text. */
    private static final Map<String, String> WINDOWS = Map.of(
            "ISO-8859-7", "windows-1253",
            "ISO-8859-8", "windows-1255",
            "MACCYRILLIC", "windows-1251",
            "SHIFT_JIS", "windows-31j",
            "EUC-KR", "x-windows-949");

    private CodePages() {}

    static Charset infer(byte[] sample, String name) {
        if (isLatin(sample)) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String detected = requireNonNullElse(detector.getDetectedCharset(), "UTF-8");
        String page = WINDOWS.getOrDefault(detected, detected);
        if (page.equals("UTF-8") || page.equalsIgnoreCase(WESTERN.name()) || !Charset.isSupported(page)) {
            throw new InvalidInputException(name + ": not UTF-8, and its code page cannot be told; save it as UTF-8");
        }
        return Charset.forName(page);
    }

    /** Latin scripts have an accent here and there, while others have whole words of high bytes. */
    private static boolean isLatin(byte[] sample) {
        int high = 0;
        int inWords = 0;
        int run = 0;
        for (byte b : sample) {
            run = b < 0 ? run + 1 : 0;
            high += b < 0 ? 1 : 0;
            inWords += run == 3 ? run : run > 3 ? 1 : 0;
        }
        return inWords < 4 || 2 * inWords < high;
    }
}

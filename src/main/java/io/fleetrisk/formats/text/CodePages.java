package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.InvalidInputException;
import java.nio.charset.Charset;
import java.util.Map;
import org.mozilla.universalchardet.UniversalDetector;

/** Infers the code page of text that is not Unicode. */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");
    static final String REMEDY =
            "save it as UTF-8, or name its encoding with --encoding (in a model, the key 'encoding'), such as windows-1250";

    /**
     * The Windows page for each answer of the detector that is worth trusting. It names the standards that those pages
     * extend, and on short text it confuses the Cyrillic ones.
     */
    private static final Map<String, String> WINDOWS = Map.of(
            "WINDOWS-1251", "windows-1251",
            "MACCYRILLIC", "windows-1251",
            "WINDOWS-1253", "windows-1253",
            "ISO-8859-7", "windows-1253",
            "WINDOWS-1255", "windows-1255",
            "ISO-8859-8", "windows-1255",
            "SHIFT_JIS", "windows-31j",
            "GB18030", "GB18030",
            "BIG5", "x-windows-950",
            "EUC-KR", "x-windows-949");

    private CodePages() {}

    static Charset infer(byte[] sample, String name) {
        if (isLatin(sample)) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String page = WINDOWS.get(requireNonNullElse(detector.getDetectedCharset(), ""));
        if (page == null || !Charset.isSupported(page)) {
            throw new InvalidInputException(name + ": not UTF-8, and its code page cannot be told; " + REMEDY);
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

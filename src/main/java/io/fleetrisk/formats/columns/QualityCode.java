package io.fleetrisk.formats.columns;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the code of a value's quality says by itself, in OPC UA, classic OPC and IEC 61162. */
public final class QualityCode {
    private static final Pattern NUMBER = Pattern.compile(
            "(-?\\d{1,10})(?:[.,]0+)?|(?:0x|16#|&h)(\\p{XDigit}{1,8})|(\\p{XDigit}{2})h", Pattern.CASE_INSENSITIVE);
    private static final int CLASSIC_GOOD = 0xC0;
    private static final int CLASSIC_LAST = 0xFFFF;
    private static final long UA_UNCERTAIN = 0x4000_0000L;

    private QualityCode() {}

    /** Its number, in decimal or hexadecimal, or -1. A negative one is a 32-bit code that was written with a sign. */
    public static long number(String code) {
        Matcher number = NUMBER.matcher(code);
        if (!number.matches()) {
            return -1;
        }
        return number.group(1) != null
                ? Long.parseLong(number.group(1)) & 0xFFFF_FFFFL
                : Long.parseLong(number.group(number.group(2) == null ? 3 : 2), 16);
    }

    /** Classic OPC has its quality in two bits, beside a substatus, a limit and the vendor's byte. */
    public static boolean isClassicGood(long number) {
        return number >= 0 && number <= CLASSIC_LAST && (number & CLASSIC_GOOD) == CLASSIC_GOOD;
    }

    public static boolean isGoodWord(String code) {
        return code.regionMatches(true, 0, "good", 0, 4) || WordTable.CELLS.starts("good", code);
    }

    /** Whether it is bad or uncertain under any convention, and in any column. */
    public static boolean isPlainlyBad(String code) {
        return !code.isEmpty() && (number(code) >= UA_UNCERTAIN || WordTable.CELLS.starts("not-good", code));
    }

    /** The same for a code that is known to be about a value. */
    public static boolean isBad(String code) {
        return !code.isEmpty() && (isPlainlyBad(code) || WordTable.CELLS.starts("unsound", code));
    }
}

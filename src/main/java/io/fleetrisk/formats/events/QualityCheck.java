package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.QualityCode;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.Names;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Judges the quality codes of one file, and counts those that its reader should hear of. */
final class QualityCheck {
    private static final int MOST_CODES = 50;

    private final Set<String> given;
    private final Set<Long> numbers;
    private final Map<String, Long> failed = new LinkedHashMap<>();
    private final Map<String, Long> unknown = new LinkedHashMap<>();
    /** Whether the file has shown a good code of classic OPC, where 0 is bad. */
    private boolean classic;

    QualityCheck(ReadOptions options) {
        given = options.goodQuality();
        numbers = given.stream()
                .map(QualityCode::number)
                .filter(number -> number >= 0)
                .collect(Collectors.toSet());
    }

    /** Takes note of a code that is yet to be judged. */
    void preview(String code) {
        classic |= QualityCode.isClassicGood(QualityCode.number(code));
    }

    /** For a code that is surely one of quality. A value with none is good. */
    boolean passes(String code) {
        return code.isEmpty() || isGood(code) || count(failed, code, false);
    }

    /**
     * For a field that may hold something else, as a status does. It fails only what is known to be bad.
     *
     * @param aboutTheValue whether the field stands beside one value, and not beside all of a machine's
     */
    boolean passesInDoubt(String code, boolean aboutTheValue) {
        if (code.isEmpty() || isGood(code)) {
            return true;
        }
        long number = QualityCode.number(code);
        boolean bad = (aboutTheValue ? QualityCode.isBad(code) : QualityCode.isPlainlyBad(code))
                || (number >= 0 && aboutTheValue && !given.isEmpty())
                || (number >= 0 && classic && !QualityCode.isClassicGood(number));
        return bad ? count(failed, code, false) : !aboutTheValue || count(unknown, code, true);
    }

    /** For a column that says whether a value is valid, or where {@code inverted}, whether it is not. */
    boolean passesAsValid(String flag, boolean inverted) {
        return flag.isEmpty()
                || Numbers.POINT.tryParse(flag).orElse(-1) == (inverted ? 0 : 1)
                || flag.matches(inverted ? "(?i)false|no" : "(?i)true|yes|valid")
                || QualityCode.isGoodWord(flag)
                || count(failed, flag, false);
    }

    private boolean isGood(String code) {
        long number = QualityCode.number(code);
        classic |= QualityCode.isClassicGood(number);
        if (given.isEmpty()) {
            return number >= 0
                    ? number == 0 && (!classic || code.length() > 4)
                    : code.equalsIgnoreCase("A") || QualityCode.isGoodWord(code);
        }
        boolean classicIsGood = numbers.contains(192L);
        return number >= 0
                ? numbers.contains(number) || (classicIsGood && QualityCode.isClassicGood(number))
                : given.contains(code.toLowerCase(Locale.ROOT))
                        || ((classicIsGood || given.contains("good")) && QualityCode.isGoodWord(code));
    }

    private static boolean count(Map<String, Long> counts, String code, boolean verdict) {
        String quoted = Names.quote(code);
        counts.merge(counts.size() < MOST_CODES || counts.containsKey(quoted) ? quoted : "others", 1L, Long::sum);
        return verdict;
    }

    void tell(String source, Consumer<String> notes) {
        if (!failed.isEmpty()) {
            notes.accept(source + ": values are missing for their quality: " + list(failed)
                    + ". If a code is good, name the good ones with"
                    + " --good-quality (goodQuality over HTTP); 192 stands for all those of classic OPC");
        }
        if (!unknown.isEmpty()) {
            notes.accept(
                    source + ": values were taken as good whose status is " + list(unknown)
                            + ". If that is their quality, name the good codes with --good-quality, and a log's column with --column quality=COLUMN");
        }
    }

    private static String list(Map<String, Long> counts) {
        return Notes.some(counts.entrySet().stream()
                .map(code -> code.getKey() + " (" + code.getValue() + ")")
                .toList());
    }
}

package io.fleetrisk.formats.text;

import io.fleetrisk.model.Limits;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares what people type in headings, whatever its case, spacing, accents and punctuation. */
public final class Labels {
    private static final Pattern DECORATION = Pattern.compile("[^\\p{L}\\p{N}#]+");
    private static final Pattern ASIDE = Pattern.compile("[(\\[（]([^()\\[\\]（）]{0,200})[)\\]）]");
    private static final Pattern WORD_ENDS =
            Pattern.compile("[^\\p{L}\\p{M}\\p{N}#]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private Labels() {}

    /** Only the letters and digits, in lower case: {@code failuremode} for {@code Failure\nMode:}. */
    public static String fold(String text) {
        String decomposed = Normalizer.normalize(text, Normalizer.Form.NFKD);
        // Turkish has an i with no dot, whose capital is I.
        return DECORATION
                .matcher(decomposed)
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace('ı', 'i');
    }

    /** The folded words, which also end where the case rises or digits begin: {@code failure, mode, 2} for {@code FailureMode2}. */
    public static List<String> words(String text) {
        return WORD_ENDS
                .splitAsStream(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .map(Labels::fold)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The text without what stands in brackets: {@code Severity} for {@code Severity (1-10)}. */
    public static String withoutAsides(String text) {
        return ASIDE.matcher(text).replaceAll(" ").strip();
    }

    /** What stands in brackets. */
    public static List<String> asides(String text) {
        return ASIDE.matcher(text)
                .results()
                .map(match -> match.group(1).strip())
                .toList();
    }

    public static String oneLine(String text) {
        return SPACES.matcher(text).replaceAll(" ");
    }

    /** The id, with a number after it if it is taken. It is taken from then on. */
    public static String unique(String wanted, Set<String> taken) {
        String id = wanted;
        for (int repeat = 2; !taken.add(id); repeat++) {
            id = wanted.substring(0, Math.min(wanted.length(), Limits.ID_LENGTH - 6)) + "-" + repeat;
        }
        return id;
    }

    /** A valid id made from any name, such as that of a file. */
    public static String toId(String name, String otherwise) {
        String id = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9._-]+", "-");
        id = id.substring(0, Math.min(id.length(), Limits.ID_LENGTH)).replaceAll("^[.-]+|[.-]+$", "");
        return id.isEmpty() ? otherwise : id;
    }
}

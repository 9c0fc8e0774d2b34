package io.fleetrisk.formats.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Text as a terminal lays it out: Chinese and emoji take two cells, and combining marks none. */
final class TextWidth {
    /** The East Asian Wide and Fullwidth characters of Unicode's annex 11, by block, as the JDK has no such property. */
    private static final Pattern WIDE =
            Pattern.compile("[\\u1100-\\u115f\\u2329\\u232a\\u2e80-\\u303e\\u3041-\\u3247\\u3250-\\u4dbf"
                    + "\\u4e00-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe10-\\ufe19\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6"
                    + "\\x{16fe0}-\\x{1b2ff}\\x{20000}-\\x{3fffd}"
                    + "\\u231a\\u231b\\u23e9-\\u23ec\\u23f0\\u23f3\\u2614\\u2615\\u2693\\u26a1\\u26aa\\u26ab\\u26d4\\u26f5\\u26fd\\u2705\\u274c"
                    + "\\u2753-\\u2755\\u2757\\u2b50\\u2b55\\x{1f1e6}-\\x{1f64f}\\x{1f680}-\\x{1f6ff}\\x{1f7e0}-\\x{1f7f0}\\x{1f90c}-\\x{1f9ff}"
                    + "\\x{1fa70}-\\x{1faff}]");

    /** What a reader takes for one character, such as a letter with its accents. */
    private static final Pattern CHARACTER = Pattern.compile("\\X");

    private TextWidth() {}

    static int of(String text) {
        if (text.chars().allMatch(c -> c < 0x80)) {
            return text.length();
        }
        return characters(text).stream().mapToInt(TextWidth::ofCharacter).sum();
    }

    private static List<String> characters(String text) {
        return CHARACTER.matcher(text).results().map(MatchResult::group).toList();
    }

    private static boolean isWide(String character) {
        return WIDE.matcher(character).lookingAt();
    }

    private static int ofCharacter(String character) {
        return isWide(character)
                ? 2
                : (int) character.codePoints().filter(TextWidth::advances).count();
    }

    private static boolean advances(int codePoint) {
        int type = Character.getType(codePoint);
        return type != Character.NON_SPACING_MARK && type != Character.ENCLOSING_MARK && type != Character.FORMAT;
    }

    /** The pieces between which a line may break: words, single spaces, and the characters of scripts that use no spaces. */
    private static List<String> pieces(String text) {
        List<String> pieces = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        for (String character : characters(text)) {
            if (character.equals(" ") || isWide(character)) {
                pieces.add(word.toString());
                pieces.add(character);
                word.setLength(0);
            } else {
                word.append(character);
            }
        }
        pieces.add(word.toString());
        return pieces;
    }

    /** The least width in which no word is broken. */
    static int longestWord(String text) {
        return pieces(text).stream().mapToInt(TextWidth::of).max().orElse(0);
    }

    /** All of the text, in lines of at most that width. A word is broken only if it is longer than a line. */
    static List<String> wrap(String text, int width) {
        if (of(text) <= width) {
            return List.of(text);
        }
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String piece : pieces(text)) {
            for (String part : of(piece) > width ? characters(piece) : List.of(piece)) {
                if (!line.isEmpty() && of(line) + of(part) > width) {
                    lines.add(line.stripTrailing());
                    line = "";
                }
                line = (line + part).stripLeading();
            }
        }
        if (!line.isEmpty() || lines.isEmpty()) {
            lines.add(line.stripTrailing());
        }
        return lines;
    }

    /** The text, ending in an ellipsis if it had to be cut to that width. */
    static String cut(String text, int width) {
        if (of(text) <= width) {
            return text;
        }
        StringBuilder start = new StringBuilder();
        int used = 0;
        for (String character : characters(text)) {
            used += ofCharacter(character);
            if (used >= width) {
                break;
            }
            start.append(character);
        }
        return start + "…";
    }
}

package io.fleetrisk.formats.text;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Infers which character separates the cells of a text. */
final class Delimiters {
    private static final String CANDIDATES = ",;\t|";
    private static final Pattern BRACKETED = Pattern.compile("[(\\[<][\\d.,; ]{1,80}[)\\]>]");

    /** A comma between digits may be a decimal mark, and one before a space may be prose, so they count for less. */
    private static final double DOUBTFUL = 0.25;

    private Delimiters() {}

    /** Each line votes with the root of its count, so that many lines outweigh one wordy title. */
    static char infer(String sample) {
        double[] votes = new double[CANDIDATES.length()];
        for (String line : BRACKETED.matcher(unquoted(sample)).replaceAll("_").split("\\R", -1)) {
            double[] counts = new double[votes.length];
            for (int i = 0; i < line.length(); i++) {
                int candidate = CANDIDATES.indexOf(line.charAt(i));
                if (candidate >= 0) {
                    counts[candidate] += isDoubtful(line, i) ? DOUBTFUL : 1;
                }
            }
            Arrays.setAll(votes, c -> votes[c] + Math.sqrt(counts[c]));
        }
        int best = 0;
        for (int c = 1; c < votes.length; c++) {
            best = votes[c] > votes[best] ? c : best;
        }
        return CANDIDATES.charAt(best);
    }

    private static boolean isDoubtful(String line, int at) {
        char mark = line.charAt(at);
        char before = at == 0 ? mark : line.charAt(at - 1);
        char after = at + 1 == line.length() ? mark : line.charAt(at + 1);
        if (mark == '\t') {
            return before == ',' || before == ';';
        }
        return after == ' ' || (mark == ',' && Character.isDigit(before) && Character.isDigit(after));
    }

    /** The text with each quoted cell reduced to its quotes. */
    private static String unquoted(String sample) {
        StringBuilder text = new StringBuilder();
        boolean quoted = false;
        char last = '\n';
        for (int i = 0; i < sample.length(); i++) {
            char c = sample.charAt(i);
            if (c == '"' && (quoted || (CANDIDATES + "\r\n \"").indexOf(last) >= 0)) {
                quoted = !quoted;
            }
            if (!quoted) {
                text.append(c);
                last = c;
            }
        }
        return text.toString();
    }
}

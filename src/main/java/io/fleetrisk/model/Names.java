package io.fleetrisk.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** The rules for ids, and how users' text appears in messages. */
public final class Names {
    private static final Pattern ID = Pattern.compile("(?!\\.+$)[A-Za-z0-9._-]+");
    private static final Pattern SIGNAL_ID = Pattern.compile("[A-Za-z0-9._/:-]+");
    private static final int QUOTED_LENGTH = 80;

    private Names() {}

    /** Returns the id of a vessel, assessment, hazard, criterion or expert, or throws if it is not one. */
    public static String requireId(String kind, String id) {
        return require(kind, id, ID, Limits.ID_LENGTH, "letters, digits, '.', '_' and '-'");
    }

    public static String requireSignalId(String id) {
        return require("signal", id, SIGNAL_ID, Limits.SIGNAL_ID_LENGTH, "letters, digits, '.', '_', '-', '/' and ':'");
    }

    private static String require(String kind, String id, Pattern form, int length, String allowed) {
        requireLength(kind + " id", id, length);
        if (!form.matcher(id).matches()) {
            throw new InvalidInputException(kind + " id " + quote(id) + " must be made of " + allowed);
        }
        return id;
    }

    public static void requireLength(String what, @Nullable String text, int length) {
        if (text != null && text.length() > length) {
            throw new InvalidInputException(what + " " + quote(text) + " is longer than " + length + " characters");
        }
    }

    /** Throws if two of the ids are the same. */
    public static void requireDistinct(String kind, Collection<String> ids) {
        Set<String> seen = new HashSet<>();
        for (String id : ids) {
            if (!seen.add(id)) {
                throw new InvalidInputException(kind + " " + quote(id) + " is listed twice");
            }
        }
    }

    /** The text, or if it is longer than that, its start and an ellipsis. */
    public static String cut(String text, int length) {
        return text.length() <= length
                ? text
                : text.substring(0, length - (Character.isLowSurrogate(text.charAt(length - 1)) ? 2 : 1)) + "…";
    }

    /** The text in quotes, shortened and free of control characters, so that it is safe in a message. */
    public static String quote(String text) {
        return "'" + printable(text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
    }

    /** The text with each control character replaced by a space, so that it cannot drive a terminal. */
    public static String printable(String text) {
        StringBuilder clean = new StringBuilder(text.length());
        text.chars().forEach(c -> clean.append(Character.isISOControl(c) ? ' ' : (char) c));
        return clean.toString();
    }

    /** A message such as {@code unknown key 'gian'; did you mean 'gain'?}. */
    public static String unknown(String kind, String given, Collection<String> known) {
        return "unknown " + kind + " " + quote(given)
                + nearest(given, known, Math.max(2, given.length() / 3))
                        .map(name -> "; did you mean '" + name + "'?")
                        .orElse(known.isEmpty() || known.size() > 20 ? "" : "; known: " + String.join(", ", known));
    }

    /** The known name that the fewest edits reach, in any letter case, if one is within {@code edits}. */
    public static Optional<String> nearest(String given, Collection<String> known, int edits) {
        if (given.length() > Limits.SIGNAL_ID_LENGTH) {
            return Optional.empty();
        }
        LevenshteinDistance distance = new LevenshteinDistance(edits);
        String wanted = given.toLowerCase(Locale.ROOT);
        ToIntFunction<String> away = name -> distance.apply(wanted, name.toLowerCase(Locale.ROOT));
        return known.stream().filter(name -> away.applyAsInt(name) >= 0).min(Comparator.comparingInt(away));
    }
}

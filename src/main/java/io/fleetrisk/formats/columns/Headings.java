package io.fleetrisk.formats.columns;

import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.model.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Looks a heading up in the table. */
public final class Headings {
    /** Such as {@code 1-10}, or the number of a step. */
    private static final Pattern NUMBERING =
            Pattern.compile("^\\s*\\d{1,2}[.)]\\s|\\d{1,2} ?(?:-|–|to|\\.\\.) ?\\d{1,3}|\\d{1,2} ?=.*", Pattern.DOTALL);

    private static final DamerauLevenshteinDistance EDITS = new DamerauLevenshteinDistance(2);
    private static final int SHORTEST_MISSPELT = 7;
    private static final int SHORTEST_TWICE_MISSPELT = 12;
    private static final Set<String> JOINING = WordTable.HEADINGS.phrases("joining");

    private record Phrase(ColumnRole role, WordTable.Entry entry, String text) {}

    private static final List<Phrase> PHRASES = Stream.of(ColumnRole.values())
            .flatMap(role -> WordTable.HEADINGS.entries(role.toString()).stream()
                    .map(entry -> new Phrase(role, entry, String.join("", significant(entry.words())))))
            .toList();
    private static final Map<String, List<Phrase>> BY_TEXT =
            PHRASES.stream().collect(Collectors.groupingBy(Phrase::text));

    private Headings() {}

    /** The roles of a sheet that the heading could name, the closest first. */
    public static List<Fit> inSheet(String heading) {
        if (heading.length() > Limits.TEXT_LENGTH) {
            return List.of();
        }
        List<String> words = significant(
                Labels.words(NUMBERING.matcher(Labels.withoutAsides(heading)).replaceAll(" ")));
        String asides = String.join(" ", Labels.asides(heading));
        return Stream.concat(
                        search(words, asides, role -> ColumnRole.OF_SHEETS.contains(role) && !role.isRating()),
                        Stream.concat(
                                search(Stage.without(words), asides, role -> role.isRating() || role == ColumnRole.RPN),
                                severityOf(Stage.without(words))))
                .map(fit -> fit.role() == ColumnRole.MODE && WordTable.HEADINGS.occursIn("sorting", heading)
                        ? fit.weakened().weakened().weakened()
                        : fit)
                .sorted(Fit.CLOSEST)
                .toList();
    }

    /** What a severity is about may also come first, as in {@code Environmental impact}. */
    private static Stream<Fit> severityOf(List<String> words) {
        return IntStream.range(1, words.size())
                .boxed()
                .flatMap(start -> cores(String.join("", words.subList(start, words.size())), "filler")
                        .flatMap(core -> whole(core, ColumnRole.SEVERITY::equals))
                        .filter(phrase ->
                                phrase.entry().group() < 2 && phrase.text().length() > 3)
                        .map(phrase -> fit(
                                phrase,
                                Fit.Kind.START,
                                String.join("", words.subList(0, start)).length(),
                                qualifier(words.subList(0, start), phrase)))
                        .filter(fit -> !fit.qualifier().isEmpty()));
    }

    /** The role in a log that the whole heading names, if there is one. */
    public static List<Fit> inLog(String heading) {
        if (heading.length() > Limits.ID_LENGTH) {
            return List.of();
        }
        String text = String.join("", significant(Labels.words(Labels.withoutAsides(heading))));
        return Stream.concat(
                        whole(text, ColumnRole.OF_LOGS::contains)
                                .filter(phrase -> phrase.text().equals(text)),
                        cores(text, "time-of")
                                .filter(core -> core.contains("time"))
                                .flatMap(core -> whole(core, ColumnRole.TIME::equals)))
                .limit(1)
                .map(phrase -> fit(phrase, Fit.Kind.WHOLE, 0, ""))
                .toList();
    }

    /** The words of a label that could tell one set of ratings from another, with spaces between. */
    public static String qualifier(String label) {
        return qualifier(Labels.words(NUMBERING.matcher(label).replaceAll(" ")), null);
    }

    /** The {@code S} of {@code Severity (S)} tells nothing. The {@code B} of {@code Severity B} does, though it is the German letter. */
    private static String qualifier(List<String> words, @Nullable Phrase of) {
        return Stage.without(significant(words)).stream()
                .filter(word -> !WordTable.HEADINGS.has("filler", word))
                .filter(word -> of == null
                        || whole(word, of.role()::equals)
                                .allMatch(phrase -> phrase.entry().group() > 1
                                        || (word.length() == 1
                                                && (words.size() > 1
                                                        || !List.of(
                                                                        "en",
                                                                        of.entry()
                                                                                .language())
                                                                .contains(phrase.entry()
                                                                        .language())))))
                .collect(Collectors.joining(" "));
    }

    private static Stream<Fit> search(List<String> words, String asides, Predicate<ColumnRole> wanted) {
        List<String> aside = Labels.words(NUMBERING.matcher(asides).replaceAll(" "));
        int length = String.join("", words).length();
        List<Fit> fits = new ArrayList<>();
        for (int end = words.size(); end > 0; end--) {
            List<String> rest = words.subList(end, words.size());
            // The s of "Ratings" is no severity.
            for (String core : cores(String.join("", words.subList(0, end)), "filler")
                    .filter(text -> text.length() > 1 || words.contains(text))
                    .toList()) {
                whole(core, wanted).forEach(phrase -> {
                    String more = qualifier(rest, phrase);
                    // "S E1" is a rating, but "S/N" and "No of spares" are not what they start with.
                    if (more.isEmpty() || core.length() > 3 || (phrase.role().isRating() && more.length() > 1)) {
                        fits.add(fit(
                                phrase,
                                more.isEmpty() ? Fit.Kind.WHOLE : Fit.Kind.START,
                                length - core.length(),
                                (more + " " + qualifier(aside, phrase)).strip()));
                    }
                });
            }
        }
        Set<ColumnRole> found =
                fits.stream().filter(fit -> fit.group() == 0).map(Fit::role).collect(Collectors.toSet());
        cores(String.join("", words), "filler")
                .flatMap(core -> PHRASES.stream()
                        .filter(phrase -> wanted.test(phrase.role())
                                && !found.contains(phrase.role())
                                && isMisspelt(core, phrase.text())))
                .forEach(phrase -> fits.add(fit(phrase, Fit.Kind.MISSPELT, 0, qualifier(aside, phrase))));
        return fits.stream();
    }

    private static boolean isMisspelt(String text, String phrase) {
        if (phrase.length() < SHORTEST_MISSPELT
                || Math.abs(text.length() - phrase.length()) > 2
                || Character.isDigit(text.charAt(text.length() - 1))) {
            return false;
        }
        int edits = EDITS.apply(text, phrase);
        return edits == 1 || (edits == 2 && phrase.length() >= SHORTEST_TWICE_MISSPELT);
    }

    /** The text, and what is left of it as the words of a key are taken from its ends. */
    private static Stream<String> cores(String text, String key) {
        Set<String> cores = new LinkedHashSet<>(List.of(text));
        for (Deque<String> open = new ArrayDeque<>(cores); !open.isEmpty() && cores.size() < 16; ) {
            String core = open.remove();
            for (String filler : WordTable.HEADINGS.phrases(key)) {
                if (core.startsWith(filler) && cores.add(core.substring(filler.length()))) {
                    open.add(core.substring(filler.length()));
                }
                if (core.endsWith(filler) && cores.add(core.substring(0, core.length() - filler.length()))) {
                    open.add(core.substring(0, core.length() - filler.length()));
                }
            }
        }
        return cores.stream();
    }

    private static Stream<Phrase> whole(String text, Predicate<ColumnRole> wanted) {
        String singular = text.length() > 3 && text.endsWith("s") ? text.substring(0, text.length() - 1) : text;
        return Stream.of(text, singular)
                .distinct()
                .flatMap(form -> BY_TEXT.getOrDefault(form, List.of()).stream())
                .filter(phrase -> wanted.test(phrase.role()));
    }

    private static List<String> significant(List<String> words) {
        return words.stream().filter(word -> !JOINING.contains(word)).toList();
    }

    private static Fit fit(Phrase phrase, Fit.Kind kind, int unexplained, String qualifier) {
        return new Fit(
                phrase.role(),
                kind,
                phrase.entry().group(),
                unexplained,
                qualifier,
                phrase.entry().language(),
                phrase.text().length() == 1);
    }
}

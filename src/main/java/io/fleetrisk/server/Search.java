package io.fleetrisk.server;

import io.fleetrisk.model.Vessel;
import io.fleetrisk.server.http.Query;
import io.javalin.http.Context;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words of the query parameter {@code search} that have yet to be found, without case or accents. */
record Search(List<String> words) {
    private static final Pattern MARKS = Pattern.compile("\\p{M}");

    static Search of(Context ctx) {
        String search = Query.brief(ctx, "search");
        return new Search(search == null ? List.of() : List.of(plain(search).split("\\s+", -1)));
    }

    boolean isMet() {
        return words.isEmpty();
    }

    /** What is left after looking in some texts. */
    Search less(Stream<? extends @Nullable Object> parts) {
        if (isMet()) {
            return this;
        }
        String text = plain(parts.filter(Objects::nonNull).map(String::valueOf).collect(Collectors.joining(" ")));
        return new Search(words.stream().filter(word -> !text.contains(word)).toList());
    }

    Search less(Vessel vessel) {
        return less(Stream.of(
                vessel.id(),
                vessel.name(),
                vessel.imo() == null ? null : "imo" + vessel.imo(),
                vessel.mmsi(),
                vessel.vesselClass()));
    }

    /** What neither this nor the other has found. */
    Search and(Search other) {
        return new Search(words.stream().filter(other.words::contains).toList());
    }

    private static String plain(String text) {
        boolean ascii = text.chars().allMatch(c -> c < 0x80);
        return (ascii
                        ? text
                        : MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                                .replaceAll(""))
                .toLowerCase(Locale.ROOT);
    }
}

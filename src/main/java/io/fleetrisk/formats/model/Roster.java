package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The experts, hazards or criteria of an assessment, found by id or name as people type them. */
final class Roster {
    private final String kind;
    private final Set<String> ids;
    private final Map<String, Set<String>> byId = new HashMap<>();
    private final Map<String, Set<String>> byName = new HashMap<>();

    /** {@code names} maps each id to its name. */
    Roster(String kind, Map<String, String> names) {
        this.kind = kind;
        ids = new LinkedHashSet<>(names.keySet());
        names.forEach((id, name) -> {
            add(byId, id.toLowerCase(Locale.ROOT), id);
            // Punctuation tells the ids 1.11 and 11.1 apart, so an id that stands for a name is not folded.
            if (!name.equals(id)) {
                add(byName, Labels.fold(name), id);
                add(byName, Labels.fold(id + name), id);
                add(byName, Labels.fold(name + id), id);
            }
            add(byName, Labels.fold(kind + id), id);
            if (kind.equals("expert") && id.matches("[Ee]\\d+")) {
                add(byName, kind + id.substring(1), id);
            }
        });
        byName.remove("");
    }

    static <T> Roster of(String kind, List<T> members, Function<T, String> id, Function<T, String> name) {
        Map<String, String> names = new LinkedHashMap<>();
        members.forEach(member -> names.put(id.apply(member), name.apply(member)));
        return new Roster(kind, names);
    }

    private static void add(Map<String, Set<String>> index, String key, String id) {
        index.computeIfAbsent(key, unused -> new HashSet<>()).add(id);
    }

    Set<String> ids() {
        return ids;
    }

    /** The id of the only member, if there is just one. */
    Optional<String> sole() {
        return only(ids);
    }

    /** The id of the one member that the text names. */
    Optional<String> find(String text) {
        if (text.isEmpty() || ids.contains(text)) {
            return Optional.of(text).filter(ids::contains);
        }
        return only(byId.get(Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .replace(',', '.')))
                .or(() -> only(byName.get(Labels.fold(text))));
    }

    /** As {@link #find}, for a heading, which may carry an aside: {@code Severity (S)}, {@code E1 (chief engineer)}. */
    Optional<String> findHeading(String text) {
        return find(text)
                .or(() -> find(Labels.withoutAsides(text)))
                .or(() -> Labels.asides(text).stream().filter(ids::contains).findFirst());
    }

    String require(String text) {
        return find(text).orElseThrow(() -> unknown(text));
    }

    InvalidInputException unknown(String text) {
        if (text.isEmpty()) {
            return new InvalidInputException("the " + kind + " is missing");
        }
        Set<String> sharing = byName.getOrDefault(Labels.fold(text), Set.of());
        return new InvalidInputException(
                sharing.size() > 1
                        ? Names.quote(text) + " is the name of each of " + new TreeSet<>(sharing) + "; use the id"
                        : Names.unknown(kind, text, ids));
    }

    private static Optional<String> only(@Nullable Set<String> matches) {
        return matches != null && matches.size() == 1 ? matches.stream().findFirst() : Optional.empty();
    }
}

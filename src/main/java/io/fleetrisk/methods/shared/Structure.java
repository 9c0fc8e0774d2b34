package io.fleetrisk.methods.shared;

import io.fleetrisk.methods.Option;
import io.fleetrisk.methods.RankingMethod;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Checks on an assessment that every method needs. */
public final class Structure {
    /** The keys of an assessment that only some methods read. */
    public enum Key {
        CRITERION_WEIGHT("a criterion's weight", a -> a.criteria().stream().anyMatch(c -> c.weight() != null)),
        CASUALTY("casualty", a -> a.criteria().stream().anyMatch(Criterion::casualty)),
        PARENT("parent", a -> a.hazards().stream().anyMatch(h -> h.parent() != null)),
        HAZARD_WEIGHT("a hazard's weight", a -> a.hazards().stream().anyMatch(h -> h.weight() != null)),
        RATE("rate", a -> a.hazards().stream().anyMatch(h -> h.rate() != null)),
        PREFERENCE("preference", a -> a.hazards().stream().anyMatch(h -> h.preference() != null)),
        HESITANCY("an expert's hesitancy", a -> a.experts().stream().anyMatch(e -> e.hesitancy() != null)),
        RULES("a rule base", a -> !a.rules().isEmpty());

        private final String text;

        @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda with no state.
        private final Predicate<Assessment> given;

        Key(String text, Predicate<Assessment> given) {
            this.text = text;
            this.given = given;
        }
    }

    private Structure() {}

    /** Starts the notes, with a warning of any key that is given but is not among those that the method reads. */
    public static AggregationNotes notes(Assessment assessment, Set<Key> read) {
        AggregationNotes notes = new AggregationNotes(assessment);
        for (Key key : Key.values()) {
            if (!read.contains(key) && key.given.test(assessment)) {
                notes.warn(key.text + " has no effect in " + assessment.method());
            }
        }
        return notes;
    }

    /** Checks the options and the experts' weights. */
    public static void check(Assessment assessment, RankingMethod method) {
        List<String> keys = method.typedOptions().stream().map(Option::key).toList();
        assessment
                .options()
                .forEach((key, value) -> method.option(key)
                        .orElseThrow(() -> new InvalidInputException(Names.unknown(method.id() + " option", key, keys)))
                        .spelling(value));
        GivenWeights.ofExperts(assessment).check();
    }

    /** For a method in which every criterion raises risk: to pass over a direction would turn its ratings round. */
    public static void refuseDirections(Assessment assessment) {
        for (Criterion criterion : assessment.criteria()) {
            if (criterion.lowers()) {
                throw new InvalidInputException(
                        "criterion " + criterion.id() + ": " + assessment.method() + " has no 'direction: lowers'");
            }
        }
    }

    /**
     * The position of the criterion that evidence lifts.
     *
     * @param usual picks it if none is marked
     */
    public static int likelihood(Assessment assessment, Predicate<Criterion> usual) {
        List<Criterion> criteria = assessment.criteria();
        List<Criterion> marked = criteria.stream().filter(Criterion::likelihood).toList();
        List<Criterion> found =
                marked.isEmpty() ? criteria.stream().filter(usual).toList() : marked;
        if (found.size() != 1) {
            throw new InvalidInputException(assessment.method() + " needs one criterion with 'likelihood: true', not "
                    + (found.isEmpty()
                            ? "none"
                            : found.stream().map(Criterion::id).collect(Collectors.joining(" and "))));
        }
        return criteria.indexOf(found.get(0));
    }
}

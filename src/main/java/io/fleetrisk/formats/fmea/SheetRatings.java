package io.fleetrisk.formats.fmea;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.model.CellValues;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Turns a sheet's ratings, on whatever scale, into judgements of {@code if-fmea}. */
final class SheetRatings {
    /** The method's terms for the five groups of {@code words.txt}, from the least risk to the most. */
    private static final Map<ColumnRole, List<String>> TERMS = Map.of(
            ColumnRole.SEVERITY, List.of("I3", "I2", "I1", "C2", "C1"),
            ColumnRole.OCCURRENCE, List.of("R", "L", "M", "H", "VH"),
            ColumnRole.DETECTION, List.of("VH", "H", "M", "L", "VL"));
    /**
     * A judgement's text, and where it stands.
     *
     * @param size what orders the columns of one rating; NaN if only the method can read the text
     */
    record Rating(String text, double size, String place) {}

    private final FmeaLayout layout;
    private final Map<Integer, RatingScale> scales = new HashMap<>();
    private final Map<ColumnRole, Set<String>> words = new EnumMap<>(ColumnRole.class);
    private final Map<Integer, RatingWords> vocabularies = new HashMap<>();
    private final Set<String> unrated = new LinkedHashSet<>();

    SheetRatings(
            FmeaLayout layout, List<FailureLine> lines, Map<ColumnRole, RatingScale> given, Consumer<String> notes) {
        this.layout = layout;
        String place = layout.header().place();
        Map<Match, DoubleSummaryStatistics> seen = new LinkedHashMap<>();
        layout.ratings()
                .forEach(match -> seen.put(
                        match,
                        lines.stream()
                                .flatMapToDouble(line -> RatingCell.number(line.text(match.index())).stream())
                                .summaryStatistics()));
        boolean small = seen.values().stream().allMatch(numbers -> numbers.getMax() <= 5);
        RatingScale usual = small && !layout.has(ColumnRole.DETECTION) ? RatingScale.FIVE : RatingScale.CLASSIC;
        List<RatingScale> stated = new ArrayList<>();
        for (Match match : seen.keySet()) {
            try {
                Optional.ofNullable(given.get(match.fit().role()))
                        .or(() -> StatedScale.of(match, usual.worst()).filter(stated::add))
                        .ifPresent(scale -> scales.put(match.index(), scale));
            } catch (InvalidInputException e) {
                throw e.at(place);
            }
        }
        boolean assumed = seen.entrySet().stream()
                .anyMatch(own -> !scales.containsKey(own.getKey().index())
                        && own.getValue().getCount() > 0);
        // Where one heading states a short scale, the others share it if their ratings fit.
        seen.forEach((match, numbers) -> scales.putIfAbsent(
                match.index(),
                (stated.contains(RatingScale.FIVE) || stated.contains(new RatingScale(5, 1, false)))
                                && numbers.getMax() <= 5
                        ? RatingScale.FIVE
                        : usual));
        for (Match match : seen.keySet()) {
            RatingWords own = new RatingWords(
                    match, lines.stream().map(line -> line.text(match.index())).toList());
            vocabularies.put(match.index(), own);
            own.ties()
                    .forEach(tie ->
                            notes.accept(Notes.warning(place + ": " + tie + " count alike under " + match.describe())));
            try {
                if (!given.containsKey(match.fit().role())) {
                    own.requireInOrder(scale(match));
                }
            } catch (InvalidInputException e) {
                throw e.at(place);
            }
        }
        if (scales.values().stream().anyMatch(scale -> !scale.equals(RatingScale.CLASSIC))
                || !layout.has(ColumnRole.DETECTION)) {
            if (seen.values().stream().anyMatch(numbers -> numbers.getCount() > 0) || !given.isEmpty()) {
                notes.accept(place + ": from best to worst, "
                        + seen.keySet().stream()
                                .map(match -> match.fit().role() + " runs " + scale(match))
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + "; the ratings are shown on 1 to 10, and --scale gives another");
            }
        }
        if (assumed && small && stated.isEmpty() && layout.has(ColumnRole.DETECTION)) {
            notes.accept(
                    Notes.warning(
                            place
                                    + ": no rating passes 5, but they were read on a scale of 1 to 10; if 5 is the worst, give --scale 1-5"));
        }
    }

    private RatingScale scale(Match match) {
        return requireNonNull(scales.get(match.index()));
    }

    /** The worst of a line's cells in these columns, if it has any. Beside others, a 0 is no harm of that kind. */
    Optional<Rating> worst(FailureLine line, List<Match> columns) {
        return columns.stream()
                .filter(match -> columns.size() == 1
                        || scale(match).holds(0)
                        || !line.text(match.index()).equals("0"))
                .flatMap(match -> rating(line, match, columns.size() > 1).stream())
                .max(Comparator.comparingDouble(Rating::size));
    }

    private Optional<Rating> rating(FailureLine line, Match match, boolean compared) {
        String text = line.text(match.index());
        String place = layout.header().sheet().place(line.source(match.index()), match.index());
        ColumnRole role = match.fit().role();
        RatingScale scale = scale(match);
        if (RatingCell.isUnrated(text)) {
            if (!Numbers.isMissing(text)) {
                unrated.add(Names.quote(text));
            }
            return Optional.empty();
        }
        OptionalDouble step = scale.read(text);
        if (step.isPresent() && (scale.holds(step.getAsDouble()) || !CellValues.looksLikeDate(text))) {
            if (!scale.holds(step.getAsDouble())) {
                throw new InvalidInputException(place + ": " + Names.quote(text) + " is off the scale of " + scale
                        + "; correct it, or give the scale with --scale");
            }
            double classic = scale.toClassic(step.getAsDouble());
            return Optional.of(new Rating(Numbers.format(classic), classic, place));
        }
        RatingWords vocabulary = requireNonNull(vocabularies.get(match.index()));
        int level = vocabulary.step(text);
        if (level >= 0) {
            words.computeIfAbsent(role, same -> new LinkedHashSet<>()).add(Names.quote(text) + " " + (level + 1));
            return Optional.of(new Rating(requireNonNull(TERMS.get(role)).get(level), 1 + 2.25 * level, place));
        }
        if (compared || vocabulary.isHidden() || text.matches("[A-Ga-g]")) {
            throw new InvalidInputException(
                    place + ": " + Names.quote(text) + " is neither a number nor a known word for a rating;"
                            + " for letters, give the best and the worst, as in --scale " + role + "=A-E");
        }
        return Optional.of(new Rating(text, Double.NaN, place));
    }

    /** Says how the words were read. Call it after the last rating. */
    void tell(Consumer<String> notes) {
        String name = layout.header().sheet().name();
        words.forEach((role, read) -> notes.accept(name + ": read the words for " + role
                + " as steps from 1 to 5, the worst: " + Notes.some(List.copyOf(read))
                + (role == ColumnRole.DETECTION
                                && vocabularies.values().stream().noneMatch(RatingWords::isHidden)
                        ? "; a high detection is a failure that is easy to find"
                        : "")));
        if (!unrated.isEmpty()) {
            notes.accept(name + ": took " + Notes.some(List.copyOf(unrated)) + " for no rating");
        }
    }
}

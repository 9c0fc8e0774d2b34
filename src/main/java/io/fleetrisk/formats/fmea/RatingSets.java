package io.fleetrisk.formats.fmea;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.Stage;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which of a sheet's columns of ratings count: the set from before the actions, a set for each expert, or the worst of several. */
final class RatingSets {
    /**
     * The columns of one expert. Of several for one rating, the worst counts.
     *
     * @param expert empty unless the headings name experts
     */
    record RatingSet(String expert, Map<ColumnRole, List<Match>> columns) {
        List<Match> of(ColumnRole role) {
            return columns.getOrDefault(role, List.of());
        }

        Stream<Match> all() {
            return columns.values().stream().flatMap(List::stream);
        }
    }

    private final FmeaHeader header;
    private final ColumnRoles roles;
    private final Map<ColumnRole, List<Match>> rivals = new EnumMap<>(ColumnRole.class);

    private RatingSets(FmeaHeader header) {
        this.header = header;
        roles = header.roles();
        for (ColumnRole role : ColumnRole.RATINGS) {
            List<Match> found =
                    least(roles.all(role), match -> Math.max(match.fit().group(), 1));
            found = least(found, match -> match.fit().kind() == Fit.Kind.CHOSEN ? Stage.BEFORE : stage(match));
            found = least(found, match -> match.fit().kind() == Fit.Kind.CHOSEN ? 0 : oddness(match.column()));
            found = least(found, match -> match.fit().kind() == Fit.Kind.START ? 1 : 0);
            if (!found.isEmpty()) {
                rivals.put(role, found);
            }
        }
    }

    static List<RatingSet> choose(FmeaHeader header) {
        RatingSets sets = new RatingSets(header);
        sets.requireOneStage();
        return sets.panel().orElseGet(() -> List.of(sets.first()));
    }

    private static <T extends Comparable<T>> List<Match> least(List<Match> matches, Function<Match, T> measure) {
        Optional<T> least = matches.stream().map(measure).min(Comparator.naturalOrder());
        return matches.stream()
                .filter(match -> least.equals(Optional.of(measure.apply(match))))
                .toList();
    }

    /** Numbers on a usual scale come before words, words before other numbers, and those before text. */
    private static int oddness(TableColumn column) {
        if (column.mostly(cell -> RatingCell.number(cell).stream().anyMatch(number -> number >= 1 && number <= 10))) {
            return 0;
        }
        return !SheetRules.holdsRatings(column)
                ? 3
                : column.mostly(cell -> RatingCell.number(cell).isPresent()) ? 2 : 1;
    }

    static Stage stage(Match match) {
        return Stream.concat(Stream.of(match.column().heading()), match.column().groups().stream())
                .map(Stage::of)
                .filter(stage -> stage != Stage.UNSTATED)
                .findFirst()
                .orElse(Stage.UNSTATED);
    }

    private void requireOneStage() {
        List<Match> inferred = rivals.values().stream()
                .map(found -> found.get(0))
                .filter(match -> match.fit().kind() != Fit.Kind.CHOSEN)
                .toList();
        Optional<Match> late =
                inferred.stream().filter(match -> stage(match) == Stage.AFTER).findFirst();
        boolean leavesOne = inferred.stream()
                .anyMatch(match -> stage(match) == Stage.BEFORE
                        || (stage(match) != Stage.AFTER
                                && roles.all(match.fit().role()).stream()
                                        .anyMatch(other -> stage(other) == Stage.AFTER)));
        if (late.isPresent() && leavesOne) {
            throw doubt(
                    "the only " + late.get().fit().role() + ", " + late.get().describe()
                            + ", is from after the actions, and other ratings are from before them",
                    late.get());
        }
    }

    /** What tells a column from the others of its role: part of its heading, or a label above it that does not span them all. */
    private String label(Match match) {
        Fit fit = match.fit();
        if (!fit.qualifier().isEmpty()) {
            return fit.qualifier();
        }
        if (fit.group() > 1 && !fit.isLetter()) {
            return Labels.fold(match.heading());
        }
        return Headings.qualifier(group(match));
    }

    private String group(Match match) {
        return match.column().groups().stream()
                .filter(group -> !requireNonNull(rivals.get(match.fit().role())).stream()
                        .allMatch(other -> other.column().groups().contains(group)))
                .findFirst()
                .orElse("");
    }

    /** Two ratings or more that each have a column under the same labels, with no action between them. */
    private Optional<List<RatingSet>> panel() {
        List<List<Match>> repeated =
                rivals.values().stream().filter(found -> found.size() > 1).toList();
        if (repeated.size() < 2
                || !repeated.stream().allMatch(found -> labelled(found).equals(found))) {
            return Optional.empty();
        }
        List<Match> first = repeated.get(0);
        Set<String> labels = first.stream().map(this::label).collect(Collectors.toSet());
        if (labels.stream().anyMatch(label -> WordTable.HEADINGS.group("severity", label) > 1)) {
            return Optional.empty();
        }
        if (!repeated.stream()
                        .allMatch(found ->
                                labels.equals(found.stream().map(this::label).collect(Collectors.toSet())))
                || labels.stream()
                        .anyMatch(label -> label.matches(
                                "[\\d ]+|.*\\d{4}.*|(?:rev|revision|version|v|round|phase|step) ?\\w{1,2}"))) {
            throw doubt(
                    "the sets of ratings under "
                            + first.stream()
                                    .map(match -> Names.quote(expert(match)))
                                    .collect(Collectors.joining(" and "))
                            + " may be those of several experts, or of several times",
                    first.get(0));
        }
        return Optional.of(first.stream()
                .map(own -> {
                    Map<ColumnRole, List<Match>> columns = new EnumMap<>(ColumnRole.class);
                    rivals.forEach((role, found) -> columns.put(
                            role,
                            found.stream()
                                    .filter(match ->
                                            found.size() == 1 || label(match).equals(label(own)))
                                    .toList()));
                    return new RatingSet(expert(own), columns);
                })
                .toList());
    }

    /** The label as it was written. */
    private String expert(Match match) {
        return Stream.concat(
                        Stream.of(group(match), match.column().heading()),
                        Stream.concat(
                                Labels.asides(match.heading()).stream(),
                                Stream.of(match.heading()
                                        .replaceFirst("^\\p{L}+\\P{L}", "")
                                        .strip())))
                .filter(text -> Headings.qualifier(text).equals(label(match)))
                .findFirst()
                .orElse(label(match));
    }

    private RatingSet first() {
        boolean inSets =
                rivals.values().stream().filter(found -> found.size() > 1).count() > 1;
        Map<ColumnRole, List<Match>> columns = new EnumMap<>(ColumnRole.class);
        rivals.forEach((role, found) -> columns.put(
                role,
                found.get(0).fit().kind() == Fit.Kind.CHOSEN
                        ? found
                        : labelled(
                                inSets
                                        ? found
                                        : least(found, match -> match.fit().weakness()))));
        return new RatingSet("", columns);
    }

    /** The first column, and those after it while each has a label of its own and no action stands between. */
    private List<Match> labelled(List<Match> found) {
        Set<String> labels = new HashSet<>(Set.of(""));
        int from = found.get(0).index();
        List<Match> run = found.stream()
                .takeWhile(match -> labels.add(label(match))
                        && roles.all(ColumnRole.ACTION).stream()
                                .noneMatch(action -> action.index() > from && action.index() < match.index()))
                .toList();
        return run.isEmpty() ? found.subList(0, 1) : run;
    }

    private InvalidInputException doubt(String what, Match example) {
        return new InvalidInputException(header.place() + ": " + what + ". Say which columns to use, as in --column "
                + example.fit().role() + "=" + Row.columnName(example.index()) + ", for each rating");
    }
}

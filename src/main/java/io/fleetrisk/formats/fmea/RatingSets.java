package io.fleetrisk.formats.fmea;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.Stage;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    private final RivalColumns columns;
    private final Map<ColumnRole, List<Match>> rivals = new EnumMap<>(ColumnRole.class);

    private RatingSets(FmeaHeader header) {
        this.header = header;
        roles = header.roles();
        columns = new RivalColumns(header);
        for (ColumnRole role : ColumnRole.RATINGS) {
            List<Match> found = columns.of(role);
            // A set that is the others' average is no expert's.
            found = RivalColumns.least(
                    found,
                    match -> !RivalColumns.isChosen(match)
                            && Stream.concat(
                                            Stream.of(match.fit().qualifier()),
                                            match.column().groups().stream().limit(1))
                                    .anyMatch(label -> label.matches("(?i)average|mean|avg")));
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

    private void requireOneStage() {
        List<Match> inferred = rivals.values().stream()
                .map(found -> found.get(0))
                .filter(match -> match.fit().kind() != Fit.Kind.CHOSEN)
                .toList();
        Optional<Match> late = inferred.stream()
                .filter(match -> RivalColumns.stage(match) == Stage.AFTER)
                .findFirst();
        boolean leavesOne = inferred.stream()
                .anyMatch(match -> RivalColumns.stage(match) == Stage.BEFORE
                        || (RivalColumns.stage(match) != Stage.AFTER
                                && roles.all(match.fit().role()).stream()
                                        .anyMatch(other -> RivalColumns.stage(other) == Stage.AFTER)));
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
        if (labels.stream().anyMatch(RatingSets::isHarm)) {
            return Optional.empty();
        }
        if (!repeated.stream()
                        .allMatch(found ->
                                labels.equals(found.stream().map(this::label).collect(Collectors.toSet())))
                || (labels.stream().noneMatch(RatingSets::isPerson)
                        && (labels.stream().anyMatch(RatingSets::isTime) || onlyFall(repeated)))) {
            throw doubt(
                    "the sets of ratings under "
                            + first.stream()
                                    .map(match -> Names.quote(expert(match)))
                                    .collect(Collectors.joining(" and "))
                            + " may be those of several times. If they are a panel's, put \"Expert\" in their labels",
                    first.get(0));
        }
        return Optional.of(first.stream()
                .map(own -> {
                    Map<ColumnRole, List<Match>> set = new EnumMap<>(ColumnRole.class);
                    rivals.forEach((role, found) -> set.put(
                            role,
                            found.stream()
                                    .filter(match ->
                                            found.size() == 1 || label(match).equals(label(own)))
                                    .toList()));
                    return new RatingSet(expert(own), set);
                })
                .toList());
    }

    private static boolean isPerson(String label) {
        return WordTable.HEADINGS.occursIn("person", label) || label.matches("(?:e|dm|tm) ?\\d{1,2}");
    }

    private static boolean isTime(String label) {
        return label.matches("[\\d ]+|.*\\d{4}.*|(?:rev|revision|version|v|round|phase|step|q) ?\\w{1,2}")
                || WordTable.HEADINGS.has("period", label.replaceAll("\\d", ""))
                || WordTable.HEADINGS.occursIn("stage-of", label);
    }

    private static boolean isHarm(String label) {
        return label.length() > 1 && WordTable.HEADINGS.group("severity", label) > 1;
    }

    /** Whether there are two sets, and the second differs only by lower ratings, as it does after the actions. */
    private boolean onlyFall(List<List<Match>> repeated) {
        return repeated.stream().allMatch(pair -> pair.size() == 2 && !columns.isAbove(pair.get(1), pair.get(0)))
                && repeated.stream().anyMatch(pair -> columns.isAbove(pair.get(0), pair.get(1)));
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
        Map<ColumnRole, List<Match>> set = new EnumMap<>(ColumnRole.class);
        rivals.forEach((role, found) -> {
            List<Match> plain = RivalColumns.least(found, match -> !RivalColumns.isPlain(match));
            boolean split = role == ColumnRole.SEVERITY && !RivalColumns.isPlain(plain.get(0));
            set.put(
                    role,
                    RivalColumns.isChosen(found.get(0))
                            ? found
                            : labelled(
                                    inSets || split
                                            ? plain
                                            : RivalColumns.least(
                                                    plain, match -> match.fit().weakness())));
        });
        requireOneLabel(set);
        requireNoWorseHarm(requireNonNull(set.get(ColumnRole.SEVERITY)).get(0));
        return new RatingSet("", set);
    }

    /** One expert's severity must not go with another's occurrence. */
    private void requireOneLabel(Map<ColumnRole, List<Match>> set) {
        List<Match> picked = set.values().stream()
                .flatMap(List::stream)
                .filter(match -> !RivalColumns.isChosen(match))
                .toList();
        for (Match own : picked) {
            String label = label(own);
            boolean parted = !label.isEmpty()
                    && !isHarm(label)
                    && picked.stream()
                            .map(match -> match.fit().role())
                            .distinct()
                            .map(role -> roles.all(role).stream()
                                    .filter(other -> label(other).equals(label))
                                    .toList())
                            .anyMatch(fellows ->
                                    !fellows.isEmpty() && fellows.stream().noneMatch(picked::contains));
            if (parted) {
                throw doubt("it is not plain which columns of ratings belong together", own);
            }
        }
    }

    /** Beside a plain severity, a kind of harm may be one of its parts, or something else, as the number of people exposed. */
    private void requireNoWorseHarm(Match severity) {
        for (Match other : roles.all(ColumnRole.SEVERITY)) {
            if (RivalColumns.isPlain(severity)
                    && !RivalColumns.isChosen(severity)
                    && !other.fit().isLetter()
                    && Labels.words(other.heading()).stream().anyMatch(RatingSets::isHarm)
                    && RivalColumns.stage(other) == RivalColumns.stage(severity)
                    && RivalColumns.oddness(other.column()) == 0
                    && columns.isAbove(other, severity)) {
                throw doubt(
                        other.describe() + " may be a severity too, and is worse than " + severity.describe()
                                + " in some rows",
                        severity);
            }
        }
    }

    /** The first column, and those after it while each has a label of its own and no action stands between. */
    private List<Match> labelled(List<Match> found) {
        Set<String> labels = new HashSet<>(Set.of(""));
        int from = found.get(0).index();
        List<Match> run = found.stream()
                .takeWhile(match -> labels.add(label(match))
                        && (isPerson(label(match))
                                || roles.all(ColumnRole.ACTION).stream()
                                        .noneMatch(action -> action.index() > from && action.index() < match.index())))
                .toList();
        return run.isEmpty() ? found.subList(0, 1) : run;
    }

    private InvalidInputException doubt(String what, Match example) {
        return new InvalidInputException(header.place() + ": " + what + ". Say which columns to use, as in --column "
                + example.fit().role() + "=" + Row.columnName(example.index()) + ", for each rating");
    }
}

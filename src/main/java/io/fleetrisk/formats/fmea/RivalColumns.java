package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Stage;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.text.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Of the columns that are headed as one rating, finds those that can count. */
final class RivalColumns {
    private final FmeaHeader header;

    RivalColumns(FmeaHeader header) {
        this.header = header;
    }

    /** From left to right. A severity that is split into kinds of harm has a column for each. */
    List<Match> of(ColumnRole role) {
        List<Match> all = header.roles().all(role).stream()
                .filter(match -> !isProduct(match))
                .toList();
        boolean split = role == ColumnRole.SEVERITY && all.stream().noneMatch(RivalColumns::isPlain);
        List<Match> found = least(
                all,
                match -> split && !match.fit().isLetter()
                        ? 1
                        : Math.max(match.fit().group(), 1));
        found = least(found, match -> isChosen(match) ? Stage.BEFORE : stage(match));
        found = least(found, match -> isChosen(match) ? 0 : oddness(match.column()));
        return split ? found : least(found, match -> match.fit().kind() == Fit.Kind.START ? 1 : 0);
    }

    static <T extends Comparable<T>> List<Match> least(List<Match> matches, Function<Match, T> measure) {
        Optional<T> least = matches.stream().map(measure).min(Comparator.naturalOrder());
        return matches.stream()
                .filter(match -> least.equals(Optional.of(measure.apply(match))))
                .toList();
    }

    static boolean isChosen(Match match) {
        return match.fit().kind() == Fit.Kind.CHOSEN;
    }

    /** Whether its heading names the rating and nothing more. */
    static boolean isPlain(Match match) {
        return match.fit().group() < 2 && match.fit().qualifier().isEmpty();
    }

    static Stage stage(Match match) {
        return Stream.concat(Stream.of(match.column().heading()), match.column().groups().stream())
                .map(Stage::of)
                .filter(stage -> stage != Stage.UNSTATED)
                .findFirst()
                .orElse(Stage.UNSTATED);
    }

    /** Numbers on a usual scale come before words, words before other numbers, and those before text. */
    static int oddness(TableColumn column) {
        if (column.mostly(cell -> RatingCell.number(cell).stream().anyMatch(number -> number >= 1 && number <= 10))) {
            return 0;
        }
        return !SheetRules.holdsRatings(column)
                ? 3
                : column.mostly(cell -> RatingCell.number(cell).isPresent()) ? 2 : 1;
    }

    /** Some registers call impact times likelihood the severity. */
    private boolean isProduct(Match match) {
        return match.fit().role() == ColumnRole.SEVERITY
                && !isChosen(match)
                && isPlain(match)
                && match.column().sample().size() > 1
                && header.roles().all(ColumnRole.SEVERITY).stream()
                        .filter(impact -> impact.index() < match.index() && isAbove(match, impact))
                        .anyMatch(impact -> header.roles().all(ColumnRole.OCCURRENCE).stream()
                                .filter(likelihood -> likelihood.index() < match.index())
                                .anyMatch(likelihood -> header.body().stream()
                                        .filter(row -> number(row, match) > 0)
                                        .allMatch(row ->
                                                number(row, match) == number(row, impact) * number(row, likelihood))));
    }

    /** Whether some row has a larger number in the one column than in the other. */
    boolean isAbove(Match one, Match other) {
        return header.body().stream().anyMatch(row -> number(row, one) > number(row, other));
    }

    private static double number(Row row, Match match) {
        return RatingCell.number(row.cell(match.index())).orElse(Double.NaN);
    }
}

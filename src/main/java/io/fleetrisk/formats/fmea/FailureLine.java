package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A line of an FMEA sheet, with its merged cells filled in. */
final class FailureLine {
    private final FmeaLayout layout;
    private final Row row;
    /** For each column whose value is that of a merged cell, the row where that starts. */
    private final Map<Integer, Row> sources = new HashMap<>();

    private boolean borrowsARating;

    /** Takes its blanks from a workbook's merged ranges, and then from the line above. */
    FailureLine(FmeaLayout layout, Row row, @Nullable FailureLine above) {
        this.layout = layout;
        this.row = row;
        Sheet sheet = layout.header().sheet();
        for (TableColumn column : layout.header().roles().columns()) {
            Row origin = sheet.origin(row, column.index());
            if (origin.line() < row.line()
                    && origin.line() >= layout.header().body().get(0).line()) {
                sources.put(column.index(), origin);
            }
        }
        if (above != null) {
            inherit(above);
        }
    }

    /** A blank is a merged cell only within one failure mode, and a blank rating only if what it rates is merged too. */
    private void inherit(FailureLine above) {
        boolean sameMode = isSame(ColumnRole.ITEM, above)
                && (text(ColumnRole.MODE).isEmpty()
                        || (text(ColumnRole.MODE).equals(above.text(ColumnRole.MODE)) && layout.has(ColumnRole.CAUSE)));
        List<Match> ratings = layout.ratings()
                .filter(match -> sameMode
                        && text(match.index()).isEmpty()
                        && isSame(ColumnRole.EXPERT, above)
                        && ratesTheSame(match.fit().role(), above))
                .toList();
        // A new system has new components, so an item is merged only while those to its left are.
        List<Match> items = layout.all(ColumnRole.ITEM).stream()
                .takeWhile(match -> isSame(match, above))
                .toList();
        Stream.of(
                        ratings.stream(),
                        items.stream(),
                        layout.all(ColumnRole.EXPERT).stream(),
                        Stream.of(
                                        ColumnRole.MODE,
                                        ColumnRole.ID,
                                        ColumnRole.EFFECT,
                                        ColumnRole.CAUSE,
                                        ColumnRole.CONTROLS)
                                .filter(role -> sameMode)
                                .flatMap(role -> layout.all(role).stream()))
                .flatMap(part -> part)
                .map(Match::index)
                .filter(column -> text(column).isEmpty())
                .forEach(column -> sources.put(column, above.source(column)));
        borrowsARating = ratings.stream().anyMatch(match -> !text(match.index()).isEmpty());
    }

    private boolean ratesTheSame(ColumnRole rating, FailureLine above) {
        return rating == ColumnRole.SEVERITY
                ? isSame(ColumnRole.EFFECT, above)
                : isSame(ColumnRole.CAUSE, above)
                        && (rating == ColumnRole.OCCURRENCE || isSame(ColumnRole.CONTROLS, above));
    }

    private boolean isSame(ColumnRole role, FailureLine above) {
        return layout.all(role).stream().allMatch(match -> isSame(match, above));
    }

    private boolean isSame(Match match, FailureLine above) {
        return text(match.index()).isEmpty() || text(match.index()).equals(above.text(match.index()));
    }

    Row row() {
        return row;
    }

    /** Whether a blank rating was taken for a merged cell, which the file does not say that it is. */
    boolean borrowsARating() {
        return borrowsARating;
    }

    Row source(int column) {
        return sources.getOrDefault(column, row);
    }

    String text(int column) {
        return Labels.oneLine(source(column).cell(column));
    }

    String text(ColumnRole role) {
        return text(layout.column(role));
    }

    /** What the columns of a role hold, from left to right. */
    List<String> texts(ColumnRole role) {
        return layout.all(role).stream()
                .map(match -> text(match.index()))
                .filter(text -> !Numbers.isMissing(text))
                .distinct()
                .toList();
    }

    /** The smallest item that it names in words, or nothing. */
    String equipment() {
        return layout.all(ColumnRole.ITEM).stream()
                .sorted(Comparator.comparingInt(match -> match.fit().weakness()))
                .map(match -> text(match.index()))
                .filter(text -> !Numbers.isMissing(text) && text.codePoints().anyMatch(Character::isLetter))
                .findFirst()
                .orElse("");
    }

    /** The failure mode. A new item with none goes by its own name. */
    String failure() {
        return text(ColumnRole.MODE).isEmpty() ? equipment() : text(ColumnRole.MODE);
    }

    /** What is equal among the lines on which several experts rate one failure. */
    List<Object> subject() {
        return List.of(failure(), texts(ColumnRole.ITEM), text(ColumnRole.EFFECT), text(ColumnRole.CAUSE));
    }
}

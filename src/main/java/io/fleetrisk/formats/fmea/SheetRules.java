package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.TableColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the columns of an FMEA sheet must hold. {@code Detection} may head a text or a rating, and so may {@code Consequence}. */
final class SheetRules implements ColumnRoles.Rules {
    private final Map<String, List<Fit>> known = new HashMap<>();

    @Override
    public Set<ColumnRole> roles() {
        return ColumnRole.OF_SHEETS;
    }

    @Override
    public List<Fit> fits(String heading) {
        return known.computeIfAbsent(heading, Headings::inSheet);
    }

    /** A column that is surely a rating stays one whatever it holds, so that its faults are named. */
    @Override
    public boolean allows(Fit fit, TableColumn column) {
        // Under "Severity", P is for people.
        if (fit.isLetter()
                && column.groups().stream()
                        .limit(1)
                        .flatMap(group -> fits(group).stream())
                        .anyMatch(above -> above.role().isRating()
                                && above.role() != fit.role()
                                && above.kind() == Fit.Kind.WHOLE)) {
            return false;
        }
        return switch (fit.role()) {
            case SEVERITY, OCCURRENCE ->
                fit.isSure()
                        || holdsRatings(column)
                        || (column.sample().isEmpty() && fit.kind() == Fit.Kind.WHOLE && fit.group() < 2);
            case DETECTION ->
                holdsRatings(column)
                        || (fit.isSure()
                                && (fit.isLetter()
                                        || rated(column).isEmpty()
                                        || column.sample().stream().anyMatch(RatingCell::isPlainRating)));
            case MODE -> fit.isSure() || !column.mostly(RatingCell::isPlainRating);
            case EFFECT, CAUSE, CONTROLS, ACTION -> !column.mostly(RatingCell::isBareRating);
            case RPN -> fit.isSure() || column.sample().isEmpty() || holdsRatings(column);
            case ID, EXPERT -> fit.kind() == Fit.Kind.WHOLE;
            default -> true;
        };
    }

    static boolean holdsRatings(TableColumn column) {
        List<String> rated = rated(column);
        return !rated.isEmpty()
                && 2 * rated.stream().filter(RatingCell::mayBeRating).count() >= rated.size();
    }

    private static List<String> rated(TableColumn column) {
        return column.sample().stream()
                .filter(cell -> !RatingCell.isUnrated(cell))
                .toList();
    }
}

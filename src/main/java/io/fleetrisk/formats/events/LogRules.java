package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.columns.Headings;
import io.fleetrisk.formats.columns.QualityCode;
import io.fleetrisk.formats.columns.TableColumn;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Units;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the columns of a sensor log must hold. */
record LogRules(int timeColumn, Predicate<String> isModelled) implements ColumnRoles.Rules {
    private static final Pattern ZONE = Pattern.compile("(?i)(?:utc|gmt)(?: ?([+-]\\d\\d?)(?::?(\\d\\d))?)?");
    /** What a spreadsheet or a data frame adds to a heading that repeats. */
    private static final Pattern REPEAT = Pattern.compile("[ ._]?\\d{1,3}$");

    static boolean namesTime(String heading) {
        return lookUp(heading).stream().anyMatch(fit -> fit.role() == ColumnRole.TIME || fit.role() == ColumnRole.DATE);
    }

    private static List<Fit> lookUp(String heading) {
        if (heading.length() > Limits.ID_LENGTH) {
            return List.of();
        }
        String zoneless = ZONE.matcher(heading).replaceAll("");
        return Headings.inLog(
                zoneless.length() < heading.length()
                                && Labels.fold(Labels.withoutAsides(zoneless)).isEmpty()
                        ? "time"
                        : zoneless);
    }

    /** The zone that a heading such as "Time (UTC)" states. */
    static @Nullable ZoneId zoneOf(String heading) {
        Matcher zone = ZONE.matcher(heading);
        if (!zone.find()) {
            return null;
        }
        int hours = zone.group(1) == null ? 0 : Math.abs(Integer.parseInt(zone.group(1)));
        return ReadOptions.zone((zone.group().contains("-") ? "-" : "+") + (hours < 10 ? "0" : "") + hours + ":"
                + (zone.group(2) == null ? "00" : zone.group(2)));
    }

    @Override
    public Set<ColumnRole> roles() {
        return ColumnRole.OF_LOGS;
    }

    @Override
    public List<Fit> fits(String heading) {
        List<Fit> fits = lookUp(heading);
        return !fits.isEmpty()
                ? fits
                : lookUp(REPEAT.matcher(heading).replaceFirst("")).stream()
                        .filter(fit -> Set.of(ColumnRole.TIME, ColumnRole.QUALITY, ColumnRole.UNIT)
                                .contains(fit.role()))
                        .map(Fit::weakened)
                        .toList();
    }

    /** A weaker heading may be a signal's name. */
    @Override
    public boolean allows(Fit fit, TableColumn column) {
        if (column.index() == timeColumn && fit.role() != ColumnRole.TIME && fit.role() != ColumnRole.DATE) {
            return false;
        }
        if (fit.isSure() && !Set.of(ColumnRole.VALID, ColumnRole.STATUS).contains(fit.role())) {
            return true;
        }
        return !isModelled.test(column.heading())
                && switch (fit.role()) {
                    case TIME -> column.index() == timeColumn || holdsTimes(column);

                    case VALID -> fit.isSure() || column.mostly(cell -> cell.matches("(?i)true|false|[01]"));
                    case SIGNAL ->
                        !column.mostly(cell -> Numbers.POINT
                                        .tryParse(cell.replace(',', '.'))
                                        .isPresent())
                                || fit.group() < 2;
                    case QUALITY -> !column.heading().matches(".*\\d") || column.mostly(LogRules::isCode);
                    default -> true;
                };
    }

    @Override
    public Optional<ColumnRole> shownBy(TableColumn column) {
        if (column.index() == timeColumn) {
            return Optional.of(ColumnRole.TIME);
        } else if (isModelled.test(column.heading())) {
            return Optional.empty();
        } else if (column.heading().matches("(?i)time(?:stamp)?[ _.].+") && column.mostly(Timestamps::looksLikeOne)) {
            return Optional.of(ColumnRole.TIME);
        }
        return column.mostly(Units::isKnown) && column.sample().stream().anyMatch(cell -> cell.length() > 1)
                ? Optional.of(ColumnRole.UNIT)
                : Optional.of(ColumnRole.STATUS)
                        .filter(role -> column.mostly(cell -> cell.matches("(?i)(?:good|bad|uncertain).*")));
    }

    static boolean holdsTimes(TableColumn column) {
        return column.mostly(cell -> Timestamps.looksLikeOne(cell) || cell.matches("\\d\\d?:\\d\\d.*"));
    }

    static boolean isCode(String cell) {
        long number = QualityCode.number(cell);
        return number == 0
                || QualityCode.isClassicGood(number)
                || QualityCode.isGoodWord(cell)
                || QualityCode.isBad(cell);
    }
}

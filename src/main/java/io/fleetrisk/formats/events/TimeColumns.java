package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.columns.ColumnRoles;
import io.fleetrisk.formats.columns.ColumnRoles.Match;
import io.fleetrisk.formats.columns.Fit;
import io.fleetrisk.formats.text.Row;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a time stands in a row: in one column, or in a date and a time of day. An absent column is -1.
 *
 * @param zone that which the heading states
 */
record TimeColumns(int date, int time, @Nullable ZoneId zone) {
    /** Some spreadsheets give a time of day the date of their epoch. */
    private static final Pattern EPOCH_DAY = Pattern.compile("^(?:1899|190[04])-\\d\\d-\\d\\dT");

    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(?::00)?$");

    /** The times of a log, from left to right. Neighbours are one time, and so are all if only one states its zone. */
    static List<TimeColumns> of(ColumnRoles roles, int found) {
        List<Match> all = Stream.concat(roles.all(ColumnRole.DATE).stream(), roles.all(ColumnRole.TIME).stream())
                .sorted(Comparator.comparingInt(Match::index))
                .toList();
        List<List<Match>> runs = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            if (i == 0 || all.get(i).index() > all.get(i - 1).index() + 1) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(all.get(i));
        }
        List<TimeColumns> each = runs.stream()
                .filter(run -> run.stream()
                        .anyMatch(
                                match -> match.fit().role() == ColumnRole.TIME && LogRules.holdsTimes(match.column())))
                .map(run -> one(run, found))
                .toList();
        boolean several = each.size() > 1
                && each.stream().filter(times -> times.zone != null).count() != 1
                && each.stream().map(times -> times.date < 0).distinct().count() == 1;
        return several ? each : List.of(one(all, found));
    }

    /** One time of all these columns. */
    static TimeColumns one(List<Match> columns, int found) {
        Comparator<Match> best = Comparator.<Match, Boolean>comparing(
                        match -> match.fit().kind() != Fit.Kind.CHOSEN)
                .thenComparing(match -> LogRules.zoneOf(match.heading()) == null)
                .thenComparing(match -> match.index() != found);
        Optional<Match> date = columns.stream()
                .filter(match -> match.fit().role() == ColumnRole.DATE)
                .min(best);
        Optional<Match> time = columns.stream()
                .filter(match -> match.fit().role() == ColumnRole.TIME)
                .min(best);
        return new TimeColumns(
                date.map(Match::index).orElse(-1),
                time.map(Match::index).orElse(-1),
                time.or(() -> date)
                        .map(match -> LogRules.zoneOf(match.heading()))
                        .orElse(null));
    }

    /** Its place among the columns. */
    int index() {
        return Math.max(date, time);
    }

    String text(Row row) {
        String day = row.cell(date);
        if (time < 0) {
            return day;
        }
        String clock = EPOCH_DAY.matcher(row.cell(time)).replaceFirst("");
        return day.isEmpty() || clock.isEmpty() || Timestamps.looksLikeOne(clock)
                ? clock
                : MIDNIGHT.matcher(day).replaceFirst("") + " " + clock;
    }
}

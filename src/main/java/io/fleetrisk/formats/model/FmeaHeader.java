package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of an FMEA sheet, whose header may stand under a title block and run over several rows. */
final class FmeaHeader {
    private static final int TALLEST = 4;
    private static final int WIDEST = 200;
    private static final List<FmeaColumn> NEEDED =
            List.of(FmeaColumn.MODE, FmeaColumn.SEVERITY, FmeaColumn.OCCURRENCE, FmeaColumn.DETECTION);
    private static final Pattern AFTER_ACTION = Pattern.compile("(?i)\\b(?:revised|residual|after|new|post|target)\\b");
    private static final Pattern SCALE = Pattern.compile("\\b1 ?(?:-|\u2013|to|\\.\\.) ?(\\d{1,3})\\b");

    private record Match(int column, String heading, int fit) {}

    private final Sheet sheet;
    private final int last;
    private final int width;
    private final Map<FmeaColumn, List<Match>> matches = new EnumMap<>(FmeaColumn.class);

    /** Takes the rows down to the one at index {@code last} for the header. */
    private FmeaHeader(Sheet sheet, int last) {
        this.sheet = sheet;
        this.last = last;
        List<Row> stack = sheet.rows().subList(Math.max(0, last + 1 - TALLEST), last + 1);
        width = stack.stream().mapToInt(Row::width).max().orElse(0);
        for (FmeaColumn kind : FmeaColumn.values()) {
            boolean isRating = FmeaColumn.RATINGS.contains(kind);
            // 'Detection' may head both a text and a rating, and 'Consequence' both an effect and a severity.
            Comparator<Match> best = Comparator.<Match, Boolean>comparing(
                            match -> isRating && !holdsNumbers(match.column()))
                    .thenComparing(
                            match -> AFTER_ACTION.matcher(match.heading()).find())
                    .thenComparingInt(Match::fit);
            matches.put(
                    kind,
                    IntStream.range(0, Math.min(width, WIDEST))
                            .boxed()
                            .flatMap(column -> match(kind, stack, column).stream())
                            .sorted(best)
                            .toList());
        }
    }

    /** The sheet's header if it has one, or else the rows that come nearest. */
    static FmeaHeader find(Sheet sheet) {
        FmeaHeader best = new FmeaHeader(sheet, 0);
        for (int last = 1; last < Math.min(sheet.rows().size(), Header.DEPTH); last++) {
            if (best.missing().isEmpty() && best.ratings(sheet.rows().get(last)).anyMatch(FmeaHeader::isNumber)) {
                break;
            }
            FmeaHeader next = new FmeaHeader(sheet, last);
            boolean continues = next.missing().isEmpty() && best.last == last - 1 && best.isContinuedBy(next);
            // A legend of the three scales may stand above the header.
            boolean replaces = next.missing().isEmpty() && next.endsInHeadings();
            if (next.missing().size() < best.missing().size() || continues || replaces) {
                best = next;
            }
        }
        return best;
    }

    private boolean endsInHeadings() {
        Row row = sheet.rows().get(last);
        return FmeaColumn.RATINGS.stream()
                .allMatch(kind -> kind.fit(row.cell(column(kind))).isPresent());
    }

    private boolean isContinuedBy(FmeaHeader next) {
        return NEEDED.stream().allMatch(kind -> next.column(kind) == column(kind));
    }

    /** A column's heading is its cells from some row of the stack down to the last. */
    private static Optional<Match> match(FmeaColumn kind, List<Row> stack, int column) {
        return IntStream.range(0, stack.size())
                .mapToObj(from -> stack.subList(from, stack.size()).stream()
                        .map(row -> row.cell(column))
                        .collect(Collectors.joining(" ")))
                .filter(heading -> heading.length() <= Limits.TEXT_LENGTH)
                .map(heading -> Labels.oneLine(heading).strip())
                .flatMap(heading -> kind.fit(heading).stream().mapToObj(fit -> new Match(column, heading, fit)))
                .min(Comparator.comparingInt(Match::fit));
    }

    private boolean holdsNumbers(int column) {
        return body().stream().limit(Header.DEPTH).anyMatch(row -> isNumber(row.cell(column)));
    }

    private static boolean isNumber(String text) {
        return Numbers.POINT.tryParse(text).isPresent();
    }

    /** The needed columns that it lacks. */
    List<FmeaColumn> missing() {
        return NEEDED.stream().filter(kind -> column(kind) < 0).toList();
    }

    Sheet sheet() {
        return sheet;
    }

    String place() {
        return sheet.place(sheet.rows().get(last));
    }

    List<Row> body() {
        return sheet.rows().subList(last + 1, sheet.rows().size());
    }

    /** The column, or -1. */
    int column(FmeaColumn kind) {
        return candidates(kind).stream().mapToInt(Match::column).findFirst().orElse(-1);
    }

    Stream<String> ratings(Row row) {
        return FmeaColumn.RATINGS.stream().map(kind -> row.cell(column(kind)));
    }

    /** A remark may stand beside the table, but a number there is a rating that an unquoted 3,5 pushed out. */
    void requireUnshifted(Row row) {
        if (sheet.delimiter() == ',' && isNumber(row.cell(width))) {
            Header.requireWithin(sheet, row, width);
        }
    }

    /** Whether a row repeats part of the header, as happens at the top of each printed page. */
    boolean isRepeat(Row row) {
        return sheet.rows().subList(0, last + 1).stream()
                .anyMatch(own -> own.cells().equals(row.cells()));
    }

    private List<Match> candidates(FmeaColumn kind) {
        return matches.getOrDefault(kind, List.of());
    }

    /** Throws if a heading states a scale other than 1 to 10, on which every rating would be misread. */
    void requireUsualScale() {
        for (FmeaColumn kind : FmeaColumn.RATINGS) {
            String heading = candidates(kind).get(0).heading();
            Matcher scale = SCALE.matcher(heading);
            if (scale.find() && !scale.group(1).equals("10")) {
                throw new InvalidInputException(place() + ": " + Names.quote(heading)
                        + " is not on the scale of 1 to 10; give the criterion its own terms in an assessment.yaml");
            }
        }
    }

    /** Such as {@code severity 'S' (column E)}, with the rival columns that were passed over. */
    String describe(FmeaColumn kind) {
        Match used = candidates(kind).get(0);
        String rivals = candidates(kind).stream()
                .skip(1)
                .filter(match -> FmeaColumn.RATINGS.contains(kind) && holdsNumbers(match.column()))
                .map(match -> ", not " + Row.columnName(match.column()))
                .collect(Collectors.joining());
        return kind + " " + Names.quote(used.heading()) + " (column " + Row.columnName(used.column()) + rivals + ")";
    }
}

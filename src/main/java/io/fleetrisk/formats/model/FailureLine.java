package io.fleetrisk.formats.model;

import static io.fleetrisk.formats.model.FmeaColumn.CAUSE;
import static io.fleetrisk.formats.model.FmeaColumn.EFFECT;
import static io.fleetrisk.formats.model.FmeaColumn.EXPERT;
import static io.fleetrisk.formats.model.FmeaColumn.ID;
import static io.fleetrisk.formats.model.FmeaColumn.ITEM;
import static io.fleetrisk.formats.model.FmeaColumn.MODE;

import io.fleetrisk.formats.text.Row;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line of an FMEA sheet, with its merged cells filled in.
 *
 * @param sources for each column, the row in which its value stands: this one, or the one where a merged cell starts
 */
record FailureLine(FmeaHeader header, Row row, Map<FmeaColumn, Row> sources) {
    private static final Pattern SUMMARY = Pattern.compile("(?:grand)?totals?(?:rpn)?|sum|average|mean|max(?:imum)?");

    /** The lines that name a failure mode or carry on the one above. */
    static List<FailureLine> readAll(FmeaHeader header, Consumer<String> notes) {
        List<FailureLine> lines = new ArrayList<>();
        int most = Limits.HAZARDS * (header.column(EXPERT) < 0 ? 1 : Limits.EXPERTS);
        FailureLine above = null;
        for (Row row : header.body()) {
            boolean isRated = header.ratings(row).anyMatch(cell -> !cell.isEmpty());
            boolean hasMode = !row.cell(header.column(MODE)).isEmpty();
            if (header.isRepeat(row) || (Header.isComment(row) && !isRated)) {
                continue;
            }
            if (SUMMARY.matcher(Labels.fold(row.filled().get(0))).matches()) {
                notes.accept(header.sheet().place(row) + ": skipped the summary row");
            } else if (hasMode || isRated) {
                header.requireUnshifted(row);
                if (lines.size() == most) {
                    throw new InvalidInputException(header.sheet().place(row) + ": the sheet passes the limit of "
                            + Limits.HAZARDS + " failure modes; split it by system");
                }
                above = of(header, row, above);
                lines.add(above);
            } else if (!row.cell(header.column(CAUSE)).isEmpty() || row.filled().size() == 1) {
                notes.accept(header.sheet().place(row) + ": skipped, as it has no failure mode and no rating");
            }
        }
        List<Long> filled = lines.stream()
                .filter(FailureLine::borrowsARating)
                .map(line -> line.row.line())
                .toList();
        if (!filled.isEmpty()) {
            notes.accept(header.sheet().name()
                    + ": took blank ratings for merged cells, and filled them from above, on lines " + filled);
        }
        return lines;
    }

    private boolean borrowsARating() {
        return FmeaColumn.RATINGS.stream()
                .anyMatch(kind -> sources.containsKey(kind) && !text(kind).isEmpty());
    }

    private static FailureLine of(FmeaHeader header, Row row, @Nullable FailureLine above) {
        FailureLine line = new FailureLine(header, row, new EnumMap<>(FmeaColumn.class));
        if (above != null) {
            line.inherit(above);
        }
        if (line.text(MODE).isEmpty()) {
            throw new InvalidInputException(header.sheet().place(row) + ": the row has ratings but no failure mode");
        }
        return line;
    }

    /** A blank is a merged cell only within one failure mode, and a blank rating only if what it rates is merged too. */
    private void inherit(FailureLine above) {
        boolean sameItem = isSame(ITEM, above);
        boolean sameMode =
                text(MODE).isEmpty() || (sameItem && text(MODE).equals(above.text(MODE)) && header.column(CAUSE) >= 0);
        List<FmeaColumn> merged = new ArrayList<>(List.of(ITEM, EXPERT));
        if (sameMode) {
            merged.addAll(List.of(MODE, ID, EFFECT, CAUSE, FmeaColumn.CONTROL));
            for (FmeaColumn rating : FmeaColumn.RATINGS) {
                if (isSame(rating.subject(), above)
                        && (rating == FmeaColumn.SEVERITY || isSame(CAUSE, above))
                        && isSame(EXPERT, above)) {
                    merged.add(rating);
                }
            }
        }
        merged.stream()
                .filter(kind -> text(kind).isEmpty())
                .toList()
                .forEach(kind -> sources.put(kind, above.source(kind)));
    }

    private boolean isSame(FmeaColumn kind, FailureLine above) {
        return text(kind).isEmpty() || text(kind).equals(above.text(kind));
    }

    Row source(FmeaColumn kind) {
        return sources.getOrDefault(kind, row);
    }

    String text(FmeaColumn kind) {
        return Labels.oneLine(source(kind).cell(header.column(kind)));
    }

    /** What is equal among the lines on which several experts rate one failure. */
    List<String> subject() {
        return Stream.of(ITEM, MODE, EFFECT, CAUSE).map(this::text).toList();
    }
}

package io.fleetrisk.formats.model;

import static io.fleetrisk.formats.model.FmeaColumn.CAUSE;
import static io.fleetrisk.formats.model.FmeaColumn.EFFECT;
import static io.fleetrisk.formats.model.FmeaColumn.EXPERT;
import static io.fleetrisk.formats.model.FmeaColumn.ID;
import static io.fleetrisk.formats.model.FmeaColumn.ITEM;
import static io.fleetrisk.formats.model.FmeaColumn.MODE;
import static io.fleetrisk.formats.model.FmeaColumn.RPN;

import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an ordinary FMEA sheet, with no YAML, as an {@code if-fmea} assessment. Each line is a hazard. */
public final class FmeaSheet {
    private static final String TEAM = "team";
    private static final List<Criterion> CRITERIA = List.of(
            new Criterion("O", "Occurrence", null, true, false, false, List.of()),
            new Criterion("S", "Severity", null, false, false, false, List.of()),
            new Criterion("D", "Detection", null, false, false, false, List.of()));

    private final FmeaHeader header;
    private final Consumer<String> notes;
    private final List<FailureLine> lines;

    private FmeaSheet(FmeaHeader header, Consumer<String> notes) {
        this.header = header;
        this.notes = notes;
        header.requireUsualScale();
        notes.accept(header.place() + ": using "
                + Stream.of(List.of(MODE), FmeaColumn.RATINGS, List.of(ID, EXPERT))
                        .flatMap(List::stream)
                        .filter(kind -> header.column(kind) >= 0)
                        .map(header::describe)
                        .collect(Collectors.joining(", ")));
        lines = FailureLine.readAll(header, notes);
    }

    /**
     * Reads a CSV, TSV or xlsx file. The assessment takes the file's name.
     *
     * @param title the workbook's sheet to read; if absent, the first that is an FMEA sheet
     * @param notes is told which columns were used, and what was skipped
     */
    public static Assessment read(Path file, @Nullable String title, Consumer<String> notes) {
        List<FmeaHeader> headers = choose(file, Sheet.readAll(file, notes), title).stream()
                .map(FmeaHeader::find)
                .sorted(Comparator.comparingInt(header -> header.missing().size()))
                .toList();
        FmeaHeader header = headers.get(0);
        if (!header.missing().isEmpty()) {
            throw new InvalidInputException(header.place() + ": no column for "
                    + header.missing().stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + "; an FMEA sheet has the headings failure mode, severity (S), occurrence (O) and detection (D),"
                    + " and any other worksheet needs a folder with an assessment.yaml");
        }
        headers.stream()
                .skip(1)
                .filter(other -> other.missing().isEmpty())
                .forEach(other ->
                        notes.accept(other.sheet().name() + ": another FMEA sheet, not read; choose it with --sheet"));
        return new FmeaSheet(header, notes)
                .assessment(Labels.toId(Folder.name(file).replaceFirst("\\.\\w+$", ""), "fmea"));
    }

    private static List<Sheet> choose(Path file, List<Sheet> sheets, @Nullable String title) {
        if (sheets.isEmpty()) {
            throw new InvalidInputException(file + ": the file is empty");
        }
        List<Sheet> chosen = sheets.stream()
                .filter(sheet -> title == null || sheet.title().equalsIgnoreCase(title))
                .toList();
        if (chosen.isEmpty()) {
            List<String> titles = sheets.stream()
                    .map(sheet -> Names.printable(sheet.title()))
                    .filter(name -> !name.isEmpty())
                    .toList();
            throw new InvalidInputException(file + ": " + Names.unknown("sheet", String.valueOf(title), titles));
        }
        return chosen;
    }

    private Assessment assessment(String id) {
        List<List<FailureLine>> failures = failures();
        Assessment bare;
        try {
            List<Expert> experts = lines.stream()
                    .map(FmeaSheet::expert)
                    .distinct()
                    .map(Expert::of)
                    .toList();
            bare = Assessment.of(
                    id,
                    "if-fmea",
                    CRITERIA,
                    experts,
                    hazards(failures.stream().map(group -> group.get(0)).toList()),
                    List.of());
        } catch (InvalidInputException e) {
            throw e.at(header.sheet().name());
        }
        JudgementBook book = new JudgementBook(bare);
        for (int i = 0; i < failures.size(); i++) {
            for (FailureLine line : failures.get(i)) {
                rate(line, bare.hazards().get(i).id(), book);
            }
        }
        if (book.judgements().isEmpty()) {
            throw new InvalidInputException(header.place() + ": no ratings stand under this header");
        }
        return bare.withJudgements(book.judgements());
    }

    /** The lines of each hazard: one, or one for each expert. */
    private List<List<FailureLine>> failures() {
        if (lines.isEmpty()) {
            throw new InvalidInputException(header.place() + ": no failure modes stand under this header");
        }
        return header.column(EXPERT) < 0
                ? lines.stream().map(List::of).toList()
                : List.copyOf(lines.stream()
                        .collect(Collectors.groupingBy(FailureLine::subject, LinkedHashMap::new, Collectors.toList()))
                        .values());
    }

    private static String expert(FailureLine line) {
        return Labels.toId(line.text(EXPERT), TEAM);
    }

    private static List<Hazard> hazards(List<FailureLine> failures) {
        Map<String, List<FailureLine>> byMode =
                failures.stream().collect(Collectors.groupingBy(line -> line.text(MODE)));

        Set<String> taken = new HashSet<>();
        List<Hazard> hazards = new ArrayList<>();
        for (FailureLine line : failures) {
            String wanted = Labels.toId(line.text(ID).replace(',', '.'), "FM" + (hazards.size() + 1));
            String id = wanted;
            for (int repeat = 2; !taken.add(id); repeat++) {
                id = wanted + "-" + repeat;
            }
            hazards.add(Hazard.of(id, name(line, byMode.getOrDefault(line.text(MODE), List.of()))));
        }
        return hazards;
    }

    /** The failure mode, with whatever tells it from its namesakes. */
    private static String name(FailureLine line, List<FailureLine> namesakes) {
        String details = Stream.of(ITEM, CAUSE, EFFECT)
                .filter(kind -> !line.text(kind).isEmpty()
                        && namesakes.stream()
                                .limit(Limits.HAZARDS)
                                .anyMatch(other -> !other.text(kind).equals(line.text(kind))))
                .map(line::text)
                .collect(Collectors.joining("; "));
        String name = line.text(MODE) + (details.isEmpty() ? "" : " (" + details + ")");
        return name.length() <= Limits.TEXT_LENGTH
                ? name
                : name.substring(0, name.offsetByCodePoints(Limits.TEXT_LENGTH - 2, -1)) + "…";
    }

    private void rate(FailureLine line, String hazard, JudgementBook book) {
        for (FmeaColumn kind : FmeaColumn.RATINGS) {
            book.add(
                    new Cell.Rating(expert(line), hazard, kind.criterion()),
                    header.sheet(),
                    line.source(kind),
                    header.column(kind));
        }
        double product = FmeaColumn.RATINGS.stream()
                .mapToDouble(kind -> number(line.text(kind)))
                .reduce(1, (a, b) -> a * b);
        // A stated RPN is a checksum on the three ratings.
        if (Math.abs(number(line.text(RPN)) - product) >= 1) {
            notes.accept(header.sheet().place(line.row()) + ": the RPN is " + Names.quote(line.text(RPN))
                    + ", but S × O × D is " + Numbers.format(product) + "; the ratings were used");
        }
    }

    private static double number(String text) {
        return Numbers.POINT.tryParse(text.replace(',', '.')).orElse(Double.NaN);
    }
}

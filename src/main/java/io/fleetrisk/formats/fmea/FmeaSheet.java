package io.fleetrisk.formats.fmea;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.fmea.RatingSets.RatingSet;
import io.fleetrisk.formats.model.JudgementBook;
import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Quantities;
import java.nio.file.Path;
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

/** Reads an ordinary FMEA sheet or risk register, with no YAML, as an {@code if-fmea} assessment. Each line is a hazard. */
public final class FmeaSheet {
    private static final String TEAM = "team";

    private final FmeaLayout layout;
    private final FmeaHeader header;
    private final Consumer<String> notes;
    private final List<FailureLine> lines;
    private final SheetRatings ratings;
    private final Map<String, Expert> experts = new LinkedHashMap<>();

    private FmeaSheet(FmeaHeader header, SheetOptions options, Consumer<String> notes) {
        this.header = header;
        this.notes = notes;
        layout = new FmeaLayout(header, options.columns(), notes);
        lines = FailureLines.read(layout, notes);
        if (lines.isEmpty()) {
            throw new InvalidInputException(header.place() + ": no failure modes stand under this header");
        }
        ratings = new SheetRatings(layout, lines, options.scales(), notes);
    }

    /**
     * Reads a text table or a workbook. The assessment takes the file's name.
     *
     * @param notes is told which columns were used, and what was skipped
     */
    public static Register read(Path file, SheetOptions options, Consumer<String> notes) {
        List<FmeaHeader> headers =
                choose(file, Sheet.readAll(file, new Decoding(options.encoding(), notes)), options.title()).stream()
                        .map(sheet -> FmeaHeader.find(sheet, options.columns()))
                        .sorted(Comparator.comparingInt(FmeaHeader::lacks))
                        .toList();
        headers.stream()
                .skip(1)
                .filter(FmeaHeader::isWhole)
                .forEach(other ->
                        notes.accept(other.sheet().name() + ": another FMEA sheet, not read; choose it with --sheet"));
        return new FmeaSheet(headers.get(0), options, notes)
                .register(Labels.toId(String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", ""), "fmea"));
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

    private Register register(String id) {
        List<List<FailureLine>> failures = !layout.has(ColumnRole.EXPERT)
                ? lines.stream().map(List::of).toList()
                : List.copyOf(lines.stream()
                        .collect(Collectors.groupingBy(FailureLine::subject, LinkedHashMap::new, Collectors.toList()))
                        .values());
        List<Criterion> criteria = Stream.of(ColumnRole.OCCURRENCE, ColumnRole.SEVERITY, ColumnRole.DETECTION)
                .filter(layout::has)
                .map(role -> new Criterion(
                        criterion(role),
                        criterion(role) + role.toString().substring(1),
                        null,
                        role == ColumnRole.OCCURRENCE,
                        false,
                        false,
                        List.of()))
                .toList();
        List<FailureLine> firsts = failures.stream().map(group -> group.get(0)).toList();
        Assessment bare;
        try {
            lines.forEach(line -> layout.sets().forEach(set -> expert(line, set)));
            bare = Assessment.of(
                    id, "if-fmea", criteria, List.copyOf(experts.values()), SheetHazards.plain(firsts), List.of());
        } catch (InvalidInputException e) {
            throw e.at(header.sheet().name());
        }
        JudgementBook book = new JudgementBook(bare);
        for (int i = 0; i < failures.size(); i++) {
            for (FailureLine line : failures.get(i)) {
                rate(line, bare.hazards().get(i).id(), book);
                checkProduct(line);
            }
        }
        if (book.judgements().isEmpty()) {
            throw new InvalidInputException(header.place() + ": no ratings stand under this header");
        }
        ratings.tell(notes);
        Assessment plain = bare.withJudgements(book.judgements());
        return new Register(plain, plain.withHazards(SheetHazards.described(firsts)));
    }

    private static String criterion(ColumnRole rating) {
        return rating.name().substring(0, 1);
    }

    /** An id has only Latin letters, so an expert whose name has others keeps it beside a numbered id. */
    private String expert(FailureLine line, RatingSet set) {
        String name = set.expert().isEmpty() ? line.text(ColumnRole.EXPERT) : set.expert();
        String latin = Labels.toId(name, TEAM);
        boolean faithful = name.isEmpty() || Labels.fold(latin).equals(Labels.fold(name));
        return experts.computeIfAbsent(faithful ? latin : " " + name, key -> {
                    Quantities.requireAtMost(Limits.EXPERTS, "experts", experts.size() + 1);
                    Set<String> taken =
                            experts.values().stream().map(Expert::id).collect(Collectors.toCollection(HashSet::new));
                    String id = Labels.unique(faithful ? latin : "E" + (experts.size() + 1), taken);
                    return new Expert(id, faithful ? id : SheetHazards.shortened(name, Limits.TEXT_LENGTH), null, null);
                })
                .id();
    }

    private void rate(FailureLine line, String hazard, JudgementBook book) {
        for (RatingSet set : layout.sets()) {
            set.columns()
                    .forEach((role, columns) -> ratings.worst(line, columns)
                            .ifPresent(rating -> book.add(
                                    new Cell.Rating(expert(line, set), hazard, criterion(role)),
                                    rating.text(),
                                    rating.place())));
        }
    }

    /** A stated RPN is a checksum on the ratings. */
    private void checkProduct(FailureLine line) {
        double product = layout.sets().get(0).columns().values().stream()
                .mapToDouble(columns -> columns.stream()
                        .flatMapToDouble(match -> RatingCell.number(line.text(match.index())).stream())
                        .max()
                        .orElse(Double.NaN))
                .reduce(1, (a, b) -> a * b);
        if (Math.abs(RatingCell.number(line.text(ColumnRole.RPN)).orElse(Double.NaN) - product) >= 1) {
            notes.accept(header.sheet().place(line.row()) + ": the RPN is " + Names.quote(line.text(ColumnRole.RPN))
                    + ", but S × O" + (layout.has(ColumnRole.DETECTION) ? " × D" : "") + " is "
                    + Numbers.format(product) + "; the ratings were used");
        }
    }
}

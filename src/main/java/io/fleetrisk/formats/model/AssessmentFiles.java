package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.formats.text.YamlFile;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads an assessment's folder. Every fault is an {@link InvalidInputException} that names its file, line and cause. */
public final class AssessmentFiles {
    static final String YAML = "assessment";
    private static final String JUDGEMENTS = "judge?ments";
    private static final String COMPARISONS = "comparisons";
    private static final String RULES = "rules";
    private static final Logger LOG = LoggerFactory.getLogger(AssessmentFiles.class);

    private final Folder folder;
    private final Consumer<String> notes;
    private final Decoding decoding;

    private AssessmentFiles(Folder folder, Decoding usual) {
        this.folder = folder;
        notes = usual.notes();
        decoding = usual.statedIn(YamlFile.read(folder.yaml(YAML).orElseThrow(this::noYaml)));
    }

    /** As {@link #read(Path, Consumer)}, with the notes going to the log. */
    public static Assessment read(Path folder) {
        return read(folder, LOG::warn);
    }

    /** Reads the folder, whose name is the assessment's id. {@code notes} is told what was skipped or inferred. */
    public static Assessment read(Path folder, Consumer<String> notes) {
        return read(folder, null, notes);
    }

    /** The same, with the encoding of sheets that are not Unicode, where no key {@code encoding} gives it. */
    public static Assessment read(Path folder, @Nullable Charset encoding, Consumer<String> notes) {
        Folder listed = Folder.list(folder);
        Decoding given = new Decoding(encoding, notes);
        return new AssessmentFiles(
                        listed,
                        ModelFiles.holding(folder)
                                .map(dir -> ModelFiles.decoding(dir, given))
                                .orElse(given))
                .read();
    }

    /** Whether the path is one of the files that make up an assessment's folder. */
    public static boolean isPart(Path file) {
        Path parent = file.toAbsolutePath().getParent();
        return parent != null
                && Files.isRegularFile(file)
                && Folder.name(file).matches("(?i)(?:" + String.join("|", YAML, JUDGEMENTS, COMPARISONS) + ")\\.\\w+")
                && Folder.list(parent).yaml(YAML).isPresent();
    }

    private Assessment read() {
        Path yaml = folder.yaml(YAML).orElseThrow(this::noYaml);
        String name = Folder.name(folder.path());
        Assessment bare =
                AssessmentYaml.read(yaml, name.matches("[\\w.-]{1,64}") ? name : Labels.toId(name, YAML), notes);
        Optional<Path> ratings = folder.sheet(JUDGEMENTS);
        Optional<Path> comparisons = folder.sheet(COMPARISONS);
        Optional<Path> rules = folder.sheet(RULES);
        reportUnread(
                Stream.of(ratings, comparisons, rules).flatMap(Optional::stream).toList());

        JudgementBook book = new JudgementBook(bare);
        ratings.ifPresent(file -> readRatings(file, book));
        comparisons.ifPresent(file -> readComparisons(file, book));
        Assessment assessment = bare.withJudgements(book.judgements());
        try {
            Methods.named(assessment.method()).checkComplete(assessment);
        } catch (InvalidInputException e) {
            throw e.at(comparisons.or(() -> ratings).orElse(folder.path()).toString());
        }
        return rules.map(file -> RuleSheet.addTo(assessment, file, decoding)).orElse(assessment);
    }

    private InvalidInputException noYaml() {
        return new InvalidInputException(folder.path() + ": holds no assessment.yaml"
                + (Files.isDirectory(folder.path().resolve(ModelFiles.ASSESSMENTS))
                        ? "; name one of the folders in " + folder.path().resolve(ModelFiles.ASSESSMENTS)
                        : ""));
    }

    private void reportUnread(List<Path> read) {
        for (Path file : folder.sheets()) {
            if (!read.contains(file)) {
                String stem = Folder.name(file).replaceFirst("\\.\\w+$", "");
                Optional<String> meant = Names.nearest(stem, List.of("judgements", COMPARISONS), 2);
                if (meant.isPresent() && folder.sheet(meant.get()).isEmpty()) {
                    throw new InvalidInputException(
                            file + ": this file would not be read; did you mean '" + meant.get() + "'?");
                }
                notes.accept(file + ": not read; an assessment's sheets are named judgements, comparisons and rules");
            }
        }
    }

    private void readRatings(Path file, JudgementBook book) {
        readSheets(
                file,
                sheet -> ListLayout.readRatings(sheet, book, notes) || GridLayout.read(sheet, book, notes),
                sheet -> Header.missing(
                        sheet,
                        "expert, hazard, criterion and value, or a row for each hazard under the criteria "
                                + book.criteria().ids(),
                        Heading.HAZARD,
                        Heading.CRITERION,
                        Heading.VALUE));
    }

    private void readComparisons(Path file, JudgementBook book) {
        if (book.items().ids().isEmpty()
                && Sheet.readAll(file, decoding).stream()
                        .anyMatch(sheet -> sheet.rows().size() > 1)) {
            throw new InvalidInputException(file + ": this assessment takes no pairwise comparisons");
        }
        readSheets(
                file,
                sheet -> ListLayout.readComparisons(sheet, book, notes) || MatrixLayout.read(sheet, book, notes),
                sheet -> Header.missing(
                        sheet,
                        "expert, hazard, left, right and value, or a square matrix",
                        Heading.LEFT,
                        Heading.RIGHT,
                        Heading.VALUE));
    }

    /** A workbook may have a cover or a legend, but some sheet must be understood. */
    private void readSheets(Path file, Predicate<Sheet> reader, Function<Sheet, InvalidInputException> notUnderstood) {
        List<Sheet> sheets = Sheet.readAll(file, decoding);
        List<Sheet> skipped = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!reader.test(CellValues.rejoinShapes(sheet))) {
                skipped.add(sheet);
            }
        }
        if (sheets.isEmpty()) {
            throw new InvalidInputException(
                    file + ": the file is empty, as a failed export leaves it; delete it if that is meant");
        }
        if (skipped.size() == sheets.size()) {
            throw notUnderstood.apply(Collections.max(
                    skipped, Comparator.comparingInt(sheet -> sheet.rows().size())));
        }
        skipped.forEach(sheet -> notes.accept(notUnderstood.apply(sheet).reason() + "; the sheet was skipped"));
    }
}

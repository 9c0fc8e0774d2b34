package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Labels;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Term;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects an assessment's judgements from its worksheets, checking each one where it stands. */
public final class JudgementBook {
    private record Entry(Judgement judgement, String place) {}

    private final Notation notation;
    private final List<Notation.Question> questions;
    private final Roster experts;
    private final Roster hazards;
    private final Roster criteria;
    private final Roster items;
    private final Map<Cell, Entry> entries = new LinkedHashMap<>();

    public JudgementBook(Assessment assessment) {
        notation = Methods.named(assessment.method()).notation(assessment);
        questions = notation.questions();
        experts = Roster.of("expert", assessment.experts(), Expert::id, Expert::name);
        hazards = Roster.of("hazard", assessment.hazards(), Hazard::id, Hazard::name);
        criteria = Roster.of("criterion", assessment.criteria(), Criterion::id, Criterion::name);
        Map<String, String> names = new HashMap<>();
        assessment.experts().forEach(expert -> names.put(expert.id(), expert.name()));
        assessment.criteria().forEach(criterion -> names.put(criterion.id(), criterion.name()));
        assessment.hazards().forEach(hazard -> names.put(hazard.id(), hazard.name()));
        List<String> compared =
                pairQuestions().flatMap(question -> question.items().stream()).toList();
        items = Roster.of("item", compared, id -> id, id -> names.getOrDefault(id, id));
    }

    Roster experts() {
        return experts;
    }

    Roster hazards() {
        return hazards;
    }

    Roster criteria() {
        return criteria;
    }

    /** What the method compares in pairs. */
    Roster items() {
        return items;
    }

    /** Whether every comparison is made under a hazard. */
    boolean comparesPerHazard() {
        return !items.ids().isEmpty() && pairQuestions().allMatch(Notation.Question::perHazard);
    }

    private Stream<Notation.Question> pairQuestions() {
        return questions.stream().filter(question -> question.criterion() == null);
    }

    /** Adds what stands in a cell of a sheet. An empty cell is a judgement that the expert skipped. */
    void add(Cell cell, Sheet sheet, Row row, int column) {
        add(cell, sheet.origin(row, column).cell(column), sheet.place(row, column));
    }

    public void add(Cell cell, String text, String place) {
        try {
            notation.check(cell, null);
            String value = value(cell, text);
            if (value != null) {
                record(new Entry(new Judgement(cell, value), place));
            }
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
    }

    /** Whether the text is a value that this cell could hold. */
    boolean accepts(Cell cell, String text) {
        try {
            return value(cell, text) != null;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    private @Nullable String value(Cell cell, String text) {
        Names.requireLength("the value", text, Limits.TEXT_LENGTH);
        Optional<String> term = termCode(cell, Labels.oneLine(text));
        if (term.isEmpty() && Numbers.isMissing(text)) {
            return null;
        }
        String value = term.orElseGet(() -> CellValues.normalise(text));
        try {
            notation.check(cell, value);
        } catch (InvalidInputException e) {
            if (CellValues.looksLikeDate(text)) {
                throw new InvalidInputException(
                        Names.quote(text) + " looks like a date, which is what a spreadsheet makes of"
                                + (cell instanceof Cell.Pair
                                        ? " a fraction such as 1/3"
                                        : " an entry such as 3.2 or 3-4")
                                + "; format the cells as text and type the value again",
                        e);
            }
            throw e;
        }
        return value;
    }

    private Optional<String> termCode(Cell cell, String text) {
        String criterion = cell instanceof Cell.Rating rating ? rating.criterion() : null;
        return questions.stream()
                .filter(question -> Objects.equals(question.criterion(), criterion))
                .flatMap(question -> question.terms().stream())
                .filter(term ->
                        term.code().equalsIgnoreCase(text) || term.name().equalsIgnoreCase(text))
                .min(Comparator.comparing(term -> !term.code().equalsIgnoreCase(text)))
                .map(Term::code);
    }

    private void record(Entry entry) {
        Judgement judgement = entry.judgement();
        Entry earlier = entries.putIfAbsent(judgement.cell().canonical(), entry);
        if (earlier == null) {
            return;
        }
        Judgement first = earlier.judgement();
        if (!notation.agree(first, judgement)) {
            throw new InvalidInputException(Names.quote(judgement.value()) + " for " + judgement.cell()
                    + " contradicts " + (first.cell().equals(judgement.cell()) ? "" : "its mirror cell, ")
                    + Names.quote(first.value()) + " at " + earlier.place());
        }
        // Of 0.33 and its mirror 3, only the second is exact.
        if (first.value().contains(".") && !judgement.value().contains(".")) {
            entries.put(judgement.cell().canonical(), entry);
        }
    }

    public List<Judgement> judgements() {
        return entries.values().stream().map(Entry::judgement).toList();
    }
}

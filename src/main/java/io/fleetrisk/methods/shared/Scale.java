package io.fleetrisk.methods.shared;

import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The values that may stand in a cell: terms, matched by code or name in any case, and other written forms.
 *
 * @param <T> what a value stands for
 */
public final class Scale<T> {
    /** Reads a value that is not a term: nothing if the text is not in this form, an exception if it is but is wrong. */
    @FunctionalInterface
    public interface Form<T> {
        Optional<T> read(String text);
    }

    private static final Pattern WORD_BREAKS = Pattern.compile("[ _-]+");

    private final List<Term> terms;
    private final List<T> meanings;
    private final Map<String, Integer> positions;
    private final Form<T> form;
    private final String hint;

    private Scale(List<Term> terms, List<T> meanings, Map<String, Integer> positions, Form<T> form, String hint) {
        this.terms = List.copyOf(terms);
        this.meanings = List.copyOf(meanings);
        this.positions = positions;
        this.form = form;
        this.hint = hint;
    }

    /**
     * A scale whose terms are defined in the same form that experts may use in their place.
     *
     * @param hint that form, in words
     */
    public static <T> Scale<T> of(List<Term> terms, Form<T> form, String hint) {
        List<T> meanings = new ArrayList<>();
        Map<String, Integer> positions = new HashMap<>();
        for (Term term : terms) {
            int position = meanings.size();
            meanings.add(meaning(term, form, hint));
            for (String word : List.of(term.code(), term.name(), term.name() + " (" + term.code() + ")")) {
                if (!word.isBlank() && positions.computeIfAbsent(key(Values.plain(word)), k -> position) != position) {
                    throw new InvalidInputException("two terms are called " + Names.quote(word));
                }
            }
        }
        return new Scale<>(terms, meanings, positions, form, hint);
    }

    /** The criterion's own terms, read with this scale's form; or this scale, if it has none. */
    public Scale<T> replacedFor(Criterion criterion) {
        try {
            return criterion.terms().isEmpty() ? this : of(criterion.terms(), form, hint);
        } catch (InvalidInputException e) {
            throw e.at("criterion " + criterion.id());
        }
    }

    /** The same terms, with another form for what is not a term. */
    public Scale<T> taking(Form<T> otherForm, String otherHint) {
        return new Scale<>(terms, meanings, positions, otherForm, otherHint);
    }

    /** The same terms standing for something else, with the form that goes with it. */
    public <U> Scale<U> meaning(IntFunction<U> ofPosition, Form<U> otherForm, String otherHint) {
        List<U> others = IntStream.range(0, terms.size()).mapToObj(ofPosition).toList();
        return new Scale<>(terms, others, positions, otherForm, otherHint);
    }

    private static <T> T meaning(Term term, Form<T> form, String hint) {
        try {
            Names.requireLength("value", term.value(), Limits.TEXT_LENGTH);
            return form.read(Values.plain(term.value()))
                    .orElseThrow(() -> new InvalidInputException(Names.quote(term.value()) + " is not " + hint));
        } catch (InvalidInputException e) {
            throw e.at("term " + Names.quote(term.code()));
        }
    }

    /** A code that is a number matches however the number is written. */
    private static String key(String word) {
        OptionalDouble number = Values.number(word);
        return number.isPresent()
                ? String.valueOf(number.getAsDouble())
                : WORD_BREAKS.matcher(word.toLowerCase(Locale.ROOT)).replaceAll("_");
    }

    /** What the text stands for. Throws {@link InvalidInputException} if it is neither a term nor of the other form. */
    public T read(String text) {
        Names.requireLength("value", text, Limits.TEXT_LENGTH);
        String plain = Values.plain(text);
        Integer position = positions.get(key(plain));
        if (position != null) {
            return meanings.get(position);
        }
        return form.read(plain).orElseThrow(() -> unknown(plain, "; or give " + hint));
    }

    /** The place of a term in the scale. Throws {@link InvalidInputException} if the text is no term. */
    public int position(String text) {
        Integer position = positions.get(key(Values.plain(text)));
        if (position == null) {
            throw unknown(text, "");
        }
        return position;
    }

    private InvalidInputException unknown(String text, String otherwise) {
        List<String> names = terms.stream().map(Term::name).toList();
        String known = terms.stream()
                .map(term -> term.name().equals(term.code()) ? term.code() : term.name() + " (" + term.code() + ")")
                .collect(Collectors.joining(", "));
        return new InvalidInputException("unknown term " + Names.quote(text)
                + Names.nearest(text, names, text.length() / 4)
                        .map(name -> "; did you mean " + Names.quote(name) + "?")
                        .orElse("; the terms are " + Names.printable(known) + otherwise));
    }

    public List<Term> terms() {
        return terms;
    }

    /** What each term stands for, in their order. */
    public List<T> meanings() {
        return meanings;
    }

    String hint() {
        return hint;
    }
}

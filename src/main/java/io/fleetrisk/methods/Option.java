package io.fleetrisk.methods;

import io.fleetrisk.methods.shared.Values;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A top-level key of {@code assessment.yaml} that one method reads. An assessment keeps each value as text, in one spelling,
 * so that its version does not depend on how the value was written.
 *
 * @param <T> what the value stands for
 */
public final class Option<T> {
    private static final List<String> YES = List.of("true", "yes", "on");
    private static final List<String> NO = List.of("false", "no", "off");

    private final String key;
    private final T usual;
    private final Function<String, T> reader;
    private final Function<T, String> writer;
    private final List<String> choices;

    private Option(String key, T usual, Function<String, T> reader, Function<T, String> writer, List<String> choices) {
        this.key = key;
        this.usual = usual;
        this.reader = reader;
        this.writer = writer;
        this.choices = List.copyOf(choices);
    }

    /**
     * An option of any type.
     *
     * @param reader takes text in lower case, and gives nothing if it is not of the form
     * @param writer gives text from which the reader gets the same value
     * @param form what the reader takes, in words
     */
    public static <T> Option<T> of(
            String key, T usual, Function<String, Optional<T>> reader, Function<T, String> writer, String form) {
        return new Option<>(
                key,
                usual,
                text -> reader.apply(lower(text)).orElseThrow(() -> refusal(key, form, text)),
                writer,
                List.of());
    }

    /** One of some words, of which the first is the default. */
    public static Option<String> choice(String key, List<String> words) {
        Function<String, String> reader = text -> {
            if (!words.contains(lower(text))) {
                throw new InvalidInputException(Names.unknown(key, lower(text), words));
            }
            return lower(text);
        };
        return new Option<>(key, words.get(0), reader, word -> word, words);
    }

    /** True or false, and false by default. */
    public static Option<Boolean> flag(String key) {
        Function<String, Boolean> reader = text -> {
            if (!YES.contains(lower(text)) && !NO.contains(lower(text))) {
                throw refusal(key, "true or false", text);
            }
            return YES.contains(lower(text));
        };
        return new Option<>(key, false, reader, String::valueOf, List.of("false", "true"));
    }

    /** A number from {@code low} to {@code high}. */
    public static Option<Double> number(String key, double usual, double low, double high) {
        return of(
                key,
                usual,
                text -> Values.quantity(text).filter(number -> number >= low && number <= high),
                Values::exact,
                "a number from " + Values.exact(low) + " to " + Values.exact(high));
    }

    /** Those of the options that take one of some words, as {@link RankingMethod#options()} gives them. */
    public static Map<String, List<String>> choices(List<Option<?>> options) {
        return options.stream()
                .filter(option -> !option.choices.isEmpty())
                .collect(Collectors.toUnmodifiableMap(Option::key, option -> option.choices));
    }

    private static String lower(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }

    private static InvalidInputException refusal(String key, String form, String text) {
        return new InvalidInputException(Names.quote(key) + " must be " + form + ", not " + Names.quote(text));
    }

    public String key() {
        return key;
    }

    /** The spelling that an assessment keeps. Throws {@link InvalidInputException} if the text is no value of this option. */
    public String spelling(String text) {
        return writer.apply(reader.apply(text));
    }

    public boolean isGivenIn(Assessment assessment) {
        return assessment.options().containsKey(key);
    }

    /** The value in force: the assessment's, or the default. */
    public T in(Assessment assessment) {
        String text = assessment.options().get(key);
        return text == null ? usual : reader.apply(text);
    }

    /** The value in force, as text. */
    public String textIn(Assessment assessment) {
        return writer.apply(in(assessment));
    }
}

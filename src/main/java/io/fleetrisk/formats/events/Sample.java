package io.fleetrisk.formats.events;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value's place in a ship's data, whatever the format: whose it is, when, and on which channel. */
record Sample(
        Place place,
        String vessel,
        Instant time,
        String signal,
        @Nullable String unit,
        @Nullable String source) {
    private static final Pattern SEPARATORS = Pattern.compile("[ _-]");
    /** A failure counts as an alarm here, since an alarm system ends it with "normal" and never reports a repair. */
    private static final Set<String> ALARMS = words("alarm high low hi lo highhigh lowlow hihi lolo hh ll abnormal"
            + " emergency critical trip shutdown fault fail failure");

    private static final Set<String> WARNINGS = words("warning warn caution alert prealarm");
    private static final Set<String> ALL_CLEARS = words("normal nominal ok clear cleared repaired");

    /** Whether the text is one of the ways to write "no value". */
    static boolean isNothing(String text) {
        return Numbers.isMissing(text.strip()) || text.strip().equalsIgnoreCase("NaN");
    }

    Item reading(double value) {
        return event(ConditionKind.READING, value);
    }

    Item event(ConditionKind kind, @Nullable Double value) {
        return new Item.Parsed(
                place,
                new ConditionEvent(vessel, time, signal, kind, value, value == null ? null : unit, source),
                null);
    }

    /**
     * A value that is no number: the state of an alarm or a switch, or else text.
     *
     * @param mayBeText whether text is in order on this channel
     */
    Item word(String text, boolean mayBeText) {
        String word = SEPARATORS.matcher(text.strip().toLowerCase(Locale.ROOT)).replaceAll("");
        if (ALARMS.contains(word)) {
            return event(ConditionKind.ALARM, null);
        } else if (WARNINGS.contains(word)) {
            return event(ConditionKind.WARNING, null);
        } else if (ALL_CLEARS.contains(word)) {
            return event(ConditionKind.CLEARED, null);
        } else if (word.equals("true") || word.equals("false")) {
            return reading(word.equals("true") ? 1 : 0);
        }
        return mayBeText
                ? new Item.Unused(place)
                : unreadable(text, Names.quote(text) + " is neither a number nor an alarm state");
    }

    /** The value with what is needed to make sense of it, since its row or package is not kept. */
    Item unreadable(String text, String reason) {
        byte[] bytes = Json.bytes(Json.MAPPER
                .createObjectNode()
                .put("vessel", vessel)
                .put("time", time.toString())
                .put("channel", signal)
                .put("text", text));
        return new Item.Unreadable(
                place, new RejectedException(RejectionCause.BAD_VALUE, Names.quote(signal) + ": " + reason), bytes);
    }

    private static Set<String> words(String text) {
        return Stream.of(text.split(" ")).collect(toUnmodifiableSet());
    }
}

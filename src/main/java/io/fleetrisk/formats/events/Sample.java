package io.fleetrisk.formats.events;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.time.Instant;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A value's place in a ship's data, whatever the format: whose it is, when, and on which channel. */
record Sample(
        Place place,
        String vessel,
        Instant time,
        String signal,
        @Nullable String unit,
        @Nullable String source) {
    /** Whether the text is one of the ways to write "no value". */
    static boolean isNothing(String text) {
        return Numbers.isMissing(text.strip()) || text.strip().equalsIgnoreCase("NaN") || text.equals("undefined");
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

    Sample in(@Nullable String otherUnit) {
        return new Sample(place, vessel, time, signal, otherUnit, source);
    }

    /** The alarm state that a word names. */
    static @Nullable ConditionKind state(String text) {
        String word = text.strip();
        if (WordTable.CELLS.has("alarm", word)) {
            return ConditionKind.ALARM;
        }
        return WordTable.CELLS.has("warning", word)
                ? ConditionKind.WARNING
                : WordTable.CELLS.has("cleared", word) ? ConditionKind.CLEARED : null;
    }

    /** The same where the text is known to be an alarm's state, so that {@code on} and {@code 1} are one too. */
    static @Nullable ConditionKind contact(String text) {
        String word = text.strip().replaceFirst("^([01])\\.0+$", "$1");
        return WordTable.CELLS.has("raised", word)
                ? ConditionKind.ALARM
                : WordTable.CELLS.has("ended", word) ? ConditionKind.CLEARED : state(word);
    }

    /**
     * A value that is no number: the state of an alarm, a switch or a historian, or else text.
     *
     * @param mayBeText whether text is in order on this channel
     * @param takesReadings whether numbers are, so that {@code Shutdown} is the historian's and not the machine's
     */
    Item word(String text, boolean mayBeText, boolean takesReadings) {
        if (takesReadings && WordTable.CELLS.has("no-reading", text)) {
            return new Item.Missing(place);
        }
        ConditionKind state = state(text);
        if (state != null) {
            return event(state, null);
        } else if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return reading(text.equalsIgnoreCase("true") ? 1 : 0);
        }
        return mayBeText
                ? new Item.Unused(place)
                : unreadable(text, Names.quote(text) + " is neither a number nor an alarm state");
    }

    /**
     * A value in JSON.
     *
     * @param mayBeText whether text is in order if there is no model to say
     */
    Item item(JsonNode value, ModelledSignals signals, boolean mayBeText) {
        if (Fields.isNothing(value)) {
            return value.asText().equalsIgnoreCase("none") && !signals.takesReadings(this, true)
                    ? event(ConditionKind.CLEARED, null)
                    : new Item.Missing(place);
        }
        OptionalDouble number = Fields.number(value);
        if (number.isPresent()) {
            return reading(number.getAsDouble());
        }
        ModelledSignals.Use use = signals.use(vessel, signal);
        return word(
                Fields.text(value).strip(),
                use == ModelledSignals.Use.UNUSED || (use == ModelledSignals.Use.UNKNOWN && mayBeText),
                signals.takesReadings(this, unit != null));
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
}

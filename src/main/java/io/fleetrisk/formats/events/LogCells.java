package io.fleetrisk.formats.events;

import io.fleetrisk.formats.columns.QualityCode;
import io.fleetrisk.formats.columns.WordTable;
import io.fleetrisk.formats.events.ModelledSignals.Use;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Units;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the value cells of a sensor log. */
final class LogCells {
    private static final int MOST_SIGNALS = 20_000;
    private static final Pattern WITH_UNIT = Pattern.compile("([-+−]?[\\d.,]{1,30}+) ?(\\D.{0,20})");

    private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+−]?[.,]?\\d");

    private final Numbers numbers;
    private final ModelledSignals signals;
    private final Set<String> numeric = new HashSet<>();
    private final Set<String> alarmed = new HashSet<>();

    LogCells(Numbers numbers, ModelledSignals signals) {
        this.numbers = numbers;
        this.signals = signals;
    }

    /** Takes note of what a signal's cell holds, by which its words are read where there is no model. */
    void preview(String signal, String text) {
        if (STARTS_AS_NUMBER.matcher(text).lookingAt()) {
            remember(numeric, signal);
        } else if (isRaised(Sample.state(text))) {
            remember(alarmed, signal);
        }
    }

    private static void remember(Set<String> signals, String signal) {
        if (signals.size() < MOST_SIGNALS) {
            signals.add(signal);
        }
    }

    static boolean isRaised(@Nullable ConditionKind kind) {
        return kind == ConditionKind.ALARM || kind == ConditionKind.WARNING;
    }

    /** A row of an alarm list or a historian, whose status is the state of an alarm or else the quality of the value. */
    List<Item> withStatus(Sample sample, String status, String text, QualityCheck quality) {
        boolean measures = signals.takesReadings(sample, numeric.contains(sample.signal()) || !Sample.isNothing(text));
        if (WordTable.CELLS.has("noted", status)) {
            return List.of(
                    Sample.state(text) != null || (measures && !Sample.isNothing(text))
                            ? item(sample, text)
                            : new Item.Unused(sample.place()));
        } else if (Sample.state(text) == ConditionKind.CLEARED && WordTable.CELLS.has("raised", status)) {
            // The channel is in service, and its value is its state.
            return List.of(item(sample, text));
        } else if (measures
                && STARTS_AS_NUMBER.matcher(text).lookingAt()
                && QualityCode.isBad(status)
                && !quality.passesInDoubt(status, true)) {
            return List.of(new Item.Missing(sample.place()));
        } else if (measures && WordTable.CELLS.has("no-reading", status)) {
            return List.of(new Item.Missing(sample.place()));
        }
        ConditionKind state = measures || (!Sample.isNothing(text) && QualityCode.number(status) >= 0)
                ? Sample.state(status)
                : Sample.contact(status);
        if (isRaised(state)) {
            remember(alarmed, sample.signal());
        } else if (measures
                && alarmed.contains(sample.signal())
                && QualityCode.number(status) < 0
                && (QualityCode.isGoodWord(status) || WordTable.CELLS.has("ended", status))) {
            state = ConditionKind.CLEARED;
        }
        // Beside a value, "OK" is its quality unless it ends an alarm.
        boolean saysGood =
                QualityCode.isGoodWord(status) && (!Sample.isNothing(text) || numeric.contains(sample.signal()));
        if (state == null || (saysGood && !(measures && alarmed.contains(sample.signal())))) {
            return List.of(quality.passesInDoubt(status, true) ? item(sample, text) : new Item.Missing(sample.place()));
        }
        return measures && !Sample.isNothing(text)
                ? List.of(sample.event(state, null), item(sample, text))
                : List.of(sample.event(state, null));
    }

    /** A value beside a kind, which may be empty for a reading. */
    Item item(Sample sample, String kind, String text) {
        if (kind.isEmpty() || kind.equalsIgnoreCase(ConditionKind.READING.name())) {
            return item(sample, text);
        }
        return Arrays.stream(ConditionKind.values())
                .filter(known -> known.name().equalsIgnoreCase(kind))
                .findFirst()
                .map(known -> sample.event(known, null))
                .orElseGet(() -> sample.unreadable(kind, "unknown kind " + Names.quote(kind)));
    }

    Item item(Sample sample, String text) {
        if (Sample.isNothing(text)) {
            return text.equalsIgnoreCase("none") && isContact(sample)
                    ? sample.event(ConditionKind.CLEARED, null)
                    : new Item.Missing(sample.place());
        }
        if (sample.signal().isEmpty()) {
            return new Item.Unused(sample.place());
        }
        try {
            OptionalDouble number = numbers.tryParse(text);
            if (number.isEmpty()) {
                return other(sample, text);
            }
            remember(numeric, sample.signal());
            return sample.reading(number.getAsDouble());
        } catch (InvalidInputException ambiguous) {
            return isUnused(sample) ? new Item.Unused(sample.place()) : sample.unreadable(text, ambiguous.reason());
        }
    }

    private Item other(Sample sample, String text) {
        Matcher quantity = WITH_UNIT.matcher(text);
        OptionalDouble number = quantity.matches() && Units.isKnown(quantity.group(2))
                ? numbers.tryParse(quantity.group(1))
                : OptionalDouble.empty();
        if (number.isPresent()) {
            return sample.in(quantity.group(2)).reading(number.getAsDouble());
        }
        if (isRaised(Sample.state(text))) {
            remember(alarmed, sample.signal());
        }
        return sample.word(
                text,
                mayBeText(sample, text),
                signals.takesReadings(sample, sample.unit() != null || numeric.contains(sample.signal())));
    }

    /** A column that has had alarms and no number is a contact, whatever else its signal takes. */
    private boolean isContact(Sample sample) {
        return !signals.takesReadings(sample, true)
                || (alarmed.contains(sample.signal()) && !numeric.contains(sample.signal()));
    }

    /** With no model, a column of remarks is told by having no unit and no number so far. */
    private boolean mayBeText(Sample sample, String text) {
        return switch (signals.use(sample.vessel(), sample.signal())) {
            case USED -> false;
            case UNUSED -> true;
            case UNKNOWN ->
                sample.unit() == null && !numeric.contains(sample.signal()) && Character.isLetter(text.charAt(0));
        };
    }

    private boolean isUnused(Sample sample) {
        return signals.use(sample.vessel(), sample.signal()) == Use.UNUSED;
    }
}

package io.fleetrisk.formats.events;

import io.fleetrisk.formats.events.ModelledSignals.Use;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Units;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the value cells of a sensor log. */
final class LogCells {
    private static final int MOST_SIGNALS = 20_000;
    private static final Pattern WITH_UNIT = Pattern.compile("([-+−]?[\\d.,]{1,30}+) ?(\\D.{0,20})");

    private final Numbers numbers;
    private final ModelledSignals signals;
    private final Set<String> numeric = new HashSet<>();

    LogCells(Numbers numbers, ModelledSignals signals) {
        this.numbers = numbers;
        this.signals = signals;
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
            return new Item.Missing(sample.place());
        }
        if (sample.signal().isEmpty()) {
            return new Item.Unused(sample.place());
        }
        try {
            OptionalDouble number = numbers.tryParse(text);
            if (number.isEmpty()) {
                return other(sample, text);
            }
            if (numeric.size() < MOST_SIGNALS) {
                numeric.add(sample.signal());
            }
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
        return number.isPresent()
                ? new Sample(
                                sample.place(),
                                sample.vessel(),
                                sample.time(),
                                sample.signal(),
                                quantity.group(2),
                                sample.source())
                        .reading(number.getAsDouble())
                : sample.word(text, mayBeText(sample, text));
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

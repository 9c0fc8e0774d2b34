package io.fleetrisk.formats.events;

import io.fleetrisk.formats.events.ModelledSignals.Use;
import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Units;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the value cells of a sensor log. */
record LogCells(Numbers numbers, ModelledSignals signals) {
    private static final Pattern WITH_UNIT = Pattern.compile("([-+−]?[\\d.,]{1,30}+) ?(\\D.{0,20})");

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
            return number.isPresent() ? sample.reading(number.getAsDouble()) : other(sample, text);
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
                : sample.word(text, isUnused(sample));
    }

    private boolean isUnused(Sample sample) {
        return signals.use(sample.vessel(), sample.signal()) == Use.UNUSED;
    }
}

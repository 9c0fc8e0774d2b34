package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.text.Numbers;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;

/** A message that is only a value, such as {@code 3.5}, {@code 350 kPa} or {@code Alarm}. Its envelope says the rest. */
final class BareValue {
    static final String NO_TIME = "the value has no time; --stamp-on-arrival gives it that of its arrival";

    private BareValue() {}

    static boolean isOne(byte[] payload) {
        return payload.length <= Limits.TEXT_LENGTH
                && new String(payload, UTF_8)
                        .strip()
                        .matches("(?:[^{\\[<\\p{Cntrl}\\uFEFF\\uFFFD][^\\p{Cntrl}\\uFFFD]*)?");
    }

    /** Throws {@link InvalidInputException} if the envelope lacks its vessel or its time. */
    static Item item(byte[] payload, Source source) {
        Envelope envelope = source.envelope();
        String text = new String(payload, UTF_8).strip().replaceFirst("^\"(.*)\"$", "$1");
        String vessel = source.options().vessel();
        if (text.isEmpty() || (envelope.stale() && envelope.arrival() != null)) {
            return new Item.Missing(source.at(1));
        } else if (envelope.arrival() == null) {
            throw new InvalidInputException(NO_TIME);
        } else if (vessel == null) {
            throw new InvalidInputException(
                    "the value names no vessel; put {vessel} in the topic filter, or give --vessel");
        }
        Sample sample =
                new Sample(source.at(1), vessel, envelope.arrival(), requireNonNull(envelope.signal()), null, null);
        return new LogCells(text.contains(",") ? Numbers.UNKNOWN : Numbers.POINT, source.signals())
                .item(sample, text.equalsIgnoreCase("on") ? "true" : text.equalsIgnoreCase("off") ? "false" : text);
    }
}

package io.fleetrisk.formats.events;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Warns, once for a table, of a reading with no unit after one of the same signal with a unit. It may mean "as above". */
final class UnitGaps {
    private static final int MOST_SIGNALS = 20_000;

    private final Source source;
    private final Map<String, String> units = new HashMap<>();
    private boolean told;

    UnitGaps(Source source) {
        this.source = source;
    }

    void check(Sample sample, List<Item> items) {
        if (told
                || !(items.get(items.size() - 1) instanceof Item.Parsed parsed
                        && parsed.event() instanceof ConditionEvent event
                        && event.value() != null)) {
            return;
        }
        if (event.unit() != null && units.size() < MOST_SIGNALS) {
            units.put(sample.signal(), event.unit());
        } else if (event.unit() == null && units.containsKey(sample.signal())) {
            told = true;
            source.notes()
                    .accept(
                            Notes.warning(
                                    sample.place() + ": " + Names.quote(sample.signal()) + " has no unit here, and "
                                            + Names.quote(requireNonNull(units.get(sample.signal())))
                                            + " above. A value with none is taken in its signal's own unit; if that is wrong, fill the column in"));
        }
    }
}

package io.fleetrisk.formats.events;

import io.fleetrisk.model.ConditionEvent;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the order of a contact's changes within one second, in a file whose times have no finer part. The monitor goes by time alone, so
 * each change is put a millisecond after the last.
 */
final class SameSecond {
    private static final int MOST_SERIES = 20_000;
    private static final int MOST_CHANGES = 999;

    private record Series(
            String vessel, String signal, @Nullable String source, boolean readings) {}

    private record Last(Instant time, Object state, int changes) {}

    private final Map<Series, Last> lasts = new HashMap<>();
    private final int direction;

    /** In a file that has its newest row first, the later row is the earlier event. */
    SameSecond(boolean newestFirst) {
        direction = newestFirst ? -1 : 1;
    }

    Item place(Item item) {
        if (!(item instanceof Item.Parsed parsed && parsed.event() instanceof ConditionEvent event)
                || !event.time().equals(event.time().truncatedTo(ChronoUnit.SECONDS))) {
            return item;
        }
        Double value = event.value();
        if (value != null && value != 0 && value != 1) {
            return item;
        }
        if (lasts.size() >= MOST_SERIES) {
            lasts.clear();
        }
        Object state = value == null ? event.kind() : value;
        int changes = lasts.merge(
                        new Series(event.vesselId(), event.signal(), event.source(), value != null),
                        new Last(event.time(), state, 0),
                        (last, next) -> !last.time().equals(next.time())
                                ? next
                                : new Last(
                                        last.time(),
                                        state,
                                        Math.min(
                                                MOST_CHANGES,
                                                last.changes() + (last.state().equals(state) ? 0 : 1))))
                .changes();
        return changes == 0
                ? item
                : new Item.Parsed(
                        item.place(),
                        new ConditionEvent(
                                event.vesselId(),
                                event.time().plusMillis((long) direction * changes),
                                event.signal(),
                                event.kind(),
                                value,
                                event.unit(),
                                event.source()),
                        null);
    }
}

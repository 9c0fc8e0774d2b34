package io.fleetrisk.cli.publish;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.NativeJson;
import io.fleetrisk.formats.events.Place;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.risk.evidence.SensorPart;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the spool's files hold beside the events that were given to it. */
final class SpoolLines {
    private static final int MOST_STATES = 500;

    private SpoolLines() {}

    /** The newest alarm state and failure state of each source. They are repeated in the next file, so that the newest has all that stand. */
    static List<Item> states(List<Item> items) {
        Map<List<Object>, Item.Parsed> newest = new LinkedHashMap<>();
        for (Item item : items) {
            if (item instanceof Item.Parsed parsed
                    && parsed.event() instanceof ConditionEvent event
                    && event.kind() != ConditionKind.READING) {
                newest.merge(
                        List.of(
                                event.vesselId(),
                                event.signal(),
                                requireNonNullElse(event.source(), ""),
                                SensorPart.Kind.of(event.kind())),
                        parsed,
                        (one, other) -> one.event().time().isAfter(other.event().time()) ? one : other);
            }
        }
        return newest.values().stream()
                .sorted(Comparator.comparing(item -> item.event().time()))
                .skip(Math.max(0, newest.size() - MOST_STATES))
                .map(Item.class::cast)
                .toList();
    }

    static byte[] text(List<Item> items) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (Item item : items) {
            text.writeBytes(NativeJson.line(item));
            text.write('\n');
        }
        return text.toByteArray();
    }

    /** Tells the monitor of a gap. */
    static Item notice(List<Item> dropped, String what) {
        List<Instant> times = dropped.stream()
                .map(item -> ((Item.Parsed) item).event().time())
                .sorted()
                .toList();
        return new Item.Unreadable(
                new Place("the spool", 1),
                RejectedException.malformed("the sender's spool was full, and dropped " + dropped.size() + " " + what
                        + (times.isEmpty()
                                ? " earlier"
                                : " from " + times.get(0) + " to " + times.get(times.size() - 1))),
                new byte[0]);
    }
}

package io.fleetrisk.formats.events;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Quantities;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The vessels and the signals that some logs hold, for a model to be drafted from. */
public final class LogSurvey {
    private static final int MOST_VESSELS = 10_000;

    /**
     * A name under which values came.
     *
     * @param unit the first that was stated
     * @param measured whether it had readings, and not only the states of an alarm
     */
    public record Channel(String name, @Nullable String unit, boolean measured) {}

    private final Map<String, Channel> channels = new LinkedHashMap<>();
    private final Set<String> vessels = new LinkedHashSet<>();
    private @Nullable String firstFault;

    public void take(Item item) {
        if (item instanceof Item.Parsed parsed && parsed.event() instanceof ConditionEvent event) {
            channels.merge(
                    event.signal(),
                    new Channel(event.signal(), event.unit(), event.kind() == ConditionKind.READING),
                    (first, next) -> new Channel(
                            first.name(),
                            first.unit() == null ? next.unit() : first.unit(),
                            first.measured() || next.measured()));
            vessels.add(event.vesselId());
            Quantities.requireAtMost(
                    Limits.SIGNALS_PER_ASSESSMENT, "signals in " + item.place().source(), channels.size());
            Quantities.requireAtMost(MOST_VESSELS, "vessels in " + item.place().source(), vessels.size());
        } else if (item instanceof Item.Unreadable broken && firstFault == null) {
            firstFault = item.place() + ": " + broken.fault().reason();
        }
    }

    /** Throws if it has found no signal. */
    public void requireSignals() {
        if (channels.isEmpty()) {
            throw new InvalidInputException(
                    "the log holds no signal, so nothing was written" + (firstFault == null ? "" : "; " + firstFault));
        }
    }

    public List<Channel> channels() {
        return List.copyOf(channels.values());
    }

    public List<String> vessels() {
        return List.copyOf(vessels);
    }
}

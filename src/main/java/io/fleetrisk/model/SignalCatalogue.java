package io.fleetrisk.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The signals of a set of assessments, by id and alias. One sensor may bear on several hazards, with other limits for each. */
public final class SignalCatalogue {
    private final Map<String, Signal> byName = new HashMap<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Signal> signals;

    private SignalCatalogue(Collection<Signal> merged) {
        signals = List.copyOf(merged);
        signals.forEach(signal -> byName.put(signal.id(), signal));
        signals.forEach(signal -> positions.put(signal.id(), positions.size()));
        for (Signal signal : signals) {
            for (String alias : signal.aliases()) {
                Signal other = byName.putIfAbsent(alias, signal);
                if (other != null && !other.id().equals(signal.id())) {
                    throw new InvalidInputException("the alias " + Names.quote(alias) + " names both signal "
                            + other.id() + " and signal " + signal.id());
                }
            }
        }
    }

    /** Throws {@link InvalidInputException} where listings of one signal contradict each other. */
    public static SignalCatalogue of(Collection<Assessment> assessments) {
        Map<String, Signal> merged = new LinkedHashMap<>();
        assessments.stream()
                .flatMap(a -> a.hazards().stream())
                .flatMap(h -> h.signals().stream())
                .forEach(signal -> merged.merge(signal.id(), signal, Signal::merge));
        return new SignalCatalogue(merged.values());
    }

    /** The signal with this id or alias, with all its listings merged. */
    public @Nullable Signal find(String name) {
        return byName.get(name);
    }

    /** The place in {@link #signals()} of the signal with exactly this id, or −1. */
    public int position(String id) {
        return positions.getOrDefault(id, -1);
    }

    public List<Signal> signals() {
        return signals;
    }
}

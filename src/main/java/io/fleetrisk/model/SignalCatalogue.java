package io.fleetrisk.model;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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

    /** Throws {@link InvalidInputException} where listings of one signal contradict each other, or name what is missing. */
    public static SignalCatalogue of(Collection<Assessment> assessments) {
        Map<String, Signal> merged = new LinkedHashMap<>();
        assessments.stream()
                .flatMap(Assessment::listings)
                .forEach(signal -> merged.merge(signal.id(), signal, Signal::merge));
        assessments.forEach(SignalCatalogue::checkReferences);
        Set<String> sound = new HashSet<>();
        merged.keySet().forEach(id -> refuseCycles(List.of(id), merged, sound));
        return new SignalCatalogue(merged.values());
    }

    /** An assessment must stand alone, so it lists all that its gates and learned signals name. */
    private static void checkReferences(Assessment assessment) {
        Map<String, Signal> own = new LinkedHashMap<>();
        assessment.listings().forEach(signal -> own.merge(signal.id(), signal, Signal::merge));
        List<String> context = assessment.context().stream().map(Signal::id).toList();
        for (Signal signal : own.values()) {
            for (Gate gate : signal.gates()) {
                Signal named = own.get(gate.signal());
                if (named == null) {
                    throw new InvalidInputException("the gate of " + signal.id()
                            + " is not a signal of this assessment; list it under 'context': "
                            + Names.unknown("signal", gate.signal(), own.keySet()));
                }
                if (!named.takesReadings()) {
                    throw new InvalidInputException("the gate of " + signal.id() + ", " + named.id()
                            + ", takes no readings; list it under 'context' too");
                }
            }
            for (String against :
                    signal.learn() == null ? List.<String>of() : signal.learn().against()) {
                if (against.equals(signal.id())) {
                    throw new InvalidInputException(against + " is learned against itself, which is a cycle");
                }
                if (!context.contains(against)) {
                    throw new InvalidInputException(signal.id() + " is learned against what 'context' does not list: "
                            + Names.unknown("context signal", against, context));
                }
            }
        }
    }

    private static void refuseCycles(List<String> path, Map<String, Signal> signals, Set<String> sound) {
        String id = path.get(path.size() - 1);
        if (path.indexOf(id) < path.size() - 1) {
            throw new InvalidInputException(
                    "the gates form a cycle: " + String.join(" -> ", path.subList(path.indexOf(id), path.size()))
                            + "; 'when: always' frees a signal from the gates above it");
        }
        if (!sound.contains(id)) {
            for (Gate gate : requireNonNull(signals.get(id)).gates()) {
                refuseCycles(
                        Stream.concat(path.stream(), Stream.of(gate.signal())).toList(), signals, sound);
            }
            sound.add(id);
        }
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

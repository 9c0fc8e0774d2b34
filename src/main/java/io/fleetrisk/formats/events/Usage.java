package io.fleetrisk.formats.events;

import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Names;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows what becomes of one file's values. It holds the notes back until one is used, so that a file of no use says so first. */
final class Usage {
    /** A pipe may never end. */
    private static final int MOST_HELD_FOR = 100_000;

    private static final int MOST_NAMES = 13;

    private final String source;
    private final ModelledSignals signals;
    private final Consumer<String> notes;
    private final Set<String> held = new LinkedHashSet<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private @Nullable String firstFault;
    private boolean used;
    private long values;
    private long missing;
    private long remarks;
    private long otherVessels;

    Usage(String source, ModelledSignals signals, Consumer<String> notes) {
        this.source = source;
        this.signals = signals;
        this.notes = notes;
    }

    void note(String note) {
        if (used || values > MOST_HELD_FOR || held.size() > MOST_NAMES) {
            notes.accept(note);
        } else {
            held.add(note);
        }
    }

    void take(Item item) {
        otherVessels += item instanceof Item.Unused unused && unused.ofAnotherVessel() ? 1 : 0;
        if (used) {
            return;
        }
        if (item instanceof Item.Parsed parsed) {
            if (parsed.event() instanceof ConditionEvent event
                    && signals.use(event.vesselId(), event.signal()) == ModelledSignals.Use.UNUSED) {
                if (unknown.size() < MOST_NAMES) {
                    unknown.add(Names.quote(event.signal()));
                }
            } else {
                used = true;
            }
        } else if (item instanceof Item.Unreadable broken) {
            firstFault = firstFault != null
                    ? firstFault
                    : "line " + item.place().line() + ": " + broken.fault().reason();
        } else if (item instanceof Item.Missing) {
            missing++;
        } else {
            remarks++;
        }
        if (++values > MOST_HELD_FOR || used) {
            release();
        }
    }

    /** The file has been read to its end. */
    void end() {
        if (!used && values > 0) {
            StringJoiner causes = new StringJoiner("; ", source + ": nothing in it is used: ", "");
            if (!unknown.isEmpty()) {
                causes.add("no signal or alias of the model is named "
                        + unknown.stream().limit(MOST_NAMES - 1).collect(Collectors.joining(", "))
                        + (unknown.size() == MOST_NAMES ? " and others" : ""));
            }
            if (firstFault != null) {
                causes.add(firstFault);
            }
            if (missing > 0) {
                causes.add(missing + " of its " + values + " values are empty or of bad quality");
            }
            if (remarks > 0) {
                causes.add(remarks + " of its " + values + " values are "
                        + (otherVessels == remarks ? "from other vessels" : "no measurements"));
            }
            notes.accept(Notes.warning(causes.toString()));
        }
        if (otherVessels > 0) {
            held.add(source + ": skipped " + otherVessels
                    + " of its values, which are about other vessels, as AIS targets are");
        }
    }

    void release() {
        held.forEach(notes);
        held.clear();
    }
}

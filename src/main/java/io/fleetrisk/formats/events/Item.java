package io.fleetrisk.formats.events;

import io.fleetrisk.model.Event;
import io.fleetrisk.model.RejectedException;
import org.jspecify.annotations.Nullable;

/** One value of the input. Every value gives exactly one item, so that the counts add up. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are carried, never compared.
public sealed interface Item {
    Place place();

    /**
     * An event, under the names that the ship used and not yet checked against the model.
     *
     * @param original its bytes, if it came as native JSON
     */
    record Parsed(Place place, Event event, byte @Nullable [] original, Remark remark) implements Item {
        public Parsed(Place place, Event event, byte @Nullable [] original) {
            this(place, event, original, Remark.NONE);
        }
    }

    /** The members {@code by} and {@code note} of a failure, a repair or an all-clear, which may make it a person's report. */
    record Remark(@Nullable String by, @Nullable String note) {
        static final Remark NONE = new Remark(null, null);
    }

    /** A null, an empty cell or a value of bad quality. It says nothing of the equipment, least of all zero. */
    record Missing(Place place) implements Item {}

    /** A value that is no measurement and feeds no signal, such as a position or a remark, or one that a ship relays of another. */
    record Unused(Place place, boolean ofAnotherVessel) implements Item {
        public Unused(Place place) {
            this(place, false);
        }
    }

    /**
     * Input that makes no event.
     *
     * @param truncated whether it was too large to keep whole
     */
    record Unreadable(Place place, RejectedException fault, byte[] bytes, boolean truncated) implements Item {
        public Unreadable(Place place, RejectedException fault, byte[] bytes) {
            this(place, fault, bytes, false);
        }
    }
}

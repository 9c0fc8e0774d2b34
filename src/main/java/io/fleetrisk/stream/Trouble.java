package io.fleetrisk.stream;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * Something that keeps a running monitor's figures from being what its user expects.
 *
 * @param detail the cause and the remedy, for people
 */
public record Trouble(Kind kind, String detail) {
    /** Their names are published, in lower case. */
    public enum Kind {
        STALL,
        DISAGREEMENT,
        NOTIFICATION,
        REGISTRY;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}

package io.fleetrisk.model;

import org.jspecify.annotations.Nullable;

/**
 * What a risk register says of a hazard in words. Each part may be absent, and none changes a score.
 *
 * @param controls the safeguards that are in place
 * @param action what to do about it
 */
public record HazardNotes(
        @Nullable String equipment,
        @Nullable String effect,
        @Nullable String cause,
        @Nullable String controls,
        @Nullable String action) {
    public static final HazardNotes NONE = new HazardNotes(null, null, null, null, null);

    public HazardNotes {
        Names.requireLength("equipment", equipment, Limits.TEXT_LENGTH);
        Names.requireLength("effect", effect, Limits.NOTE_LENGTH);
        Names.requireLength("cause", cause, Limits.NOTE_LENGTH);
        Names.requireLength("controls", controls, Limits.NOTE_LENGTH);
        Names.requireLength("action", action, Limits.NOTE_LENGTH);
    }
}

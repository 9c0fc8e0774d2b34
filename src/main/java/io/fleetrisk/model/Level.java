package io.fleetrisk.model;

import java.util.Locale;

/** How serious a risk index is, from least to most. */
public enum Level {
    LOW,
    MEDIUM,
    HIGH,
    CRITICAL;

    public boolean isAbove(Level other) {
        return compareTo(other) > 0;
    }

    public Level max(Level other) {
        return isAbove(other) ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package io.fleetrisk.risk;

import java.util.Locale;

/** How far the data behind a figure can be trusted. */
public enum DataStatus {
    NEVER,
    LIVE,
    STALE,
    FAULTY;

    /** The status of two things together: {@code never} only if both are, else the worse of the rest. */
    public DataStatus and(DataStatus other) {
        return compareTo(other) >= 0 ? this : other;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}

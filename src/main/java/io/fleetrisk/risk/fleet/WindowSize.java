package io.fleetrisk.risk.fleet;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.Arrays;

/** The sizes of the fleet's tumbling windows, which are aligned to UTC. */
public enum WindowSize {
    HOUR("1h", 3_600_000),
    DAY("1d", 86_400_000);

    private final String label;
    private final long millis;

    WindowSize(String label, long millis) {
        this.label = label;
        this.millis = millis;
    }

    public static WindowSize parse(String label) {
        return Arrays.stream(values())
                .filter(size -> size.label.equals(label))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInputException("unknown window size " + Names.quote(label) + "; use 1h or 1d"));
    }

    public long millis() {
        return millis;
    }

    /** The start of the window that holds the time, both in epoch milliseconds. */
    public long startOf(long time) {
        return time - Math.floorMod(time, millis);
    }

    @Override
    public String toString() {
        return label;
    }
}

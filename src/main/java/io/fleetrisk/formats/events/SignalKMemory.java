package io.fleetrisk.formats.events;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a Signal K stream says once, and means from then on. */
final class SignalKMemory {
    /** By vessel and path. */
    final Map<List<String>, String> units = new HashMap<>();

    /** The server's own vessel. */
    @Nullable
    String self;

    /** Whether a hello has named it. */
    boolean announced;

    void forgetServer() {
        self = null;
        announced = false;
    }
}

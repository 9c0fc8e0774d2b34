package io.fleetrisk.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.stream.Installation;
import java.util.Arrays;

/** Whether a task has yet to publish all its state to output topics that have been made anew. */
public final class Republication {
    private static final String KEY = "outputs";

    private final Entries<byte[]> store;
    private final byte[] outputs;
    private boolean due;

    public Republication(Entries<byte[]> store, Installation installation) {
        this.store = store;
        outputs = installation.outputs().getBytes(UTF_8);
        due = outputs.length > 0 && !Arrays.equals(outputs, store.get(KEY));
    }

    public boolean isDue() {
        return due;
    }

    public void done() {
        if (due) {
            store.put(KEY, outputs);
            due = false;
        }
    }
}

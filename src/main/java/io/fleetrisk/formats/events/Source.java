package io.fleetrisk.formats.events;

import java.util.function.Consumer;

/**
 * One file or stream while it is read.
 *
 * @param name what places and messages call it
 */
record Source(
        String name,
        ReadOptions options,
        ModelledSignals signals,
        QualityCheck quality,
        Consumer<String> notes,
        Consumer<Item> sink) {
    Place at(long line) {
        return new Place(name, line);
    }
}

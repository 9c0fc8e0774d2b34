package io.fleetrisk.formats.events;

import java.util.function.Consumer;

/**
 * One file or stream while it is read.
 *
 * @param signalK what earlier Signal K messages have said
 */
record Source(
        Envelope envelope,
        SignalKMemory signalK,
        ReadOptions options,
        ModelledSignals signals,
        QualityCheck quality,
        Consumer<String> notes,
        Consumer<Item> sink) {
    String name() {
        return envelope.name();
    }

    Place at(long line) {
        return new Place(name(), line);
    }
}

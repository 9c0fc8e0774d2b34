package io.fleetrisk.formats.events;

/** Where an item was read: a file or stream, and a line counted from 1. */
public record Place(String source, long line) {
    @Override
    public String toString() {
        return source + ":" + line;
    }
}

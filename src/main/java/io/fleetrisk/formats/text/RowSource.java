package io.fleetrisk.formats.text;

import org.jspecify.annotations.Nullable;

/** The rows of one sheet, empty ones included. */
interface RowSource extends AutoCloseable {
    /** The next row, or null at the end. */
    @Nullable
    Row read();

    @Override
    void close();
}

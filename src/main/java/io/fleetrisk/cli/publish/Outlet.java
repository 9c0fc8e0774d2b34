package io.fleetrisk.cli.publish;

import io.fleetrisk.formats.events.Item;
import java.util.List;

/** Takes batches off a reader's hands for good. */
public interface Outlet extends AutoCloseable {
    /** Returns once the batch is delivered or on disk. It keeps no hold of the list. */
    void take(List<Item> batch);

    /** The input has ended. Delivers what is left, if it can. */
    default void drain() {}

    /** What is to be added to the counts, starting with a comma, if anything is. */
    default String remainder() {
        return "";
    }

    @Override
    default void close() {}

    static Outlet direct(Retries link, Deliveries deliveries) {
        return batch -> deliveries.arrived(batch, link.deliver(batch));
    }
}

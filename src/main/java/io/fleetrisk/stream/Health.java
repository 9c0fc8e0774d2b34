package io.fleetrisk.stream;

import java.util.List;

/** How the stream is doing, as this instance sees it. */
public interface Health {
    /** Whether Kafka answers, nothing is stalled, and its tasks run or another instance does their work. */
    boolean isProcessing();

    /** Whether it leaves the work to instances that have another model. */
    default boolean isStandingBy() {
        return false;
    }

    default List<Trouble> troubles() {
        return List.of();
    }
}

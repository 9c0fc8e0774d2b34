package io.fleetrisk.cli.publish;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.server.ingest.Receipt;
import java.time.Duration;
import java.util.List;

/** Where batches go. */
public interface Destination extends AutoCloseable {
    /** The link failed in a way that may pass. Some of the batch may have arrived, and it is safe to send it again. */
    final class LinkDownException extends Exception {
        private static final long serialVersionUID = 1L;

        /** How long the other end has asked to be left alone. */
        final Duration retryAfter;

        LinkDownException(String message, Duration retryAfter) {
            super(message);
            this.retryAfter = retryAfter;
        }

        LinkDownException(String message, Throwable cause) {
            super(message, cause);
            retryAfter = Duration.ZERO;
        }
    }

    /** The monitor has refused the whole batch, since its token may not publish some of it. */
    final class ForbiddenException extends InvalidInputException {
        private static final long serialVersionUID = 1L;

        ForbiddenException(String message) {
            super(message);
        }
    }

    /** Returns once the whole batch is safely there. The receipt's indexes are those of the batch. */
    Receipt deliver(List<Item> batch) throws LinkDownException, InterruptedException;

    @Override
    default void close() {}
}

package io.fleetrisk.server.ingest;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.stream.UnavailableException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;

/** Waits for any number of records to reach Kafka, without holding on to them. */
public final class Confirmations {
    /** One more than the records under way, until {@link #await} says that no more will come. */
    private final AtomicLong open = new AtomicLong(1);

    private final CompletableFuture<Void> outcome = new CompletableFuture<>();

    /** Throws {@link UnavailableException} once any record has failed, since each further one would wait as long. */
    public void expect(CompletableFuture<Void> sent) {
        open.incrementAndGet();
        CompletableFuture<Void> unused = sent.whenComplete((nothing, fault) -> {
            if (fault == null) {
                settleOne();
            } else {
                outcome.completeExceptionally(fault);
            }
        });
        if (outcome.isCompletedExceptionally()) {
            await();
        }
    }

    /** Returns when Kafka has them all, or throws {@link UnavailableException} at the first that fails. */
    public void await() {
        settleOne();
        try {
            outcome.get();
        } catch (ExecutionException e) {
            Throwable fault = requireNonNullElse(e.getCause(), e);
            throw new UnavailableException(
                    "Kafka did not confirm the data, which is safe to send again (" + fault.getMessage() + ")", fault);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("interrupted while waiting for Kafka", e);
        }
    }

    private void settleOne() {
        if (open.decrementAndGet() == 0) {
            outcome.complete(null);
        }
    }
}

package io.fleetrisk.stream;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;

/** Waits for Kafka's answers, and turns each way of getting none into {@link UnavailableException}. */
public final class Answers {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private Answers() {}

    /** The answer. {@code doing} is what follows "cannot" in the message. */
    public static <T> T await(Future<T> answer, String doing) {
        return await(answer, doing, PATIENCE);
    }

    public static <T> T await(Future<T> answer, String doing, Duration patience) {
        try {
            return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            Throwable fault = requireNonNullElse(e.getCause(), e);
            throw new UnavailableException("cannot " + doing + ": " + fault.getMessage(), fault);
        } catch (TimeoutException e) {
            throw new UnavailableException("cannot " + doing + ": Kafka did not answer in time", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("interrupted while waiting for Kafka", e);
        }
    }

    /** As {@link #await}, but one kind of refusal gives nothing. */
    public static <T> Optional<T> unless(Class<? extends KafkaException> expected, Future<T> answer, String doing) {
        try {
            return Optional.ofNullable(await(answer, doing));
        } catch (UnavailableException e) {
            if (expected.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** A fault and its causes, outermost first. */
    public static Stream<Throwable> causes(Throwable fault) {
        return Stream.iterate(fault, Objects::nonNull, Throwable::getCause);
    }
}

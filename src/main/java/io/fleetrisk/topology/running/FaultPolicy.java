package io.fleetrisk.topology.running;

import io.fleetrisk.stream.Answers;
import io.fleetrisk.stream.TopicLayout;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;

/**
 * Says whether work that a stream thread died of is done again. It is after any outage, however long, and a few times while Kafka is
 * well. A fault of our own is fatal at once.
 */
final class FaultPolicy {
    static final int MOST_IN_A_ROW = 5;
    /** A client's longest timeout is a minute, and may have begun at the end of an outage. */
    private static final Duration AFTERMATH = Duration.ofMinutes(2);

    private static final Duration PROOF = Duration.ofMinutes(1);

    private final InstantSource clock;
    private Instant unwellAt = Instant.EPOCH;
    private Instant failedAt = Instant.EPOCH;
    private int inARow;

    FaultPolicy(InstantSource clock) {
        this.clock = clock;
    }

    /** Notes that Kafka does not answer, or lacks a leader or half of a partition's replicas. */
    synchronized void kafkaIsUnwell() {
        unwellAt = clock.instant();
    }

    /** Notes that the stream runs and no input is held up. Soon after a failure that proves nothing. */
    synchronized void workIsCurrent() {
        if (clock.instant().isAfter(failedAt.plus(PROOF))) {
            inARow = 0;
        }
    }

    /** Why the monitor must stop, or nothing if it goes on. */
    synchronized Optional<String> fatal(Throwable fault) {
        if (Answers.causes(fault).noneMatch(FaultPolicy::mayPass)) {
            return Optional.of(describe(fault));
        }
        Instant now = clock.instant();
        if (now.isBefore(unwellAt.plus(AFTERMATH))) {
            return Optional.empty();
        }
        inARow++;
        failedAt = now;
        return inARow < MOST_IN_A_ROW
                ? Optional.empty()
                : Optional.of("its work failed " + inARow + " times in a row while Kafka was well, last with "
                        + describe(fault));
    }

    /** A producer whose commit has timed out answers every further call with an {@link IllegalStateException}. */
    private static boolean mayPass(Throwable cause) {
        return cause instanceof RetriableException
                || cause instanceof ApplicationRecoverableException
                || cause instanceof InvalidTxnStateException
                || cause instanceof TransactionAbortableException
                || (cause instanceof IllegalStateException
                        && cause.getStackTrace().length > 0
                        && cause.getStackTrace()[0].getClassName().startsWith("org.apache.kafka.clients.producer."));
    }

    static String describe(Throwable fault) {
        List<Throwable> causes = Answers.causes(fault).toList();
        Throwable root = causes.get(causes.size() - 1);
        if (!(root instanceof RecordTooLargeException || root instanceof RecordBatchTooLargeException)) {
            return root.toString();
        }
        String topic = causes.stream()
                .flatMap(cause -> Pattern.compile("to topic (\\S+)")
                        .matcher(String.valueOf(cause.getMessage()))
                        .results())
                .map(match -> match.group(1))
                .findFirst()
                .orElse("one of the monitor's topics");
        return "a record is too large for " + topic + ". Raise that topic's max.message.bytes to "
                + TopicLayout.LARGEST_BATCH + ", and start again; nothing is lost";
    }
}

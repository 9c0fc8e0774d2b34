package io.fleetrisk.topology.running;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

class FaultPolicyTest {

    private Instant now = Instant.parse("2026-03-01T00:00:00Z");
    private final FaultPolicy policy = new FaultPolicy(() -> now);

    private List<Optional<String>> fail(int times, Duration apart, Runnable before) {
        return IntStream.range(0, times)
                .mapToObj(time -> {
                    now = now.plus(apart);
                    before.run();
                    return policy.fatal(new StreamsException("commit", new TimeoutException("slow")));
                })
                .toList();
    }

    @Test
    void anOutageOfAnyLengthIsOutlived() {
        assertThat(fail(10_000, Duration.ofMinutes(1), policy::kafkaIsUnwell)).allMatch(Optional::isEmpty);
    }

    @Test
    void workThatFailsAgainAndAgainWhileKafkaIsWellEndsTheProcess() {
        assertThat(fail(20, Duration.ofMinutes(2), policy::workIsCurrent)).allMatch(Optional::isEmpty);
        assertThat(fail(3, Duration.ofSeconds(20), policy::workIsCurrent)).allMatch(Optional::isEmpty);

        assertThat(policy.fatal(new StreamsException("commit", new InvalidTxnStateException("aborted")))
                        .orElseThrow())
                .contains("5 times in a row", "aborted");
    }

    @Test
    void ourOwnFaultIsFatalEvenInAnOutage() {
        policy.kafkaIsUnwell();

        assertThat(policy.fatal(new StreamsException("process", new IllegalStateException("ours"))))
                .contains("java.lang.IllegalStateException: ours");
    }
}

package io.fleetrisk.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.streams.errors.StreamsException;
import org.junit.jupiter.api.Test;

class MonitorTest {
    @Test
    void aTransactionThatTimedOutInAPauseIsDoneAgainButOurOwnFaultIsFatal() {
        assertThat(Monitor.isLostTransaction(new StreamsException("commit", new InvalidTxnStateException("aborted"))))
                .isTrue();
        assertThat(Monitor.isLostTransaction(new StreamsException("process", new IllegalStateException("ours"))))
                .isFalse();
    }
}

package io.fleetrisk.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.risk.watch.Reporter;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

class ReportHeadersTest {
    @Test
    void wordsThatAreTooLongAreCutSoThatTheFailureIsNotRefused() {
        RecordHeaders headers = new RecordHeaders();
        ReportHeaders.write(new Reporter("b".repeat(257), "n".repeat(1_998) + "🔥🔥"), headers);

        assertThat(ReportHeaders.read(headers)).isEqualTo(new Reporter("b".repeat(255) + "…", "n".repeat(1_998) + "…"));
    }
}

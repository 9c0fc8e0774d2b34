package io.fleetrisk.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Rejection;
import java.util.Arrays;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Input that its sender could not read, sent to an input topic by an account that may not write rejections. The monitor keeps it. */
public final class SendersRejection {
    private static final String REASON = "fleetrisk-rejected";
    private static final String TRUNCATED = "fleetrisk-truncated";
    /** Within a topic's default limit. */
    private static final int MOST_BYTES = 900_000;

    private static final int LONGEST_REASON = 1_000;

    private SendersRejection() {}

    static ProducerRecord<byte[], byte[]> record(Rejection rejection) {
        byte[] bytes = rejection.bytes();
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(rejection.topic(), Arrays.copyOf(bytes, Math.min(bytes.length, MOST_BYTES)));
        record.headers().add(REASON, (rejection.origin() + ": " + rejection.reason()).getBytes(UTF_8));
        if (rejection.truncated() || bytes.length > MOST_BYTES) {
            record.headers().add(TRUNCATED, new byte[0]);
        }
        return record;
    }

    /** Throws {@link RejectedException} for such a record. It is always malformed, so that no replay makes an event of it. */
    public static void requireNone(Headers headers) {
        Header reason = headers.lastHeader(REASON);
        if (reason != null) {
            byte[] text = requireNonNullElse(reason.value(), new byte[0]);
            throw new RejectedException(
                    RejectionCause.MALFORMED,
                    Names.printable(new String(text, 0, Math.min(text.length, LONGEST_REASON), UTF_8)));
        }
    }

    public static boolean isTruncated(Headers headers) {
        return headers.lastHeader(TRUNCATED) != null;
    }
}

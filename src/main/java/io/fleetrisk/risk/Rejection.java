package io.fleetrisk.risk;

import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An input that was not applied.
 *
 * @param time when it was rejected
 * @param vesselId the registered vessel that it names, if that could be read
 * @param topic the input topic that it came from or was meant for
 * @param origin where it came from, such as {@code fleetrisk.conditions-2@1041} or {@code http}
 * @param truncated whether it was too large to keep whole
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are carried, never compared.
public record Rejection(
        Instant time,
        RejectionCause cause,
        String reason,
        @Nullable String vesselId,
        String topic,
        String origin,
        byte[] bytes,
        boolean truncated) {

    /** The same, for bytes that were already cut short when they came. */
    public Rejection cutShort() {
        return new Rejection(time, cause, reason, vesselId, topic, origin, bytes, true);
    }

    public static Rejection of(
            RejectedException fault,
            @Nullable String vesselId,
            String topic,
            String origin,
            byte[] bytes,
            int mostBytes,
            Instant time) {
        boolean truncated = bytes.length > mostBytes;
        return new Rejection(
                time,
                fault.kind(),
                fault.reason(),
                vesselId,
                topic,
                origin,
                truncated ? Arrays.copyOf(bytes, mostBytes) : bytes,
                truncated);
    }
}

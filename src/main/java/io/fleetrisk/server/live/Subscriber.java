package io.fleetrisk.server.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.Json;
import io.fleetrisk.server.views.Change;
import io.fleetrisk.server.views.Readiness;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One client of the event stream. It holds a position in the log, and at most one batch on its way out. */
final class Subscriber {
    static final Duration HEARTBEAT = Duration.ofSeconds(2);
    static final Duration LONGEST_STALL = Duration.ofSeconds(20);
    private static final int BATCH_BYTES = 256 * 1024;

    private final NonBlockingResponse response;
    private final Predicate<Change> wanted;
    private long position;
    private Instant drainedAt;
    private Readiness.@Nullable Status told;

    Subscriber(NonBlockingResponse response, Predicate<Change> wanted, long position, Instant now) {
        this.response = response;
        this.wanted = wanted;
        this.position = position;
        this.drainedAt = now;
    }

    long position() {
        return position;
    }

    /** Sends the next batch if the client has taken the last. Returns false if the client must be dropped. */
    boolean serve(ChangeLog log, Readiness.Status status) throws IOException {
        if (!response.drained()) {
            return status.time().isBefore(drainedAt.plus(LONGEST_STALL));
        }
        drainedAt = status.time();
        ByteArrayOutputStream batch = new ByteArrayOutputStream();
        if (isNews(status)) {
            told = status;
            append(batch, "status", status);
        }
        while (batch.size() < BATCH_BYTES) {
            ChangeLog.Entry next = log.after(position);
            if (log.overran(position)) {
                return false;
            }
            if (next == null) {
                break;
            }
            position = next.position();
            append(batch, next.change());
        }
        if (batch.size() > 0) {
            response.write(batch.toByteArray());
        }
        return true;
    }

    private boolean isNews(Readiness.Status status) {
        return told == null
                || told.ready() != status.ready()
                || Duration.between(told.time(), status.time()).abs().compareTo(HEARTBEAT) >= 0;
    }

    private void append(ByteArrayOutputStream batch, Change change) {
        Object current = wanted.test(change) ? change.current().get() : null;
        if (current != null) {
            append(batch, change.kind().toString(), current);
        }
    }

    private static void append(ByteArrayOutputStream batch, String event, Object data) {
        batch.writeBytes(("event: " + event + "\ndata: ").getBytes(UTF_8));
        batch.writeBytes(Json.bytes(data));
        batch.writeBytes("\n\n".getBytes(UTF_8));
    }
}

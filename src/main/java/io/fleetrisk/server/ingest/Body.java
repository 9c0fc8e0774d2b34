package io.fleetrisk.server.ingest;

import io.fleetrisk.formats.events.Gzip;
import io.fleetrisk.server.http.Problem;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.IOUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request's body, held as it came so that it can be read again. */
final class Body implements AutoCloseable {
    static final int MOST_BYTES = 16 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(Body.class);
    private static final long MOST_DISCARDED = 16L * MOST_BYTES;
    private static final int CHUNK = 64 * 1024;
    private static final Set<String> ENCODINGS = Set.of("", "identity", "gzip", "x-gzip");

    private final List<byte[]> chunks = new ArrayList<>();
    private final Semaphore room;
    private int size;

    /** The room has one permit for each byte that all requests together may hold. */
    Body(Semaphore room) {
        this.room = room;
    }

    /** Takes in the body, or answers with a refusal and returns false. */
    boolean receive(Context ctx) {
        try {
            read(ctx);
            return true;
        } catch (HttpResponseException refusal) {
            close();
            refuseEarly(ctx, refusal);
            return false;
        }
    }

    private void read(Context ctx) {
        String encoding = ctx.header("Content-Encoding");
        if (encoding != null && !ENCODINGS.contains(encoding.strip().toLowerCase(Locale.ROOT))) {
            throw refusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "the only Content-Encoding taken is gzip");
        }
        requireWithinLimit(ctx.req().getContentLengthLong());
        try {
            InputStream in = ctx.req().getInputStream();
            for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                hold(chunk);
            }
        } catch (IOException e) {
            throw refusal(HttpStatus.BAD_REQUEST, "the body did not arrive whole, and none of it was taken");
        }
        if (size == 0) {
            throw refusal(HttpStatus.BAD_REQUEST, "the body is empty; send a JSON object, an array or NDJSON");
        }
    }

    private void hold(byte[] chunk) {
        requireWithinLimit(size + chunk.length);
        // Only full chunks are charged, so that large requests cannot crowd out small ones.
        if (chunk.length == CHUNK && !room.tryAcquire(CHUNK)) {
            throw busy();
        }
        chunks.add(chunk);
        size += chunk.length;
    }

    /**
     * Answers at once, and then lets the rest of the body go by. Many clients read no answer until they have sent all,
     * and would see only a broken pipe.
     */
    private static void refuseEarly(Context ctx, HttpResponseException refusal) {
        Problem problem = Problem.of(refusal.getStatus(), String.valueOf(refusal.getMessage()));
        problem.send(ctx);
        if (ctx.header("Expect") != null) {
            return;
        }
        byte[] answer = problem.bytes();
        ctx.result(InputStream.nullInputStream());
        try {
            ctx.res().setContentLength(answer.length);
            ctx.res().getOutputStream().write(answer);
            ctx.res().flushBuffer();
            IOUtils.skip(ctx.req().getInputStream(), MOST_DISCARDED);
        } catch (IOException e) {
            LOG.debug("The client left before the end of its refused body", e);
        }
    }

    static HttpResponseException busy() {
        return refusal(HttpStatus.SERVICE_UNAVAILABLE, "too many large requests are under way; send this one again");
    }

    /** Whether reading it may take much memory. */
    boolean isHeavy() {
        return size >= CHUNK || chunks.get(0)[0] == 0x1f;
    }

    /** The content, inflated if need be. Reading past the limit throws a 413. */
    InputStream open() throws IOException {
        List<ByteArrayInputStream> parts =
                chunks.stream().map(ByteArrayInputStream::new).toList();
        return new Bounded(Gzip.inflated(new SequenceInputStream(Collections.enumeration(parts))));
    }

    @Override
    public void close() {
        room.release(size - size % CHUNK);
        size = 0;
        chunks.clear();
    }

    private static void requireWithinLimit(long bytes) {
        if (bytes > MOST_BYTES) {
            throw refusal(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "the body is over the limit of " + (MOST_BYTES >> 20) + " MiB, which also holds after gzip;"
                            + " send it in parts, as `fleetrisk publish --url` does");
        }
    }

    static HttpResponseException refusal(HttpStatus status, String detail) {
        return new HttpResponseException(status.getCode(), detail);
    }

    private static final class Bounded extends FilterInputStream {
        private long count;

        Bounded(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            requireWithinLimit(count++);
            return in.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = in.read(target, offset, length);
            count += Math.max(read, 0);
            requireWithinLimit(count);
            return read;
        }
    }
}

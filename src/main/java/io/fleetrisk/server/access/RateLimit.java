package io.fleetrisk.server.access;

import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import io.javalin.http.Context;
import io.javalin.http.TooManyRequestsResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A rate of requests for each token, so that one runaway client cannot crowd out the rest. It allows a burst of ten seconds' worth. */
final class RateLimit {
    private static final long BURST_SECONDS = 10;

    private final int perSecond;
    /** Only known tokens get one. */
    private final Map<String, Bucket> buckets = new ConcurrentHashMap<>();

    /** @param perSecond 0 for no limit */
    RateLimit(int perSecond) {
        this.perSecond = perSecond;
    }

    void admit(String tokenHash, Context ctx) {
        if (perSecond == 0) {
            return;
        }
        ConsumptionProbe probe = buckets.computeIfAbsent(
                        tokenHash,
                        hash -> Bucket.builder()
                                .withNanosecondPrecision()
                                .addLimit(limit -> limit.capacity(BURST_SECONDS * perSecond)
                                        .refillGreedy(perSecond, Duration.ofSeconds(1)))
                                .build())
                .tryConsumeAndReturnRemaining(1);
        if (!probe.isConsumed()) {
            ctx.header(
                    "Retry-After", String.valueOf(1 + TimeUnit.NANOSECONDS.toSeconds(probe.getNanosToWaitForRefill())));
            throw new TooManyRequestsResponse(
                    "this token may make " + perSecond + " requests a second; send more events in each");
        }
    }
}

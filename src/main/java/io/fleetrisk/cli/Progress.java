package io.fleetrisk.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.LongFunction;

/** Says now and then how far a long job has come. A short one stays silent. */
final class Progress {
    private static final long EVERY_NANOS = Duration.ofSeconds(2).toNanos();
    private static final int BETWEEN_LOOKS = 1 << 12;

    private final PrintWriter err;
    private final LongFunction<String> words;
    private long count;
    private long toldAt = System.nanoTime();

    /** The words are for the number of steps so far. */
    Progress(PrintWriter err, LongFunction<String> words) {
        this.err = err;
        this.words = words;
    }

    void step() {
        if (++count % BETWEEN_LOOKS == 0 && System.nanoTime() - toldAt >= EVERY_NANOS) {
            toldAt = System.nanoTime();
            err.println(words.apply(count));
        }
    }
}

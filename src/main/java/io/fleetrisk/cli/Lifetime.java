package io.fleetrisk.cli;

import io.fleetrisk.stream.Answers;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/**
 * How long a command that runs until it is stopped has left. Ctrl-C and SIGTERM end it, wait for it to close what it opened,
 * and count as success.
 */
public final class Lifetime {
    private static final Duration CLOSING_TIME = Duration.ofSeconds(60);
    private static final CompletableFuture<Integer> EXIT_STATUS = new CompletableFuture<>();
    private static final Set<Lifetime> LIVING = ConcurrentHashMap.newKeySet();

    private final CountDownLatch over = new CountDownLatch(1);

    private Lifetime() {}

    /** Runs a command's body with a lifetime. */
    static void run(Body body) throws InterruptedException {
        Lifetime lifetime = new Lifetime();
        LIVING.add(lifetime);
        try {
            body.run(lifetime);
        } catch (RuntimeException | ExceptionInInitializerError e) {
            // A library that is still starting cannot add its shutdown hook once the signal has come.
            if (!lifetime.isOver()
                    || Answers.causes(e).noneMatch(cause -> "Shutdown in progress".equals(cause.getMessage()))) {
                throw e;
            }
        } finally {
            LIVING.remove(lifetime);
        }
    }

    /** What a command does while it lives. */
    interface Body {
        void run(Lifetime lifetime) throws InterruptedException;
    }

    /** Runs the program, ending any lifetime on a signal, and exits with the program's status. */
    static void exitWith(Supplier<Integer> program) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            if (!LIVING.isEmpty()) {
                                LIVING.forEach(Lifetime::end);
                                Runtime.getRuntime()
                                        .halt(EXIT_STATUS
                                                .completeOnTimeout(1, CLOSING_TIME.toSeconds(), TimeUnit.SECONDS)
                                                .join());
                            }
                        },
                        "stop"));
        int status = CommandLine.ExitCode.SOFTWARE;
        try {
            status = program.get();
        } catch (Error e) { // Kafka's threads would keep the process alive without its main thread.
            LoggerFactory.getLogger(Lifetime.class).error("Stopping", e);
        } finally {
            EXIT_STATUS.complete(status);
            System.exit(status);
        }
    }

    void end() {
        over.countDown();
    }

    /** Ends it after that long, if a time is given. */
    void endAfter(@Nullable Duration duration) {
        if (duration != null) {
            CompletableFuture.delayedExecutor(duration.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(this::end);
        }
    }

    public boolean isOver() {
        return over.getCount() == 0;
    }

    /** Waits for at most that long, and returns whether it goes on. */
    public boolean pause(Duration duration) throws InterruptedException {
        return !over.await(duration.toNanos(), TimeUnit.NANOSECONDS);
    }

    void awaitEnd() throws InterruptedException {
        over.await();
    }
}

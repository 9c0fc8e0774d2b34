package io.fleetrisk.stream;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A thread that works until it is closed. */
public final class Background implements AutoCloseable {
    private static final long TO_FINISH_MILLIS = 1_000;

    /** What the thread does. */
    public interface Work {
        void run() throws InterruptedException;
    }

    private final CountDownLatch closing = new CountDownLatch(1);
    private @Nullable Thread thread;

    public void start(String name, Work work) {
        thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "fleetrisk-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    public boolean isOpen() {
        return closing.getCount() > 0;
    }

    /** Waits for at most that long, and returns whether the work goes on. */
    public boolean pause(Duration duration) throws InterruptedException {
        return !closing.await(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Lets it finish its step, and then interrupts it. */
    @Override
    public void close() {
        closing.countDown();
        if (thread != null) {
            try {
                thread.join(TO_FINISH_MILLIS);
                thread.interrupt();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}

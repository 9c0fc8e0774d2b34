package io.fleetrisk.cli;

import io.fleetrisk.cli.connect.Connector;
import io.fleetrisk.cli.publish.Deliveries;
import io.fleetrisk.cli.publish.Outlet;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Runs a connector until it is stopped, and says each minute how it is doing. */
final class Following {
    private static final Duration TELL_EVERY = Duration.ofMinutes(1);
    private static final int MINUTES_BETWEEN_EXAMPLES = 60;

    private Following() {}

    static void run(Connector connector, Deliveries deliveries, Outlet outlet, PrintWriter err)
            throws InterruptedException {
        Thread main = Thread.currentThread();
        Lifetime.run(lifetime -> {
            Thread teller = new Thread(
                    () -> {
                        try {
                            for (long minute = 1; lifetime.pause(TELL_EVERY); minute++) {
                                err.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + connector.received()
                                        + " messages: " + deliveries.tally() + outlet.remainder());
                                if (minute % MINUTES_BETWEEN_EXAMPLES == 0) {
                                    deliveries.showMore();
                                }
                            }
                            // Paho swallows an interrupt that comes while it connects.
                            while (true) {
                                main.interrupt();
                                Thread.sleep(500);
                            }
                        } catch (InterruptedException e) {
                            Thread.currentThread().interrupt();
                        }
                    },
                    "fleetrisk-counts");
            teller.setDaemon(true);
            teller.start();
            try {
                connector.run();
            } catch (InterruptedException | RuntimeException e) {
                if (!lifetime.isOver()) {
                    throw e;
                }
            } finally {
                teller.interrupt();
                while (teller.isAlive()) {
                    Thread.onSpinWait();
                }
                Thread.interrupted();
            }
        });
    }

    /** Passes each note on once, and only so many, since every message may give the same. */
    static Consumer<String> once(Consumer<String> notes) {
        Set<String> told = new HashSet<>();
        return note -> {
            if (told.size() < 100 && told.add(note)) {
                notes.accept(note);
            }
        };
    }
}

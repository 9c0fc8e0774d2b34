package io.fleetrisk.cli.connect;

import io.fleetrisk.cli.publish.BatchSender;
import io.fleetrisk.formats.events.Messages;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Moves a feed's messages to an outlet for as long as it lives, and confirms each only once the outlet has it. */
public final class Connector {
    private static final Duration IDLE = Duration.ofMillis(500);
    private static final Duration QUIET = Duration.ofMillis(5);

    /** A trickle is gathered for this long. A broker may send no more until 20 are confirmed, so that many go at once. */
    private static final Duration GATHER = Duration.ofMillis(250);

    private static final int FEW = 10;
    private static final int MOST_IN_A_BATCH = 1_000;
    private static final long LONGEST_PAUSE_MILLIS = 10_000;

    private final Feed feed;
    private final Messages messages;
    private final BatchSender sender;
    private final PrintWriter err;
    private final AtomicLong received = new AtomicLong();

    public Connector(Feed feed, Messages messages, BatchSender sender, PrintWriter err) {
        this.feed = feed;
        this.messages = messages;
        this.sender = sender;
        this.err = err;
    }

    public long received() {
        return received.get();
    }

    /** Ends by an interrupt. A refusal at the first connection is a mistake in the command; a later one may pass. */
    public void run() throws InterruptedException {
        boolean worked = false;
        String told = "";
        for (long pause = 250; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            String why;
            try {
                connect(worked);
                err.println("connected to " + feed);
                worked = true;
                told = "";
                while (true) {
                    pause = carry() ? 250 : pause;
                }
            } catch (IOException e) {
                why = Names.printable(String.valueOf(e.getMessage()));
            }
            if (!why.equals(told)) {
                err.println(feed + ": " + why + "; trying again");
            }
            told = why;
            Thread.sleep(pause);
        }
    }

    private void connect(boolean worked) throws IOException, InterruptedException {
        try {
            feed.connect();
        } catch (InvalidInputException e) {
            if (!worked) {
                throw e.at(feed.toString());
            }
            throw new IOException(e.reason(), e);
        }
    }

    /** Returns whether anything came. What came before a connection was lost is still passed on. */
    private boolean carry() throws IOException, InterruptedException {
        List<Runnable> confirmations = new ArrayList<>();
        IOException lost = null;
        try {
            Feed.Message message = feed.next(IDLE);
            long end = System.nanoTime() + GATHER.toNanos();
            while (message != null) {
                received.incrementAndGet();
                messages.read(message.envelope(), message.payload(), sender::add);
                confirmations.add(message.confirm());
                long left = end - System.nanoTime();
                message = left <= 0 || confirmations.size() == MOST_IN_A_BATCH
                        ? null
                        : feed.next(confirmations.size() < FEW ? Duration.ofNanos(left) : QUIET);
            }
        } catch (IOException e) {
            lost = e;
        }
        sender.flush();
        confirmations.forEach(Runnable::run);
        if (lost != null) {
            throw lost;
        }
        return !confirmations.isEmpty();
    }
}

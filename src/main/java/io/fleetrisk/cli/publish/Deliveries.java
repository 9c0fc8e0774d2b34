package io.fleetrisk.cli.publish;

import io.fleetrisk.formats.events.Item;
import io.fleetrisk.model.Names;
import io.fleetrisk.server.ingest.Receipt;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Instant;
import java.util.List;

/** Counts what has arrived, and tells of the first rejections and of the progress. Several threads may use it. */
public final class Deliveries {
    private static final int REJECTIONS_SHOWN = 20;

    private final Clock clock;
    private final PrintWriter err;
    private final boolean endless;
    private Tally tally = Tally.NONE;
    private long shown;
    private Instant toldAt;

    /** An endless run tells its counts when it is asked to, and a file's tells how far it has come. */
    public Deliveries(Clock clock, PrintWriter err, boolean endless) {
        this.clock = clock;
        this.err = err;
        this.endless = endless;
        toldAt = clock.instant();
    }

    synchronized void arrived(List<Item> batch, Receipt receipt) {
        for (Receipt.Refusal refusal : receipt.rejected()) {
            if (++shown <= REJECTIONS_SHOWN) {
                err.println(Names.printable(batch.get(refusal.index()).place() + ": " + refusal.reason()));
            } else if (shown == REJECTIONS_SHOWN + 1) {
                err.println("more are rejected; the monitor keeps each one with its reason");
            }
        }
        tally = tally.plus(receipt);
        if (!endless && !batch.isEmpty() && clock.instant().isAfter(toldAt.plusSeconds(2))) {
            toldAt = clock.instant();
            err.println(Names.printable("up to " + batch.get(batch.size() - 1).place() + ": " + tally));
        }
    }

    /** Lets the next rejections be shown. */
    public synchronized void showMore() {
        shown = 0;
    }

    public synchronized Tally tally() {
        return tally;
    }
}

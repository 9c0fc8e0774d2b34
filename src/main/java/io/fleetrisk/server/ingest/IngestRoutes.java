package io.fleetrisk.server.ingest;

import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.Item;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.http.Problem;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.UnavailableException;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The POST routes for conditions and judgements. A request that passes a limit, or holds an event that its caller may
 * not publish, is refused whole and writes nothing.
 */
public final class IngestRoutes {
    static final int MOST_VALUES = 100_000;

    /** A body with more values than this is read twice, to vet it and to send it, so that they need not be held. */
    private static final int MOST_HELD = 10_000;

    private static final int HEAVY_AT_ONCE = 2;
    private static final int QUEUE_SECONDS = 10;

    private final Admission admission;
    private final Publisher publisher;
    private final Topics topics;
    private final Clock clock;
    private final ReadOptions options;
    private final Consumer<RejectionCause> onRejection;
    private final Semaphore room = new Semaphore((int)
            Math.min(Math.max(Runtime.getRuntime().maxMemory() / 8, Body.MOST_BYTES), Integer.MAX_VALUE));
    private final Semaphore heavy = new Semaphore(HEAVY_AT_ONCE, true);

    /**
     * Routes that check events against this model.
     *
     * @param publisher its patience is how long a request waits for Kafka before its 503
     * @param onRejection told of each item that is rejected here, and so never counted by the stream
     */
    public IngestRoutes(
            FleetModel model,
            Publisher publisher,
            Topics topics,
            Clock clock,
            ReadOptions options,
            Consumer<RejectionCause> onRejection) {
        this.admission = Admission.of(model);
        this.publisher = publisher;
        this.topics = topics;
        this.clock = clock;
        this.options = options;
        this.onRejection = onRejection;
    }

    public void conditions(Context ctx) {
        take(ctx, InputRoute.CONDITIONS);
    }

    public void judgements(Context ctx) {
        take(ctx, InputRoute.JUDGEMENTS);
    }

    private void take(Context ctx, InputRoute route) {
        ReadOptions asked = options(ctx);
        try (Body body = new Body(room)) {
            if (!body.receive(ctx)) {
                return;
            }
            int permits = body.isHeavy() ? 1 : 0;
            queue(permits);
            try {
                answer(ctx, take(body, asked, route, Caller.of(ctx)));
            } finally {
                heavy.release(permits);
            }
        }
    }

    private void queue(int permits) {
        try {
            if (permits > 0 && !heavy.tryAcquire(permits, QUEUE_SECONDS, TimeUnit.SECONDS)) {
                throw Body.busy();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("the monitor is stopping", e);
        }
    }

    private Receipt take(Body body, ReadOptions asked, InputRoute route, Caller caller) {
        List<String> notes = new ArrayList<>();
        List<Item> held = new ArrayList<>();
        int values = vet(body, asked, caller, notes::add, item -> {
            if (held.size() < MOST_HELD) {
                held.add(item);
            }
        });
        Intake intake = new Intake(publisher, topics, admission, clock, route);
        if (values == held.size()) {
            held.forEach(item -> intake.add(item, caller));
        } else {
            read(body, asked, note -> {}, item -> intake.add(item, caller));
        }
        Receipt receipt = intake.confirm().with(notes);
        intake.withheld().forEach(onRejection);
        return receipt;
    }

    /** Gives the number of values. */
    private int vet(Body body, ReadOptions asked, Caller caller, Consumer<String> notes, Consumer<Item> sink) {
        AtomicInteger values = new AtomicInteger();
        EventFiles files = read(body, asked, notes, item -> {
            if (values.incrementAndGet() > MOST_VALUES) {
                throw Body.refusal(
                        HttpStatus.CONTENT_TOO_LARGE,
                        "the body holds more than the limit of " + MOST_VALUES + " values; send it in parts");
            }
            if (item instanceof Item.Parsed parsed) {
                caller.requireMayPublish(parsed, admission.model());
            }
            sink.accept(item);
        });
        if (values.get() == 0 && !files.channelListsRead().isEmpty()) {
            throw Body.refusal(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "a channel list is not kept between requests; put it in the model's channel-lists folder,"
                            + " or send it ahead of the time series in the same body");
        }
        return values.get();
    }

    private EventFiles read(Body body, ReadOptions asked, Consumer<String> notes, Consumer<Item> sink) {
        EventFiles files = new EventFiles(asked, ModelledSignals.of(admission.model()), notes);
        files.readJson("the body", body::open, sink);
        return files;
    }

    private static void answer(Context ctx, Receipt receipt) {
        List<Receipt.Refusal> rejected = receipt.rejected();
        if (rejected.isEmpty() || receipt.accepted() + receipt.missing() > 0) {
            ctx.status(HttpStatus.ACCEPTED).contentType(ContentType.JSON).result(Json.bytes(receipt));
            return;
        }
        String first = rejected.get(0).reason();
        Problem.of(
                        HttpStatus.UNPROCESSABLE_CONTENT.getCode(),
                        rejected.size() == 1 ? first : "all " + rejected.size() + " were rejected; the first: " + first)
                .with("accepted", 0)
                .with("unused", 0)
                .with("missing", 0)
                .with("rejected", rejected)
                .with("notes", receipt.notes())
                .send(ctx);
    }

    private ReadOptions options(Context ctx) {
        String vessel = Query.brief(ctx, "vessel");
        String zone = Query.signed(ctx, "timeZone");
        String quality = Query.brief(ctx, "goodQuality");
        return options.withSender(vessel == null ? Caller.of(ctx).vesselId() : vessel)
                .withTimes(zone == null ? null : ReadOptions.zone(zone), null)
                .withGoodQuality(quality == null ? List.of() : List.of(quality.split(",")));
    }
}

package io.fleetrisk.server;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Shelves, and notes on alerts. */
final class WatchRoutes {
    private static final String SHELF =
            "the body must be a JSON object such as {\"vesselId\":\"9074729\",\"until\":\"2026-12-24T08:00:00Z\",\"reason\":\"dry dock\"}";
    private static final String NOTE = "the body must be a JSON object such as {\"note\":\"spares ordered\"}";
    private static final List<String> SHELF_MEMBERS =
            List.of("vesselId", "assessment", "hazard", "until", "reason", "by");

    /** How long an answer waits for its change to show, so that the caller's next request sees it. */
    private static final Duration TO_SHOW = Duration.ofSeconds(3);

    private final FleetViews views;
    private final Lookup lookup;
    private final Consumer<WatchOrder> publish;
    private final Clock clock;

    /** {@code publish} returns once Kafka has the order. */
    WatchRoutes(FleetViews views, Consumer<WatchOrder> publish, Clock clock) {
        this.views = views;
        this.lookup = new Lookup(views.model());
        this.publish = publish;
        this.clock = clock;
    }

    List<Route> routes() {
        return List.of(
                Route.json("/api/v1/shelves", Permission.READ, this::list),
                Route.post("/api/v1/shelves", Permission.ACKNOWLEDGE, this::shelve),
                Route.delete("/api/v1/shelves/{id}", Permission.ACKNOWLEDGE, this::unshelve),
                Route.post("/api/v1/alerts/{id}/notes", Permission.ACKNOWLEDGE, this::note));
    }

    private Object list(Context ctx) {
        Predicate<@Nullable String> wanted = lookup.vesselFilter(ctx);
        return Map.of(
                "shelves",
                views.shelves().all().stream()
                        .filter(shelf -> wanted.test(shelf.vesselId()))
                        .sorted(Comparator.comparing(Shelf::until).thenComparing(Shelf::id))
                        .toList());
    }

    private void shelve(Context ctx) throws IOException, InterruptedException {
        Form form = Form.of(ctx, Limits.EVENT_BYTES, SHELF);
        // A misspelt or empty hazard would silence the whole ship.
        form.json()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !SHELF_MEMBERS.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException(Names.unknown("member", name, SHELF_MEMBERS));
                });
        Vessel vessel = lookup.vessel(ctx, form.required("vesselId", Limits.TEXT_LENGTH));
        String assessment = form.json().hasNonNull("assessment") ? form.required("assessment", Limits.ID_LENGTH) : null;
        String hazard = form.json().hasNonNull("hazard") ? form.required("hazard", Limits.ID_LENGTH) : null;
        Instant now = now();
        Shelf shelf = new Shelf(
                Alert.idsOf(vessel.id()) + "s"
                        + Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX),
                vessel.id(),
                scope(vessel, assessment, hazard),
                hazard,
                now,
                end(form, now),
                form.required("reason", Limits.NOTE_LENGTH),
                form.author());
        if (views.shelves().on(vessel.id()).size() >= Limits.SHELVES_PER_VESSEL) {
            throw new ConflictResponse(
                    "vessel " + vessel.id() + " has " + Limits.SHELVES_PER_VESSEL + " shelves, which is the limit");
        }
        publish.accept(new WatchOrder.Shelve(shelf));
        views.shelves().await(shelf.id(), true, TO_SHOW);
        Route.reply(ctx.status(HttpStatus.ACCEPTED), shelf);
    }

    /** The shelf's assessment. A hazard with none is looked for among the vessel's. */
    private @Nullable String scope(Vessel vessel, @Nullable String assessment, @Nullable String hazard) {
        List<Assessment> candidates = (assessment == null ? vessel.assessments() : List.of(assessment))
                .stream().map(id -> lookup.assessment(vessel, id)).toList();
        Lookup.requireHazard(hazard, candidates);
        if (hazard == null) {
            return assessment;
        }
        List<String> having = candidates.stream()
                .filter(each -> views.study(each).hazard(hazard) != null)
                .map(Assessment::id)
                .toList();
        if (having.size() > 1) {
            throw new InvalidInputException(
                    "the hazard " + hazard + " is in " + String.join(" and ", having) + "; give the 'assessment'");
        }
        return having.get(0);
    }

    private static Instant end(Form form, Instant now) {
        Instant until =
                Query.time("until", form.required("until", Limits.TEXT_LENGTH)).truncatedTo(ChronoUnit.MILLIS);
        if (!until.isAfter(now) || until.isAfter(now.plus(Duration.ofDays(Limits.SHELF_DAYS)))) {
            throw new InvalidInputException(
                    "until must be after now (" + now + "), and at most " + Limits.SHELF_DAYS + " days after it");
        }
        return until;
    }

    private void unshelve(Context ctx) throws IOException, InterruptedException {
        String id = ctx.pathParam("id");
        String by = Query.text(ctx, "by");
        Names.requireLength("by", by, Limits.TEXT_LENGTH);
        if (!views.shelves().has(id)) {
            throw new NotFoundResponse("no shelf " + Names.quote(id) + " is in force");
        }
        publish.accept(new WatchOrder.Unshelve(id, now(), Caller.of(ctx).signing(by)));
        views.shelves().await(id, false, TO_SHOW);
        Route.reply(ctx.status(HttpStatus.ACCEPTED), Map.of("id", id));
    }

    private void note(Context ctx) throws IOException {
        Alert alert = Lookup.alert(ctx, views.alerts(), ctx.pathParam("id"));
        Form form = Form.of(ctx, Limits.EVENT_BYTES, NOTE);
        WatchOrder.Note note =
                new WatchOrder.Note(alert.id(), now(), form.author(), form.required("note", Limits.NOTE_LENGTH));
        publish.accept(note);
        Route.reply(ctx.status(HttpStatus.ACCEPTED), note);
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }
}

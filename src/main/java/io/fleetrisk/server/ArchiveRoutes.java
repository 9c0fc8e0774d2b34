package io.fleetrisk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.formats.text.CsvText;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.archive.History;
import io.fleetrisk.server.archive.Logbook;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The logbook, and the history of a hazard. */
final class ArchiveRoutes {
    private static final int PAGE = 200;
    private static final int LARGEST_PAGE = 1_000;
    private static final List<String> COLUMNS =
            List.of("time", "vesselId", "vessel", "kind", "by", "text", "assessment", "hazard", "signal", "alertId");

    private final FleetViews views;
    private final Lookup lookup;
    private final Logbook logbook;
    private final History history;

    ArchiveRoutes(FleetViews views, Logbook logbook, History history) {
        this.views = views;
        this.lookup = new Lookup(views.model());
        this.logbook = logbook;
        this.history = history;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/api/v1/logbook", Permission.READ, this::logbook),
                Route.json("/api/v1/vessels/{id}/history", Permission.READ, this::history));
    }

    private Object history(Context ctx) {
        Vessel vessel = lookup.vessel(ctx, ctx.pathParam("id"));
        Hazard hazard = hazard(ctx, vessel);
        return Map.of(
                "points",
                history.points(
                        vessel.id(),
                        Query.required(ctx, "assessment"),
                        hazard.id(),
                        Query.time(ctx, "from", Instant.MIN),
                        Query.time(ctx, "to", Instant.MAX)));
    }

    private Hazard hazard(Context ctx, Vessel vessel) {
        Assessment assessment = lookup.assessment(vessel, Query.required(ctx, "assessment"));
        String id = Query.required(ctx, "hazard");
        Lookup.requireHazard(id, List.of(assessment));
        return requireNonNull(views.study(assessment).hazard(id));
    }

    private void logbook(Context ctx) throws IOException {
        String alert = Query.text(ctx, "alert");
        String name = Optional.ofNullable(Query.text(ctx, "vessel"))
                .orElse(alert == null ? Caller.of(ctx).vesselId() : Alert.vesselOf(alert));
        Vessel vessel = name == null ? null : lookup.vessel(ctx, name);
        Predicate<LogEntry> wanted =
                concerning(ctx, vessel).and(entry -> alert == null || alert.equals(entry.alertId()));
        Instant from = Query.time(ctx, "from", Instant.MIN);
        Instant to = Query.time(ctx, "to", Instant.MAX);
        String format = requireNonNullElse(Query.text(ctx, "format"), "json");
        int limit = Query.count(ctx, "limit", format.equals("csv") ? LARGEST_PAGE : PAGE);
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw new InvalidInputException("limit must be from 1 to " + LARGEST_PAGE);
        }
        Function<@Nullable String, Logbook.Page> pages =
                after -> logbook.page(vessel == null ? null : vessel.id(), from, to, wanted, after, limit);
        switch (format) {
            case "json" -> Route.reply(ctx, pages.apply(Query.text(ctx, "after")));
            case "csv" -> download(ctx, pages);
            default -> throw new InvalidInputException(Names.unknown("format", format, List.of("json", "csv")));
        }
    }

    /** A hazard's lines are its own, those of its signals, and those of its whole assessment or vessel but for its data. */
    private Predicate<LogEntry> concerning(Context ctx, @Nullable Vessel vessel) {
        if (Query.text(ctx, "assessment") == null && Query.text(ctx, "hazard") == null) {
            return entry -> true;
        } else if (vessel == null) {
            throw new InvalidInputException("the lines of a hazard need the query parameter vessel");
        }
        Hazard hazard = hazard(ctx, vessel);
        String assessment = Query.required(ctx, "assessment");
        return entry -> entry.assessment() != null
                ? entry.assessment().equals(assessment)
                        && (entry.hazard() == null || entry.hazard().equals(hazard.id()))
                : entry.signal() != null
                        ? hazard.signals().stream()
                                .anyMatch(signal -> signal.id().equals(entry.signal()))
                        : entry.alertId() == null;
    }

    /** Every page, each written before the next is read. */
    private void download(Context ctx, Function<@Nullable String, Logbook.Page> pages) throws IOException {
        Logbook.Page page = pages.apply(null);
        ctx.contentType("text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"logbook.csv\"");
        ctx.outputStream().write(CsvText.line(COLUMNS).getBytes(UTF_8));
        while (true) {
            for (LogEntry entry : page.entries()) {
                Vessel vessel = entry.vesselId() == null ? null : views.model().vessel(entry.vesselId());
                Stream<@Nullable Object> cells = Stream.of(
                        entry.time(),
                        entry.vesselId(),
                        vessel == null ? null : vessel.name(),
                        entry.kind(),
                        entry.by(),
                        entry.text(),
                        entry.assessment(),
                        entry.hazard(),
                        entry.signal(),
                        entry.alertId());
                ctx.outputStream()
                        .write(CsvText.line(cells.map(cell -> Objects.toString(cell, ""))
                                        .toList())
                                .getBytes(UTF_8));
            }
            if (page.next() == null) {
                return;
            }
            page = pages.apply(page.next());
        }
    }
}

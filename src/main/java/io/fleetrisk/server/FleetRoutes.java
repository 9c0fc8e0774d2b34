package io.fleetrisk.server;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.LevelCounts;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The fleet's priorities and windows, and what was rejected. */
final class FleetRoutes {
    private final FleetViews views;
    private final Lookup lookup;
    private final Clock clock;

    FleetRoutes(FleetViews views, Clock clock) {
        this.views = views;
        this.lookup = new Lookup(views.model());
        this.clock = clock;
    }

    List<Route> routes() {
        return List.of(
                Route.json("/api/v1/fleet/priorities/{assessment}", Permission.READ_FLEET, this::priorities),
                Route.json("/api/v1/fleet/windows", Permission.READ_FLEET, this::windows),
                Route.json("/api/v1/rejections", Permission.READ, this::rejections));
    }

    private FleetPriorities priorities(Context ctx) {
        Assessment assessment = lookup.assessment(ctx.pathParam("assessment"));
        FleetPriorities priorities = views.priorities(assessment.id());
        if (priorities != null) {
            return priorities;
        }
        if (views.fleetSize(assessment) > 0) {
            throw new ServiceUnavailableResponse("the priorities of " + assessment.id() + " are not published yet");
        }
        return new FleetPriorities(
                assessment.id(),
                views.version(assessment),
                clock.instant(),
                DataStatus.NEVER,
                List.of(),
                LevelCounts.NONE);
    }

    private Object windows(Context ctx) {
        String id = Query.text(ctx, "assessment");
        String hazard = Query.text(ctx, "hazard");
        WindowSize size = WindowSize.parse(Objects.requireNonNullElse(Query.text(ctx, "size"), "1h"));
        Instant from = Query.time(ctx, "from", Instant.MIN);
        Instant to = Query.time(ctx, "to", Instant.MAX);
        Collection<Assessment> assessments = id == null ? views.model().assessments() : List.of(lookup.assessment(id));
        Lookup.requireHazard(hazard, assessments);
        return Map.of(
                "windows",
                assessments.stream()
                        .flatMap(assessment -> assessment.hazards().stream()
                                .filter(each -> hazard == null || each.id().equals(hazard))
                                .flatMap(each -> views.windows().series(assessment.id(), each.id(), size).stream()))
                        .filter(window ->
                                !window.start().isBefore(from) && window.start().isBefore(to))
                        .sorted(Comparator.comparing(FleetWindow::start))
                        .toList());
    }

    private Object rejections(Context ctx) {
        Predicate<@Nullable String> wanted = lookup.vesselFilter(ctx);
        return Map.of(
                "rejections",
                views.rejections().newestFirst().stream()
                        .filter(rejection -> wanted.test(rejection.vesselId()))
                        .toList());
    }
}

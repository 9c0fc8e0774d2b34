package io.fleetrisk.server;

import io.fleetrisk.analysis.Explanation;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.views.FleetViews;
import io.fleetrisk.server.views.VesselSummary;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Vessels, their rankings, and the explanation of a ranking. */
final class VesselRoutes {
    private final FleetViews views;
    private final Lookup lookup;

    VesselRoutes(FleetViews views) {
        this.views = views;
        this.lookup = new Lookup(views.model());
    }

    List<Route> routes() {
        return List.of(
                Route.json("/api/v1/vessels", Permission.READ, this::vessels),
                Route.json("/api/v1/vessels/{id}", Permission.READ, ctx -> views.summary(vessel(ctx))),
                Route.json("/api/v1/vessels/{id}/rankings/{assessment}", Permission.READ, this::ranking),
                Route.json("/api/v1/vessels/{id}/rankings/{assessment}/explain", Permission.READ, this::explain));
    }

    /** Of all the vessels that the caller may read, whatever the search and the limit. */
    record Totals(
            int vessels,
            int withUnseen,
            int unseen,
            @Nullable Level unseenPriority,
            int shelves,
            int shelved) {}

    /** Each line is made as it is written. */
    record Lines(Totals totals, Iterator<VesselSummary> vessels) {}

    private Lines vessels(Context ctx) {
        Caller caller = Caller.of(ctx);
        Search search = Search.of(ctx);
        int limit = Query.count(ctx, "limit", Integer.MAX_VALUE);
        List<Vessel> readable = views.model().vessels().stream()
                .filter(vessel -> caller.mayRead(vessel.id()))
                .toList();
        List<Vessel> found = search.isMet()
                ? readable
                : readable.stream()
                        .filter(vessel -> search.less(vessel).isMet())
                        .toList();
        return new Lines(
                totals(caller, readable.size()),
                (found.size() <= limit ? found : mostUrgent(found, limit))
                        .stream().map(views::summary).iterator());
    }

    /** In the order of the vessel list, which also fills any places that are left. */
    private List<Vessel> mostUrgent(List<Vessel> vessels, int limit) {
        if (limit == 0) {
            return List.of();
        }
        Set<String> ids = vessels.stream().map(Vessel::id).collect(Collectors.toSet());
        Set<String> chosen = new HashSet<>(views.worklist().mostUrgent(ids::contains, limit, views.now()));
        vessels.stream().takeWhile(vessel -> chosen.size() < limit).forEach(vessel -> chosen.add(vessel.id()));
        return vessels.stream().filter(vessel -> chosen.contains(vessel.id())).toList();
    }

    private Totals totals(Caller caller, int vessels) {
        Instant now = views.now();
        Predicate<String> counted = id -> caller.mayRead(id) && views.model().vessel(id) != null;
        List<Alert> current = views.alerts().all().stream()
                .filter(alert -> alert.isCurrent(now) && counted.test(alert.vesselId()))
                .toList();
        List<Alert> unseen =
                current.stream().filter(alert -> alert.needsLook(now)).toList();
        return new Totals(
                vessels,
                (int) unseen.stream().map(Alert::vesselId).distinct().count(),
                unseen.size(),
                unseen.stream()
                        .map(Alert::priority)
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                (int) views.shelves().all().stream()
                        .map(Shelf::vesselId)
                        .filter(counted)
                        .count(),
                (int) current.stream().filter(Alert::shelved).count());
    }

    private Vessel vessel(Context ctx) {
        return lookup.vessel(ctx, ctx.pathParam("id"));
    }

    private Ranking ranking(Context ctx) {
        Vessel vessel = vessel(ctx);
        String assessment = ctx.pathParam("assessment");
        if (!vessel.assessments().contains(assessment)) {
            throw new NotFoundResponse(
                    "vessel " + vessel.id() + ": " + Names.unknown("assessment", assessment, vessel.assessments()));
        }
        Ranking ranking = views.rankings().find(vessel.id(), assessment);
        if (ranking == null) {
            throw new ServiceUnavailableResponse(
                    "vessel " + vessel.id() + " has not been ranked under " + assessment + " yet");
        }
        return ranking;
    }

    private Explanation explain(Context ctx) {
        Ranking ranking = ranking(ctx);
        Assessment assessment = lookup.assessment(ranking.assessment());
        if (!ranking.modelVersion().equals(views.version(assessment))) {
            throw new ConflictResponse("this ranking was computed under version " + ranking.modelVersion() + " of "
                    + assessment.id() + ", but this instance has version " + views.version(assessment)
                    + "; ask again once every instance runs the same model");
        }
        return Explanation.of(assessment, ranking);
    }
}

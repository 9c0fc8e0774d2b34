package io.fleetrisk.server;

import io.fleetrisk.analysis.Explanation;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.List;
import java.util.Map;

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

    private Object vessels(Context ctx) {
        Caller caller = Caller.of(ctx);
        return Map.of(
                "vessels",
                views.model().vessels().stream()
                        .filter(vessel -> caller.mayRead(vessel.id()))
                        .map(views::summary)
                        .toList());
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

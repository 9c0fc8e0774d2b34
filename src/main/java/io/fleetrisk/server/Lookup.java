package io.fleetrisk.server;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.views.AlertView;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds what a request names, as far as its caller may see it. */
record Lookup(FleetModel model) {
    /** A ship is refused any other name alike, so that it cannot learn which vessels exist. */
    Vessel vessel(Context ctx, String name) {
        Vessel vessel = model.resolve(name);
        Caller.of(ctx).requireMayRead(vessel == null ? null : vessel.id());
        if (vessel == null) {
            throw new NotFoundResponse("unknown vessel " + Names.quote(name));
        }
        return vessel;
    }

    Assessment assessment(String id) {
        try {
            return model.requireAssessment(id);
        } catch (InvalidInputException e) {
            throw new NotFoundResponse(e.reason());
        }
    }

    static Alert alert(Context ctx, AlertView alerts, String id) {
        Alert alert = alerts.find(id);
        Caller.of(ctx).requireMayRead(Alert.vesselOf(id));
        if (alert == null) {
            throw new NotFoundResponse("unknown alert " + Names.quote(id));
        }
        return alert;
    }

    /** Passes the vessel ids that the caller may read, or only the one in the query parameter {@code vessel}. */
    Predicate<@Nullable String> vesselFilter(Context ctx) {
        String name = Query.text(ctx, "vessel");
        return name == null ? Caller.of(ctx)::mayRead : vessel(ctx, name).id()::equals;
    }

    /** An assessment that the vessel uses. */
    Assessment assessment(Vessel vessel, String id) {
        if (!vessel.assessments().contains(id)) {
            throw new NotFoundResponse(Names.unknown("assessment of vessel " + vessel.id(), id, vessel.assessments()));
        }
        return assessment(id);
    }

    /** A mistyped hazard must not look like a quiet one. */
    static void requireHazard(@Nullable String hazard, Collection<Assessment> assessments) {
        List<String> known = assessments.stream()
                .flatMap(assessment -> assessment.hazards().stream())
                .map(Hazard::id)
                .toList();
        if (hazard != null && !known.contains(hazard)) {
            throw new NotFoundResponse(Names.unknown("hazard", hazard, known));
        }
    }

    /** The constant with this label, in any letter case. */
    static <E extends Enum<E>> E choice(String kind, String label, E[] constants) {
        List<String> labels = Arrays.stream(constants).map(E::toString).toList();
        return Arrays.stream(constants)
                .filter(constant -> constant.toString().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(kind, label, labels)));
    }
}

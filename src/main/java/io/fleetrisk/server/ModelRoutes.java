package io.fleetrisk.server;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.methods.Notation;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.HazardNotes;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Levels;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.server.access.Caller;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.access.Role;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.Context;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a client needs to know before it shows or sends anything: who it is, and the model. */
final class ModelRoutes {
    record Session(@Nullable Role role, String subject, List<Permission> permissions) {}

    record Named(String id, String name) {}

    record SignalOutline(String id, @Nullable String unit, List<Signal.Limit> limits) {}

    record HazardOutline(
            String id,
            String name,
            String title,
            Level severity,
            @JsonUnwrapped HazardNotes notes,
            List<SignalOutline> signals) {}

    record Outline(
            String id,
            String name,
            String method,
            String modelVersion,
            Levels levels,
            List<Named> criteria,
            List<Named> experts,
            List<HazardOutline> hazards) {}

    record BaselineJudgement(Cell cell, String value) {}

    record Questionnaire(List<Notation.Question> questions, List<BaselineJudgement> baseline) {}

    private final FleetViews views;
    private final Lookup lookup;

    ModelRoutes(FleetViews views) {
        this.views = views;
        this.lookup = new Lookup(views.model());
    }

    List<Route> routes() {
        return List.of(
                Route.json("/api/v1/session", Permission.READ, ModelRoutes::session),
                Route.json("/api/v1/assessments", Permission.READ, this::assessments),
                Route.json("/api/v1/assessments/{assessment}/questions", Permission.READ_FLEET, this::questions));
    }

    private static Session session(Context ctx) {
        Caller caller = Caller.of(ctx);
        return new Session(
                caller.role(),
                caller.subject(),
                Arrays.stream(Permission.values())
                        .filter(permission -> permission != Permission.PUBLIC && caller.may(permission))
                        .toList());
    }

    private Object assessments(Context ctx) {
        String ship = Caller.of(ctx).vesselId();
        Vessel own = ship == null ? null : lookup.vessel(ctx, ship);
        return Map.of(
                "assessments",
                views.model().assessments().stream()
                        .filter(assessment -> own == null || own.assessments().contains(assessment.id()))
                        .map(this::outline)
                        .toList());
    }

    private Outline outline(Assessment assessment) {
        return new Outline(
                assessment.id(),
                assessment.name(),
                assessment.method(),
                views.version(assessment),
                assessment.levels(),
                assessment.criteria().stream()
                        .map(criterion -> new Named(criterion.id(), criterion.name()))
                        .toList(),
                assessment.experts().stream()
                        .map(expert -> new Named(expert.id(), expert.name()))
                        .toList(),
                assessment.hazards().stream()
                        .map(hazard -> outline(hazard, views.study(assessment)))
                        .toList());
    }

    private static HazardOutline outline(Hazard hazard, Study study) {
        return new HazardOutline(
                hazard.id(),
                hazard.name(),
                hazard.title(),
                study.severity(hazard.id()),
                hazard.notes(),
                hazard.signals().stream()
                        .map(signal -> new SignalOutline(signal.id(), signal.unit(), signal.limits()))
                        .toList());
    }

    private Questionnaire questions(Context ctx) {
        Assessment assessment = lookup.assessment(ctx.pathParam("assessment"));
        return new Questionnaire(
                Methods.named(assessment.method()).notation(assessment).questions(),
                assessment.judgements().stream()
                        .map(judgement -> new BaselineJudgement(judgement.cell(), judgement.value()))
                        .toList());
    }
}

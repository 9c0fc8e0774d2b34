package io.fleetrisk.server;

import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.http.Problem;
import io.fleetrisk.server.views.Readiness;
import io.fleetrisk.stream.Trouble;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Health and metrics. */
final class StatusRoutes {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private final Readiness readiness;
    private final PrometheusMeterRegistry registry;

    StatusRoutes(Readiness readiness, PrometheusMeterRegistry registry) {
        this.readiness = readiness;
        this.registry = registry;
    }

    List<Route> routes() {
        return List.of(
                Route.json("/health/live", Permission.PUBLIC, ctx -> live()),
                Route.get("/health/ready", Permission.PUBLIC, this::ready),
                Route.get(
                        "/metrics",
                        Permission.READ_FLEET,
                        ctx -> ctx.contentType(PROMETHEUS_TEXT).result(registry.scrape())));
    }

    private Object live() {
        if (!readiness.alive()) {
            throw new ServiceUnavailableResponse("the API has stopped following the output topics");
        }
        return Map.of("live", true);
    }

    private void ready(Context ctx) throws IOException {
        Readiness.Status status = readiness.status();
        if (status.ready()) {
            Route.reply(ctx, status);
            return;
        }
        Problem.of(HttpStatus.SERVICE_UNAVAILABLE.getCode(), obstacle(status))
                .with("ready", false)
                .with("loaded", status.loaded())
                .with("caughtUp", status.caughtUp())
                .with("processing", status.processing())
                .with("troubles", status.troubles())
                .send(ctx);
    }

    private static String obstacle(Readiness.Status status) {
        Optional<Trouble> stall = status.troubles().stream()
                .filter(trouble -> trouble.kind() == Trouble.Kind.STALL)
                .findFirst();
        if (stall.isPresent()) {
            return stall.get().detail();
        }
        if (!status.caughtUp()) {
            return "the views have not caught up with Kafka";
        }
        return status.processing() ? "not every vessel is ranked yet" : "the stream is not processing";
    }
}

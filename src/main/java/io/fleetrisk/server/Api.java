package io.fleetrisk.server;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.server.access.AccessCheck;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.archive.History;
import io.fleetrisk.server.archive.Logbook;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.live.EventStream;
import io.fleetrisk.server.metrics.RiskMetrics;
import io.fleetrisk.server.views.Change;
import io.fleetrisk.server.views.FleetViews;
import io.fleetrisk.server.views.Readiness;
import io.fleetrisk.stream.Trouble;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.ServiceUnavailableResponse;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Clock;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every route, over given views. It knows nothing of Kafka. */
final class Api implements AutoCloseable {
    /** Where the POST routes hand their input. Each returns once Kafka has it. */
    record Inputs(
            Handler conditions,
            Handler judgements,
            Consumer<List<Acknowledgement>> acknowledgements,
            Consumer<WatchOrder> orders) {}

    record Archives(Logbook logbook, History history) {}

    private final AccessCheck access;
    private final Lookup lookup;
    private final Readiness readiness;
    private final EventStream stream;
    private final List<Route> routes;

    Api(
            AccessCheck access,
            FleetViews views,
            Readiness readiness,
            Inputs inputs,
            Archives archives,
            PrometheusMeterRegistry registry,
            Clock clock) {
        this.access = access;
        this.lookup = new Lookup(views.model());
        this.readiness = readiness;
        stream = new EventStream(readiness);
        views.onChange(stream::announce);
        measure(views, registry);
        routes = Stream.of(
                        List.of(
                                Route.post("/api/v1/conditions", Permission.REPORT, inputs.conditions()),
                                Route.post("/api/v1/judgements", Permission.JUDGE, inputs.judgements())),
                        onceLoaded(new VesselRoutes(views).routes()),
                        onceLoaded(new FleetRoutes(views, clock).routes()),
                        onceLoaded(new WorklistRoutes(views).routes()),
                        onceLoaded(new AlertRoutes(views, clock).routes()),
                        onceLoaded(new AcknowledgementRoutes(views, inputs.acknowledgements(), clock).routes()),
                        onceLoaded(new WatchRoutes(views, inputs.orders(), clock).routes()),
                        onceLoaded(new ArchiveRoutes(views, archives.logbook(), archives.history()).routes()),
                        onceLoaded(List.of(Route.get("/api/v1/stream", Permission.READ, this::subscribe))),
                        new ModelRoutes(views).routes(),
                        new StatusRoutes(readiness, registry).routes(),
                        ConsoleRoutes.routes())
                .flatMap(List::stream)
                .toList();
    }

    List<Route> routes() {
        return routes;
    }

    private List<Route> onceLoaded(List<Route> overViews) {
        return overViews.stream()
                .map(route -> new Route(route.method(), route.path(), route.permission(), ctx -> {
                    requireLoaded(ctx);
                    route.handler().handle(ctx);
                }))
                .toList();
    }

    private void requireLoaded(Context ctx) {
        Readiness.Status status = readiness.status();
        if (!status.loaded()) {
            throw new ServiceUnavailableResponse("the monitor is still loading the fleet");
        }
        ctx.header("Fleetrisk-Ready", Boolean.toString(status.ready()));
    }

    private void subscribe(Context ctx) {
        String events = Query.text(ctx, "events");
        Set<Change.Kind> kinds = events == null
                ? EnumSet.allOf(Change.Kind.class)
                : Arrays.stream(events.split(",", -1))
                        .map(label -> Lookup.choice("event", label.strip(), Change.Kind.values()))
                        .collect(Collectors.toSet());
        Predicate<@Nullable String> vessels = lookup.vesselFilter(ctx);
        stream.subscribe(
                ctx,
                change -> kinds.contains(change.kind()) && vessels.test(change.vesselId()),
                access.stillAdmitted(ctx));
    }

    private void measure(FleetViews views, PrometheusMeterRegistry registry) {
        registry.getPrometheusRegistry().register(new RiskMetrics(views, readiness));
        Gauge.builder("fleetrisk.ready", () -> readiness.status().ready() ? 1 : 0)
                .description("1 while this instance is processing and its views are caught up.")
                .register(registry);
        for (Trouble.Kind kind : Trouble.Kind.values()) {
            Gauge.builder(
                            "fleetrisk.trouble",
                            () -> readiness.status().troubles().stream().anyMatch(trouble -> trouble.kind() == kind)
                                    ? 1
                                    : 0)
                    .description(
                            "1 while the stream is stalled, instances have different models, or an Alertmanager or the registry is at fault.")
                    .tag("kind", kind.toString())
                    .register(registry);
        }
        Gauge.builder("fleetrisk.stream.subscribers", stream::subscribers)
                .description("Clients of this instance's event stream.")
                .register(registry);
        FunctionCounter.builder("fleetrisk.stream.dropped.subscribers", stream, EventStream::dropped)
                .description("Clients of the event stream that were cut off for not keeping up.")
                .register(registry);
    }

    @Override
    public void close() {
        stream.close();
    }
}

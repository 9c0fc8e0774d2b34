package io.fleetrisk.server;

import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FirstItems;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.views.AlertView;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.Context;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Alerts with their history. */
final class AlertRoutes {
    /** The values of {@code ?state=}. An acknowledged alert is still open. */
    private enum Selection {
        OPEN,
        UNACKNOWLEDGED,
        ACKNOWLEDGED,
        UNSEEN,
        MISSED,
        SHELVED,
        UNSHELVED,
        CLEARED,
        ALL;

        boolean holds(Alert alert, Instant now) {
            return switch (this) {
                case OPEN -> alert.stillOpen();
                case UNACKNOWLEDGED -> alert.state() == Alert.State.OPEN;
                case ACKNOWLEDGED -> alert.state() == Alert.State.ACKNOWLEDGED;
                case UNSEEN -> alert.needsLook(now);
                case MISSED -> alert.needsLook(now) && !alert.stillOpen();
                case UNSHELVED -> alert.stillOpen() && !alert.shelved();
                case SHELVED -> alert.shelved() && alert.isCurrent(now);
                case CLEARED -> !alert.stillOpen();
                case ALL -> true;
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final AlertView alerts;
    private final Lookup lookup;
    private final Clock clock;

    AlertRoutes(FleetViews views, Clock clock) {
        this.alerts = views.alerts();
        this.lookup = new Lookup(views.model());
        this.clock = clock;
    }

    List<Route> routes() {
        return List.of(
                Route.json("/api/v1/alerts", Permission.READ, this::list),
                Route.json(
                        "/api/v1/alerts/{id}", Permission.READ, ctx -> Lookup.alert(ctx, alerts, ctx.pathParam("id"))));
    }

    /** @param unseen the ids of those given that still need a look */
    record Listing(int total, List<String> unseen, List<Alert> alerts) {}

    private Listing list(Context ctx) {
        String state = Query.text(ctx, "state");
        Selection selection = state == null ? Selection.OPEN : Lookup.choice("state", state, Selection.values());
        Predicate<@Nullable String> wanted = lookup.vesselFilter(ctx);
        Instant now = clock.instant();
        FirstItems<Alert> first = new FirstItems<>(AlertView.ORDER, Query.count(ctx, "limit", Integer.MAX_VALUE));
        alerts.all().stream()
                .filter(alert -> selection.holds(alert, now) && wanted.test(alert.vesselId()))
                .forEach(first::offer);
        List<Alert> listed = first.items();
        return new Listing(
                first.offered(),
                listed.stream()
                        .filter(alert -> alert.needsLook(now))
                        .map(Alert::id)
                        .toList(),
                listed);
    }
}

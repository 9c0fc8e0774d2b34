package io.fleetrisk.server;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistIndex;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.http.Query;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The worklist, whole or narrowed to a vessel or a search. */
final class WorklistRoutes {
    private static final int MOST_ITEMS = 10_000;

    private final FleetViews views;
    private final Lookup lookup;

    WorklistRoutes(FleetViews views) {
        this.views = views;
        this.lookup = new Lookup(views.model());
    }

    List<Route> routes() {
        return List.of(Route.json("/api/v1/fleet/worklist", Permission.READ, this::worklist));
    }

    private Worklist worklist(Context ctx) {
        Predicate<? super String> vessels = lookup.vesselFilter(ctx);
        Search search = Search.of(ctx);
        int limit = Math.min(Query.count(ctx, "limit", MOST_ITEMS), MOST_ITEMS);
        WorklistIndex index = views.worklist();
        Instant now = views.now();
        return Worklist.merge(
                List.of(
                        search.isMet()
                                ? index.first(vessels, limit, now)
                                : index.search(index.vessels(vessels, now).stream(), matching(search), limit, now)),
                limit);
    }

    /** It looks in all that a row shows, but for a rising hazard's reason, and in the names of its vessel and its hazard's signals. */
    private Predicate<WorklistItem> matching(Search search) {
        Map<String, Search> byVessel = new HashMap<>();
        Map<List<?>, Search> byKind = new HashMap<>();
        return item -> {
            Search left = byVessel.computeIfAbsent(item.subject().vesselId(), id -> {
                        Vessel vessel = views.model().vessel(id);
                        return vessel == null ? search.less(Stream.of(id)) : search.less(vessel);
                    })
                    .and(byKind.computeIfAbsent(
                            Arrays.asList(item.assessment(), item.hazard(), item.type(), item.priority()),
                            kind -> search.less(kind.stream()).less(names(item))));
            return left.isMet()
                    || (item.type() != WorklistItem.Type.RISING
                            && left.less(Stream.of(item.reason(), item.action()))
                                    .less(item.causes().stream().map(Cause::signal))
                                    .isMet());
        };
    }

    private Stream<@Nullable String> names(WorklistItem item) {
        List<@Nullable String> names = new ArrayList<>();
        Assessment assessment = item.assessment() == null ? null : views.model().assessment(item.assessment());
        Hazard hazard = assessment == null ? null : views.study(assessment).hazard(requireNonNull(item.hazard()));
        names.add(assessment == null ? null : assessment.name());
        if (hazard != null) {
            Collections.addAll(names, hazard.title(), hazard.notes().action());
            hazard.signals().forEach(signal -> names.add(signal.id()));
        }
        return names.stream();
    }
}

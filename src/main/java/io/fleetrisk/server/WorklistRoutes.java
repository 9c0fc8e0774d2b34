package io.fleetrisk.server;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.server.access.Permission;
import io.fleetrisk.server.views.FleetViews;
import io.javalin.http.Context;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The worklist, whole or narrowed to a vessel or a search. */
final class WorklistRoutes {
    private static final Pattern MARKS = Pattern.compile("\\p{M}");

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
        Predicate<@Nullable String> vessels = lookup.vesselFilter(ctx);
        String search = Lookup.query(ctx, "search");
        Names.requireLength("search", search, Limits.TEXT_LENGTH);
        List<String> words = search == null ? List.of() : List.of(plain(search).split("\\s+", -1));
        return views.worklist(
                subject -> vessels.test(subject.vesselId()),
                item -> words.isEmpty() || words.stream().allMatch(plain(text(item))::contains),
                Lookup.count(ctx, "limit", Integer.MAX_VALUE));
    }

    /** All that a row shows, and the vessel's other names. */
    private String text(WorklistItem item) {
        List<@Nullable Object> parts = new ArrayList<>();
        Collections.addAll(
                parts,
                item.vesselId(),
                item.hazard(),
                item.assessment(),
                item.type(),
                item.priority(),
                item.reason(),
                item.action());
        item.causes().forEach(cause -> parts.add(cause.signal()));
        Vessel vessel = views.model().vessel(item.subject().vesselId());
        if (vessel != null) {
            Collections.addAll(
                    parts,
                    vessel.name(),
                    vessel.imo() == null ? null : "imo" + vessel.imo(),
                    vessel.mmsi(),
                    vessel.vesselClass());
        }
        Assessment assessment = item.assessment() == null ? null : views.model().assessment(item.assessment());
        if (assessment != null) {
            Hazard hazard = views.study(assessment).hazard(requireNonNull(item.hazard()));
            parts.add(assessment.name());
            parts.add(hazard == null ? null : hazard.title());
        }
        return parts.stream().filter(Objects::nonNull).map(String::valueOf).collect(Collectors.joining(" "));
    }

    /** Without case or accents. */
    private static String plain(String text) {
        return MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}

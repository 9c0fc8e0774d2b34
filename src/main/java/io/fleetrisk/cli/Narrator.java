package io.fleetrisk.cli;

import io.fleetrisk.model.Names;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.risk.fleet.WindowSize;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells what changes in the output topics and why, a line at a time. */
final class Narrator {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final double NOTICEABLE = 0.0005;
    private static final int LINES_OF_A_RANKING = 6;

    private record Place(int rank, double riskIndex) {}

    private record Seen(DataStatus status, Map<String, Place> places) {}

    private final PrintWriter out;
    private final Clock clock;
    private final Map<String, Seen> rankings = new HashMap<>();
    private final Map<String, String> leaders = new HashMap<>();
    private final Map<String, Integer> degraded = new HashMap<>();
    private final AlertNarrator alerts = new AlertNarrator(this::say);
    private boolean quiet;

    Narrator(PrintWriter out, Clock clock) {
        this.out = out;
        this.clock = clock;
    }

    /** Takes in the present state and sums it up: the fleet's leading hazards or one vessel's rankings, and the worklist. */
    void introduce(Collection<OutputFeed.Change> state, @Nullable String vessel) {
        for (OutputFeed.Change change : state) {
            Object value = change.value();
            quiet = !(value instanceof FleetPriorities);
            tell(change);
            if (value instanceof Ranking ranking && ranking.vesselId().equals(vessel)) {
                show(ranking);
            }
        }
        quiet = false;
        alerts.introduce(clock.instant());
    }

    void show(Ranking ranking) {
        StringBuilder text = new StringBuilder(format(
                "Ranking of %s by %s, data %s%n  rank  score  index  level     hazard%n",
                ranking.key(), ranking.method(), ranking.dataStatus()));
        ranking.hazards().stream()
                .limit(LINES_OF_A_RANKING)
                .forEach(h -> text.append(format(
                        "  %4d %6.3f  %.3f  %-8s  %s %s%s%n",
                        h.rank(),
                        h.score(),
                        h.riskIndex(),
                        h.level(),
                        h.id(),
                        Names.printable(h.name()),
                        Names.printable(because(h)))));
        if (ranking.hazards().size() > LINES_OF_A_RANKING || !ranking.unrated().isEmpty()) {
            text.append(format(
                    "  and %d more, with %d unrated%n",
                    Math.max(0, ranking.hazards().size() - LINES_OF_A_RANKING)
                            + ranking.unrated().size(),
                    ranking.unrated().size()));
        }
        out.print(text);
        out.flush();
    }

    void tell(OutputFeed.Change change) {
        Object value = change.value();
        if (value instanceof Ranking ranking) {
            tell(ranking);
        } else if (value instanceof Alert alert) {
            alerts.tell(alert);
        } else if (value instanceof FleetPriorities priorities) {
            tell(priorities);
        } else if (value instanceof FleetWindow window) {
            tell(window);
        } else if (value instanceof Rejection rejection) {
            say("rejected", rejection.reason() + " (" + rejection.origin() + ")");
        } else if (rankings.remove(change.key()) != null) {
            say("ranking", change.key() + " has left the model");
        }
    }

    private void tell(Ranking ranking) {
        Map<String, Place> places = new HashMap<>();
        ranking.hazards().forEach(hazard -> places.put(hazard.id(), new Place(hazard.rank(), hazard.riskIndex())));
        Seen before = rankings.put(ranking.key(), new Seen(ranking.dataStatus(), places));
        if (before == null) {
            say("ranking", ranking.key() + " is ranked for the first time");
            return;
        }
        if (before.status() != ranking.dataStatus()
                && !(before.status() == DataStatus.NEVER && ranking.dataStatus() == DataStatus.LIVE)) {
            say("data", ranking.key() + " was " + before.status() + " and is now " + ranking.dataStatus());
        }
        for (RankedHazard hazard : ranking.hazards()) {
            Place was = before.places().get(hazard.id());
            if (was != null && Math.abs(was.riskIndex() - hazard.riskIndex()) >= NOTICEABLE) {
                say(
                        hazard.riskIndex() > was.riskIndex() ? "up" : "down",
                        format(
                                "%s %s %s: rank %d -> %d, index %.3f -> %.3f (%s)%s",
                                ranking.key(),
                                hazard.id(),
                                hazard.name(),
                                was.rank(),
                                hazard.rank(),
                                was.riskIndex(),
                                hazard.riskIndex(),
                                hazard.level(),
                                hazard.reasons().isEmpty() ? "; back at its baseline" : because(hazard)));
            }
        }
    }

    private static String because(RankedHazard hazard) {
        return hazard.reasons().isEmpty() ? "" : "; " + String.join("; ", hazard.reasons());
    }

    private void tell(FleetPriorities list) {
        if (!list.priorities().isEmpty()) {
            Priority first = list.priorities().get(0);
            String leader = first.hazard() + " " + first.name() + " on " + first.vesselId();
            if (!leader.equals(leaders.put(list.assessment(), leader))) {
                say(
                        "fleet",
                        format(
                                "%s: first priority is %s at %.3f (%s, data %s)",
                                list.assessment(), leader, first.riskIndex(), first.level(), first.dataStatus()));
            }
        }
    }

    /** One degraded vessel shows in its own ranking. Two or more are a pattern. */
    private void tell(FleetWindow window) {
        if (window.size() == WindowSize.HOUR
                && window.vesselsDegraded() >= 2
                && !Objects.equals(degraded.put(window.key(), window.vesselsDegraded()), window.vesselsDegraded())) {
            say(
                    "fleet",
                    format(
                            "%s %s: %d of %d vessels degraded in the hour from %s, with %d failures and %d alarms",
                            window.assessment(),
                            window.hazard(),
                            window.vesselsDegraded(),
                            window.vesselsReporting(),
                            window.start(),
                            window.failures(),
                            window.alarms()));
        }
    }

    private void say(String kind, String text) {
        if (!quiet) {
            out.println(format("%s  %-8s %s", TIME.format(clock.instant()), kind, Names.printable(text)));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the only use of its library.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}

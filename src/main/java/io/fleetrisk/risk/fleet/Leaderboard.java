package io.fleetrisk.risk.fleet;

import io.fleetrisk.model.Level;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The fleet's priorities for one assessment, over the vessels whose rankings it is given. */
public final class Leaderboard {
    /** A vessel's own highest hazards, in {@link Priority#ORDER}. No others can reach the list. */
    private record Standing(List<Priority> best, DataStatus status) {}

    private final Study study;
    private final Map<String, Standing> standings = new HashMap<>();

    public Leaderboard(Study study) {
        this.study = study;
    }

    /** Replaces the vessel's standing, and returns whether it changed. */
    public boolean update(Ranking ranking) {
        List<Priority> all = new ArrayList<>(ranking.hazards().size());
        for (RankedHazard hazard : ranking.hazards()) {
            all.add(new Priority(
                    ranking.vesselId(),
                    hazard.id(),
                    hazard.name(),
                    hazard.riskIndex(),
                    hazard.level(),
                    ranking.dataStatus()));
        }
        all.sort(Priority.ORDER);
        Standing standing = new Standing(
                List.copyOf(all.subList(0, Math.min(all.size(), FleetPriorities.SIZE))), ranking.dataStatus());
        return !standing.equals(standings.put(ranking.vesselId(), standing));
    }

    public FleetPriorities priorities(Instant now) {
        NavigableSet<Priority> top = new TreeSet<>(Priority.ORDER);
        Map<Level, Integer> byLevel = new EnumMap<>(Level.class);
        int unrated = 0;
        DataStatus status = DataStatus.NEVER;
        for (Standing standing : standings.values()) {
            status = status.and(standing.status());
            if (standing.best().isEmpty()) {
                unrated++;
            } else {
                byLevel.merge(standing.best().get(0).level(), 1, Integer::sum);
                offer(standing.best(), top);
            }
        }
        LevelCounts counts = new LevelCounts(
                byLevel.getOrDefault(Level.LOW, 0),
                byLevel.getOrDefault(Level.MEDIUM, 0),
                byLevel.getOrDefault(Level.HIGH, 0),
                byLevel.getOrDefault(Level.CRITICAL, 0),
                unrated);
        return new FleetPriorities(study.assessment().id(), study.version(), now, status, List.copyOf(top), counts);
    }

    /** The priorities of a whole fleet from those of its parts, which share no vessel. */
    public static FleetPriorities merge(Study study, Collection<FleetPriorities> parts, Instant now) {
        NavigableSet<Priority> top = new TreeSet<>(Priority.ORDER);
        parts.forEach(part -> offer(part.priorities(), top));
        return new FleetPriorities(
                study.assessment().id(),
                study.version(),
                now,
                parts.stream().map(FleetPriorities::dataStatus).reduce(DataStatus.NEVER, DataStatus::and),
                List.copyOf(top),
                parts.stream().map(FleetPriorities::vesselsByLevel).reduce(LevelCounts.NONE, LevelCounts::plus));
    }

    private static void offer(List<Priority> ordered, NavigableSet<Priority> top) {
        for (Priority candidate : ordered) {
            if (top.size() == FleetPriorities.SIZE) {
                if (Priority.ORDER.compare(candidate, top.last()) >= 0) {
                    return;
                }
                top.pollLast();
            }
            top.add(candidate);
        }
    }
}

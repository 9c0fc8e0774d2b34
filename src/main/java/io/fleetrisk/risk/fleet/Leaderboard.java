package io.fleetrisk.risk.fleet;

import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;

/** The fleet's priorities for one assessment, over the vessels whose rankings it is given. */
public final class Leaderboard {
    /** A vessel's indices in the assessment's order, and the greatest of them. An unrated hazard has {@link #UNRATED}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared as a whole.
    private record Standing(double[] indices, double best, DataStatus status) {}

    private static final double UNRATED = -1;

    private final Study study;
    private final Map<String, Standing> standings = new HashMap<>();

    public Leaderboard(Study study) {
        this.study = study;
    }

    /** Replaces the vessel's standing, and returns whether it changed. */
    public boolean update(Ranking ranking) {
        double[] indices = new double[study.assessment().hazards().size()];
        Arrays.fill(indices, UNRATED);
        ranking.hazards().forEach(hazard -> indices[study.position(hazard.id())] = hazard.riskIndex());
        Standing before = standings.put(
                ranking.vesselId(),
                new Standing(indices, Arrays.stream(indices).max().orElse(UNRATED), ranking.dataStatus()));
        return before == null || before.status() != ranking.dataStatus() || !Arrays.equals(before.indices(), indices);
    }

    public FleetPriorities priorities(Instant now) {
        FirstItems<Priority> top = new FirstItems<>(Priority.ORDER, FleetPriorities.SIZE);
        Map<Level, Integer> byLevel = new EnumMap<>(Level.class);
        int unrated = 0;
        DataStatus status = DataStatus.NEVER;
        for (Map.Entry<String, Standing> vessel : standings.entrySet()) {
            Standing standing = vessel.getValue();
            status = status.and(standing.status());
            if (standing.best() == UNRATED) {
                unrated++;
            } else {
                byLevel.merge(study.assessment().levels().of(standing.best()), 1, Integer::sum);
                offer(vessel.getKey(), standing, top);
            }
        }
        LevelCounts counts = new LevelCounts(
                byLevel.getOrDefault(Level.LOW, 0),
                byLevel.getOrDefault(Level.MEDIUM, 0),
                byLevel.getOrDefault(Level.HIGH, 0),
                byLevel.getOrDefault(Level.CRITICAL, 0),
                unrated);
        return new FleetPriorities(study.assessment().id(), study.version(), now, status, top.items(), counts);
    }

    /** The priorities of a whole fleet from those of its parts, which share no vessel. */
    public static FleetPriorities merge(Study study, Collection<FleetPriorities> parts, Instant now) {
        FirstItems<Priority> top = new FirstItems<>(Priority.ORDER, FleetPriorities.SIZE);
        parts.forEach(part -> part.priorities().forEach(top::offer));
        return new FleetPriorities(
                study.assessment().id(),
                study.version(),
                now,
                parts.stream().map(FleetPriorities::dataStatus).reduce(DataStatus.NEVER, DataStatus::and),
                top.items(),
                parts.stream().map(FleetPriorities::vesselsByLevel).reduce(LevelCounts.NONE, LevelCounts::plus));
    }

    private void offer(String vesselId, Standing standing, FirstItems<Priority> top) {
        Priority last = top.lastOfAFullList();
        double least = last == null ? 0 : last.riskIndex();
        for (int position = 0; standing.best() >= least && position < standing.indices().length; position++) {
            double index = standing.indices()[position];
            if (index >= least) {
                Hazard hazard = study.assessment().hazards().get(position);
                top.offer(new Priority(
                        vesselId,
                        hazard.id(),
                        hazard.name(),
                        index,
                        study.assessment().levels().of(index),
                        standing.status()));
            }
        }
    }
}

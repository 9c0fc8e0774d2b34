package io.fleetrisk.risk.fleet;

import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.evidence.VesselRisk;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The fleet's recent failures, and what they mean for each class of sister ships. */
public final class FleetExperience {
    static final Duration MEMORY = Duration.ofDays(30);

    /** One signal on one vessel. */
    public record Equipment(String vesselId, String signal) {}

    /** The vessels of one class that use one assessment. */
    public record Group(String assessment, String vesselClass) {
        public static Group of(VesselRisk risk) {
            return new Group(risk.assessment().id(), risk.vessel().vesselClass());
        }
    }

    private final FleetModel model;
    private final Map<Group, Integer> sizes = new HashMap<>();
    private final Map<Equipment, Long> failures = new HashMap<>();
    private Map<Group, Sisters> sisters = Map.of();
    private long currentUntil = Long.MAX_VALUE;

    public FleetExperience(FleetModel model) {
        this.model = model;
        for (Vessel vessel : model.vessels()) {
            vessel.assessments().forEach(id -> sizes.merge(new Group(id, vessel.vesselClass()), 1, Integer::sum));
        }
    }

    /** Whether a failure at that time still counts. */
    public static boolean isRecent(long time, long now) {
        return time + MEMORY.toMillis() > now;
    }

    /** Notes a failure, and returns whether it is the newest known on that equipment. */
    public boolean add(Equipment equipment, long time) {
        if (failures.getOrDefault(equipment, Long.MIN_VALUE) >= time) {
            return false;
        }
        failures.put(equipment, time);
        currentUntil = Long.MIN_VALUE;
        return true;
    }

    /**
     * Takes in the failures added since the last call, and forgets those that have faded.
     *
     * @return the groups whose experience changed
     */
    public Set<Group> advance(long now, Consumer<Equipment> forgotten) {
        if (now < currentUntil) {
            return Set.of();
        }
        List<Equipment> faded = failures.entrySet().stream()
                .filter(e -> !isRecent(e.getValue(), now))
                .map(Map.Entry::getKey)
                .toList();
        faded.forEach(failures::remove);
        faded.forEach(forgotten);
        currentUntil = failures.values().stream()
                .mapToLong(time -> time + MEMORY.toMillis())
                .min()
                .orElse(Long.MAX_VALUE);
        Map<Group, Sisters> before = sisters;
        sisters = count();
        return sizes.keySet().stream()
                .filter(group -> !Objects.equals(before.get(group), sisters.get(group)))
                .collect(Collectors.toSet());
    }

    /** Whether failures have been added since the last {@link #advance}. */
    public boolean hasNews() {
        return currentUntil == Long.MIN_VALUE;
    }

    /** As of the last {@link #advance}. */
    public Sisters sisters(VesselRisk risk) {
        return sisters.getOrDefault(Group.of(risk), Sisters.NONE);
    }

    private Map<Group, Sisters> count() {
        Map<String, Set<String>> failedSignals = failures.keySet().stream()
                .collect(Collectors.groupingBy(
                        Equipment::vesselId, Collectors.mapping(Equipment::signal, Collectors.toSet())));
        Map<Group, Sisters> counted = new HashMap<>();
        failedSignals.forEach((vesselId, signals) -> {
            Vessel vessel = model.vessel(vesselId);
            if (vessel != null) {
                vessel.assessments().forEach(id -> count(new Group(id, vessel.vesselClass()), signals, counted));
            }
        });
        return counted;
    }

    private void count(Group group, Set<String> failedSignals, Map<Group, Sisters> counted) {
        List<Hazard> hazards = model.requireAssessment(group.assessment()).hazards();
        for (int h = 0; h < hazards.size(); h++) {
            if (hazards.get(h).signals().stream().anyMatch(signal -> failedSignals.contains(signal.id()))) {
                counted.computeIfAbsent(group, g -> new Sisters(sizes.getOrDefault(g, 0), new HashMap<>()))
                        .failed()
                        .merge(h, 1, Integer::sum);
            }
        }
    }
}

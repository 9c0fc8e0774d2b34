package io.fleetrisk.server.views;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.LevelCounts;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A view of each output topic, and the model that they are read against. */
public final class FleetViews {
    private final FleetModel model;
    private final Function<byte[], Ranking> decoder;
    private final Map<String, String> versions = new HashMap<>();
    private final Map<String, Integer> fleetSizes = new HashMap<>();
    private final Map<String, FleetPriorities> priorities = new ConcurrentHashMap<>();
    private final RankingView rankings;
    private final AlertView alerts;
    private final WindowView windows;
    private final RejectionView rejections;
    private volatile @Nullable Consumer<Change> listener;

    /** The decoder throws {@link io.fleetrisk.model.InvalidInputException} for bytes that are not a ranking. */
    public FleetViews(FleetModel model, Function<byte[], Ranking> decoder) {
        this.model = model;
        this.decoder = decoder;
        model.assessments().forEach(assessment -> versions.put(assessment.id(), assessment.version()));
        model.vessels().forEach(vessel -> vessel.assessments().forEach(id -> fleetSizes.merge(id, 1, Integer::sum)));
        rankings = new RankingView(model, decoder, this::announceWithVessel);
        alerts = new AlertView(this::announceWithVessel);
        windows = new WindowView(this::announce);
        rejections = new RejectionView(this::announce);
    }

    /** Views of the same model that hold nothing. */
    public FleetViews empty() {
        return new FleetViews(model, decoder);
    }

    /** Sets who is told of each change. It is called on the writing thread and must not wait. */
    public void onChange(Consumer<Change> newListener) {
        listener = newListener;
    }

    private void announce(Change change) {
        Consumer<Change> told = listener;
        if (told != null) {
            told.accept(change);
        }
    }

    private void announceWithVessel(Change change) {
        announce(change);
        Vessel vessel = model.vessel(requireNonNull(change.vesselId()));
        if (vessel != null) {
            announce(new Change(Change.Kind.VESSEL, vessel.id(), vessel.id(), () -> summary(vessel)));
        }
    }

    public FleetModel model() {
        return model;
    }

    /** This instance's version of an assessment. */
    public String version(Assessment assessment) {
        return requireNonNull(versions.get(assessment.id()));
    }

    /** How many vessels use an assessment. */
    public int fleetSize(Assessment assessment) {
        return fleetSizes.getOrDefault(assessment.id(), 0);
    }

    public RankingView rankings() {
        return rankings;
    }

    public AlertView alerts() {
        return alerts;
    }

    public WindowView windows() {
        return windows;
    }

    public RejectionView rejections() {
        return rejections;
    }

    public @Nullable FleetPriorities priorities(String assessment) {
        return priorities.get(assessment);
    }

    /** Takes a record of the priorities topic, or with no value its tombstone. */
    public void putPriorities(String assessment, @Nullable FleetPriorities value) {
        priorities.compute(assessment, (key, before) -> value);
        announce(new Change(Change.Kind.PRIORITIES, assessment, null, () -> priorities(assessment)));
    }

    public VesselSummary summary(Vessel vessel) {
        return VesselSummary.of(
                vessel,
                vessel.assessments().stream()
                        .map(assessment -> rankings.summary(vessel.id(), assessment))
                        .filter(Objects::nonNull)
                        .toList(),
                alerts.openOn(vessel.id()));
    }

    /** Whether every registered vessel is ranked, and counted in the priorities, under this instance's model. */
    public boolean complete() {
        return model.assessments().stream().allMatch(this::prioritised) && rankings.complete(versions);
    }

    private boolean prioritised(Assessment assessment) {
        FleetPriorities fleet = priorities(assessment.id());
        if (fleet == null) {
            return fleetSize(assessment) == 0;
        }
        LevelCounts counts = fleet.vesselsByLevel();
        int counted = counts.low() + counts.medium() + counts.high() + counts.critical() + counts.unrated();
        return counted == fleetSize(assessment) && fleet.modelVersion().equals(version(assessment));
    }
}

package io.fleetrisk.server.views;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.LevelCounts;
import io.fleetrisk.risk.fleet.RisingHazards;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistIndex;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A view of each output topic, and the model that they are read against. */
public final class FleetViews {
    private final Admission admission;
    private final FleetModel model;
    private final Function<byte[], Ranking> decoder;
    private final InstantSource clock;
    private final Map<String, String> versions = new HashMap<>();
    private final Map<String, Integer> fleetSizes = new HashMap<>();
    private final Map<String, FleetPriorities> priorities = new ConcurrentHashMap<>();
    private final RankingView rankings;
    private final AlertView alerts;
    private final ShelfView shelves = new ShelfView(this::shelvesChanged);
    private final WorklistIndex worklist = new WorklistIndex(new Items());
    private final WindowView windows;
    private final RejectionView rejections;
    private volatile @Nullable Consumer<Change> listener;
    private volatile @Nullable Worklist published;

    /** The decoder throws {@link io.fleetrisk.model.InvalidInputException} for bytes that are not a ranking. */
    public FleetViews(Admission admission, Function<byte[], Ranking> decoder, InstantSource clock) {
        this.admission = admission;
        this.clock = clock;
        model = admission.model();
        this.decoder = decoder;
        model.assessments().forEach(assessment -> versions.put(assessment.id(), assessment.version()));
        model.vessels().forEach(vessel -> vessel.assessments().forEach(id -> fleetSizes.merge(id, 1, Integer::sum)));
        rankings = new RankingView(admission, decoder, this::announceWithVessel);
        alerts = new AlertView(this::announceWithVessel, clock);
        windows = new WindowView(this::announce);
        rejections = new RejectionView(this::announce);
    }

    /** Views of the same model that hold nothing. */
    public FleetViews empty() {
        return new FleetViews(admission, decoder, clock);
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
        worklist.changed(requireNonNull(change.vesselId()));
        announce(change);
        announceVessel(change.vesselId());
    }

    private void shelvesChanged(String vesselId) {
        worklist.changed(vesselId);
        announceVessel(vesselId);
    }

    private void announceVessel(String id) {
        Vessel vessel = model.vessel(id);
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

    public ShelfView shelves() {
        return shelves;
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

    public Study study(Assessment assessment) {
        return admission.study(assessment.id());
    }

    /** Notes that the worklist topic has a record, which shows that every partition has published its alerts. */
    public void worklistPublished(Worklist newest) {
        published = newest;
    }

    public WorklistIndex worklist() {
        return worklist;
    }

    private final class Items implements WorklistIndex.Source {
        @Override
        public List<Alert> alerts(String vesselId) {
            return alerts.on(vesselId);
        }

        @Override
        public Stream<RisingHazards> rising(String vesselId) {
            return Stream.ofNullable(model.vessel(vesselId))
                    .flatMap(vessel -> summaries(vessel).stream())
                    .map(RankingSummary::rising);
        }

        @Override
        public List<Shelf> shelves(String vesselId) {
            return shelves.on(vesselId);
        }

        @Override
        public List<WorklistItem> described(String vesselId, String assessment) {
            Ranking ranking = rankings.find(vesselId, assessment);
            return ranking == null ? List.of() : RisingHazards.described(ranking, admission.study(assessment));
        }
    }

    public Instant now() {
        return clock.instant();
    }

    /** One for each of its assessments that has been ranked. */
    public List<RankingSummary> summaries(Vessel vessel) {
        return vessel.assessments().stream()
                .map(assessment -> rankings.summary(vessel.id(), assessment))
                .filter(Objects::nonNull)
                .toList();
    }

    public VesselSummary summary(Vessel vessel) {
        Instant now = now();
        String id = vessel.id();
        return VesselSummary.of(
                vessel, summaries(vessel), alerts.on(id), shelves.on(id), worklist.firstOf(id, now), now);
    }

    /** Whether the alerts that the worklist names are here, and every vessel is ranked and counted in the priorities under this instance's model. */
    public boolean complete() {
        Worklist newest = published;
        return newest != null
                && newest.items().stream()
                        .flatMap(item -> item.alertIds().stream())
                        .allMatch(id -> alerts.find(id) != null)
                && model.assessments().stream().allMatch(this::prioritised)
                && rankings.complete(versions);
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

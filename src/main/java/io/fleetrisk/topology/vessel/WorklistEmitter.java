package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.FleetExperience;
import io.fleetrisk.risk.fleet.RisingHazards;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistIndex;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.topology.Shares;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** Passes on a partition's part of the worklist. It stores nothing: a task starts by noting all its alerts and rankings. */
final class WorklistEmitter {
    private static final long SHARE_EVERY_MILLIS = 500;

    /** A contact that chatters for days leaves very many alerts. Listing them must stay a small part of the work. */
    private static final int ALERTS_PER_MILLI = 20;

    private final int partition;
    private final SinkWriter sinks;
    private final ShelfKeeper shelves;
    private final Map<String, VesselEvidence> vessels;
    private final FleetExperience experience;
    private final WorklistIndex index = new WorklistIndex(new Items());

    /** By vessel and id. */
    private final Map<String, Map<String, Alert>> alerts = new HashMap<>();

    private final Map<VesselRisk, RisingHazards> rising = new HashMap<>();

    /** The whole items of the rankings that the last share drew on. */
    private final Map<VesselRisk, List<WorklistItem>> described = new HashMap<>();

    private final Set<VesselRisk> drawnOn = new HashSet<>();
    private Worklist.@Nullable Part shared;
    private long sharedAt = Long.MIN_VALUE / 2;
    private int mostAlertsListed;

    WorklistEmitter(
            ProcessorContext<byte[], byte[]> context,
            ShelfKeeper shelves,
            Map<String, VesselEvidence> vessels,
            FleetExperience experience) {
        this.shelves = shelves;
        this.vessels = vessels;
        this.experience = experience;
        partition = context.taskId().partition();
        sinks = new SinkWriter(context);
    }

    private final class Items implements WorklistIndex.Source {
        @Override
        public Collection<Alert> alerts(String vesselId) {
            Collection<Alert> listed =
                    alerts.getOrDefault(vesselId, new HashMap<>()).values();
            listed.removeIf(alert -> !alert.isListed(Instant.ofEpochMilli(sharedAt)));
            mostAlertsListed = Math.max(mostAlertsListed, listed.size());
            return listed;
        }

        @Override
        public Stream<RisingHazards> rising(String vesselId) {
            return Stream.ofNullable(vessels.get(vesselId))
                    .flatMap(vessel -> vessel.risks().stream())
                    .map(rising::get)
                    .filter(Objects::nonNull);
        }

        @Override
        public List<Shelf> shelves(String vesselId) {
            return shelves.on(vesselId);
        }

        @Override
        public List<WorklistItem> described(String vesselId, String assessment) {
            VesselRisk risk =
                    requireNonNull(requireNonNull(vessels.get(vesselId)).risk(assessment));
            drawnOn.add(risk);
            return described.computeIfAbsent(
                    risk,
                    same -> RisingHazards.described(risk.preview(experience.sisters(risk), sharedAt), risk.study()));
        }
    }

    void note(Alert alert) {
        Map<String, Alert> ofVessel = alerts.computeIfAbsent(alert.vesselId(), id -> new HashMap<>(2));
        if (!alert.shelved() && (alert.stillOpen() || alert.awaitsLook())) {
            ofVessel.put(alert.id(), alert);
            index.changed(alert.vesselId());
        } else if (ofVessel.remove(alert.id()) != null) {
            index.changed(alert.vesselId());
        }
    }

    void note(VesselRisk risk, Ranking ranking) {
        RisingHazards now = RisingHazards.of(ranking, risk.study());
        RisingHazards before = now.isEmpty() ? rising.remove(risk) : rising.put(risk, now);
        described.computeIfPresent(risk, (same, old) -> RisingHazards.described(ranking, risk.study()));
        if (before != null || !now.isEmpty()) {
            index.changed(ranking.vesselId());
        }
    }

    void shelvesChanged(String vesselId) {
        index.changed(vesselId);
    }

    boolean hasWork(long now) {
        return shared == null || index.isOutdated(Instant.ofEpochMilli(now));
    }

    void publish(long now) {
        if (!hasWork(now)
                || Math.abs(now - sharedAt) < Math.max(SHARE_EVERY_MILLIS, mostAlertsListed / ALERTS_PER_MILLI)) {
            return;
        }
        sharedAt = now;
        mostAlertsListed = 0;
        Worklist.Part part = index.first(vessel -> true, Worklist.PUBLISHED, Instant.ofEpochMilli(now));
        described.keySet().retainAll(drawnOn);
        drawnOn.clear();
        if (!part.equals(shared)) {
            // No assessment's id holds a colon, so compaction never takes this for a share of the priorities.
            sinks.send(
                    SinkWriter.Sink.SHARES,
                    Store.key("worklist:", String.valueOf(partition)),
                    Shares.WORKLIST.encode(Shares.of(partition, part)));
        }
        shared = part;
    }
}

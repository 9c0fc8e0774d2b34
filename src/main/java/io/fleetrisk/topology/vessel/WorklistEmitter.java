package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.topology.Shares;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Store;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final Map<String, Alert> alerts = new HashMap<>();
    private final Map<VesselRisk, List<WorklistItem>> rising = new HashMap<>();
    private Worklist.@Nullable Part shared;
    private long sharedAt = Long.MIN_VALUE / 2;
    /** When the clock alone will next take an alert off the list. */
    private Instant currentUntil = Instant.MAX;

    private boolean changed = true;

    WorklistEmitter(ProcessorContext<byte[], byte[]> context, ShelfKeeper shelves) {
        this.shelves = shelves;
        partition = context.taskId().partition();
        sinks = new SinkWriter(context);
    }

    void note(Alert alert) {
        if (!alert.shelved() && (alert.stillOpen() || alert.awaitsLook())) {
            alerts.put(alert.id(), alert);
            changed = true;
        } else {
            changed |= alerts.remove(alert.id()) != null;
        }
    }

    void note(VesselRisk risk, Ranking ranking) {
        List<WorklistItem> items = WorklistItem.rising(ranking, risk.study());
        changed |= !items.equals(
                requireNonNullElse(items.isEmpty() ? rising.remove(risk) : rising.put(risk, items), List.of()));
    }

    void shelvesChanged() {
        changed = true;
    }

    boolean hasWork() {
        return changed;
    }

    void sweep(long now) {
        changed |= !Instant.ofEpochMilli(now).isBefore(currentUntil);
    }

    void publish(long now) {
        if (!changed || Math.abs(now - sharedAt) < Math.max(SHARE_EVERY_MILLIS, alerts.size() / ALERTS_PER_MILLI)) {
            return;
        }
        Instant time = Instant.ofEpochMilli(now);
        alerts.values().removeIf(alert -> !alert.isListed(time));
        currentUntil = alerts.values().stream()
                .map(Alert::listedUntil)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
        Worklist.Part part = Worklist.Part.of(
                alerts.values().stream(),
                rising.values().stream()
                        .flatMap(List::stream)
                        .filter(item ->
                                Shelf.noneCovers(shelves.on(item.subject().vesselId()), item.subject())),
                item -> true,
                time,
                Worklist.PUBLISHED);
        if (!part.equals(shared)) {
            // No assessment's id holds a colon, so compaction never takes this for a share of the priorities.
            sinks.send(
                    SinkWriter.Sink.SHARES,
                    Store.key("worklist:", String.valueOf(partition)),
                    Shares.WORKLIST.encode(Shares.of(partition, part)));
        }
        shared = part;
        sharedAt = now;
        changed = false;
    }
}

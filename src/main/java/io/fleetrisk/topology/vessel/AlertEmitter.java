package io.fleetrisk.topology.vessel;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.AlarmHistory;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertTracker;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.risk.alerts.Subject;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.evidence.VesselRisk;
import io.fleetrisk.risk.fleet.Sisters;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.stream.Codec;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.avro.AlertAvro;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.AlarmArchive;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Stores and publishes a partition's alerts. Open ones are kept for good, and cleared ones for the retention, or for as long as
 * they are on the worklist. Those that release 1 stored are rewritten, and published on the newer topic alone.
 */
final class AlertEmitter implements AlertTracker.Ledger {
    private static final int MOST_PER_SWEEP = 2_000;
    private static final long FORGET_EVERY_MILLIS = Duration.ofHours(1).toMillis();

    private record Expiry(long at, String id) {}

    private final Pipeline pipeline;
    private final SinkWriter sinks;
    private final Topic<AlertV1> v1;
    private final Topic<Alert> v2;
    private final Entries<Alert> store;
    private final WorklistEmitter worklist;
    private final ShelfKeeper shelves;
    private final LogbookEmitter logbook;
    private final AlarmHistory history;
    private final AlertTracker tracker;
    private final Queue<Expiry> expiries = new PriorityQueue<>(Comparator.comparingLong(Expiry::at));
    private final List<Subject> removed = new ArrayList<>();
    private final List<Alert> openV1 = new ArrayList<>();
    private final Queue<String> unpublished = new ArrayDeque<>();
    private final boolean publishAll;
    private long forgotAt;
    private boolean news;

    AlertEmitter(
            Pipeline pipeline,
            ProcessorContext<byte[], byte[]> context,
            boolean publishAll,
            WorklistEmitter worklist,
            ShelfKeeper shelves,
            LogbookEmitter logbook,
            Function<VesselRisk, Sisters> sisters) {
        this.pipeline = pipeline;
        this.worklist = worklist;
        this.shelves = shelves;
        this.logbook = logbook;
        this.publishAll = publishAll;
        sinks = new SinkWriter(context);
        v1 = pipeline.topics().alertsV1();
        v2 = pipeline.topics().alerts();
        history = AlarmArchive.open(context);
        tracker = new AlertTracker(this, history, pipeline.timing(), sisters);
        Entries<byte[]> stored = Store.ALERTS.open(context);
        store = stored.as(Codec.of(AlertAvro.V2::encode, this::decode));
        stored.forEach("", (id, bytes) -> restore(store.decode(id, bytes), AlertAvro.isV1(bytes)));
    }

    private Alert decode(byte[] bytes) {
        if (!AlertAvro.isV1(bytes)) {
            return AlertAvro.V2.decode(bytes);
        }
        AlertV1 old = AlertAvro.V1.decode(bytes);
        String assessment = old.assessment();
        return old.upgraded(
                assessment == null || pipeline.admission().model().assessment(assessment) == null
                        ? null
                        : pipeline.admission().study(assessment));
    }

    private void restore(Alert alert, boolean old) {
        boolean current = alert.stillOpen() && isModelled(alert);
        if (alert.stillOpen()) {
            tracker.restore(alert);
        } else {
            expireLater(alert);
        }
        if (alert.stillOpen() && !current) {
            removed.add(Subject.of(alert));
        }
        if (old && current) {
            openV1.add(alert);
        }
        if (publishAll || (old && !current)) {
            unpublished.add(alert.id());
        }
        worklist.note(alert);
    }

    private boolean isModelled(Alert alert) {
        Vessel vessel = pipeline.admission().model().vessel(alert.vesselId());
        String assessment = alert.assessment();
        return vessel != null
                && (assessment == null
                        || (vessel.assessments().contains(assessment)
                                && pipeline.admission().study(assessment).hazard(requireNonNull(alert.hazard()))
                                        != null));
    }

    AlertTracker tracker() {
        return tracker;
    }

    /** Call it before any event or tick. A task cannot write while it starts, so this is its first chance. */
    void upgradeOpenAlerts(Map<String, VesselEvidence> vessels, long now) {
        if (!openV1.isEmpty()) {
            openV1.forEach(alert -> tracker.adopt(alert, requireNonNull(vessels.get(alert.vesselId())), now));
            openV1.clear();
        }
    }

    /** Whether the newer topic has every alert. */
    boolean isUpgraded() {
        return openV1.isEmpty() && unpublished.isEmpty();
    }

    @Override
    public @Nullable Alert find(String id) {
        return store.get(id);
    }

    @Override
    public void write(@Nullable Alert before, Alert alert) {
        publish(
                alert,
                before == null
                        || !before.history().equals(alert.history())
                        || !before.reason().equals(alert.reason()));
        logbook.alert(before, alert);
        if (!alert.stillOpen() && (before == null || expiry(before) != expiry(alert))) {
            expireLater(alert);
        }
    }

    @Override
    public boolean isUnderShelf(Alert alert) {
        return shelves.on(alert.vesselId()).stream().anyMatch(shelf -> shelf.hides(alert));
    }

    /** Call it when a vessel's shelves have changed. */
    void reviewShelves(String vesselId, long now) {
        List<Alert> current = new ArrayList<>();
        store.forEach(Alert.idsOf(vesselId), (id, alert) -> {
            if (alert.isCurrent(Instant.ofEpochMilli(now))) {
                current.add(alert);
            }
        });
        current.forEach(alert -> tracker.reviewShelves(alert, now));
        worklist.shelvesChanged(vesselId);
    }

    private void publish(Alert alert, boolean onBothTopics) {
        store.put(alert.id(), alert);
        sinks.send(SinkWriter.Sink.ALERTS_V2, alert.id(), v2.encode(alert));
        if (onBothTopics) {
            sinks.send(SinkWriter.Sink.ALERTS, alert.id(), v1.encode(AlertV1.of(alert)));
        }
        worklist.note(alert);
        news = true;
    }

    private void expireLater(Alert cleared) {
        if (expiry(cleared) < Long.MAX_VALUE) {
            expiries.add(new Expiry(expiry(cleared), cleared.id()));
        }
    }

    private long expiry(Alert alert) {
        return alert.listedUntil().equals(Instant.MAX)
                ? Long.MAX_VALUE
                : Collections.max(List.of(
                                requireNonNull(alert.clearedAt())
                                        .plus(pipeline.timing().retention()),
                                alert.listedUntil()))
                        .toEpochMilli();
    }

    /** Whether something has been written that should be committed soon. */
    boolean hasNews() {
        return news;
    }

    void committing() {
        news = false;
    }

    void sweep(long now) {
        removed.forEach(subject -> tracker.withdraw(subject, now));
        removed.clear();
        for (int count = 0; count < MOST_PER_SWEEP && !unpublished.isEmpty(); count++) {
            Alert alert = find(unpublished.remove());
            if (alert != null) {
                publish(alert, publishAll);
            }
        }
        for (int count = 0;
                count < MOST_PER_SWEEP
                        && !expiries.isEmpty()
                        && now > expiries.element().at();
                count++) {
            String id = expiries.remove().id();
            Alert alert = find(id);
            // A shelf may have put its end off.
            if (alert != null && now > expiry(alert)) {
                store.delete(id);
                sinks.send(SinkWriter.Sink.ALERTS, id, null);
                sinks.send(SinkWriter.Sink.ALERTS_V2, id, null);
            }
        }
        if (Math.abs(now - forgotAt) >= FORGET_EVERY_MILLIS) {
            forgotAt = now;
            history.forgetBefore(pipeline.timing().oldestOpen(WindowSize.DAY, now));
        }
    }
}

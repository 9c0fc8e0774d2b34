package io.fleetrisk.stream;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Alert;
import io.fleetrisk.risk.AlertLife;
import io.fleetrisk.risk.Bearing;
import io.fleetrisk.risk.Finding;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** A partition's alerts. Open ones are kept for good, and cleared ones for the retention. */
final class AlertBook {
    private static final int EXPIRIES_PER_SWEEP = 2_000;

    private record Cleared(long at, String id) {}

    private final Topic<Alert> topic;
    private final Duration retention;
    private final Outlet outlet;
    private final Entries<Alert> store;
    private final Map<Finding.Subject, Alert> open = new HashMap<>();
    private final Queue<Cleared> cleared = new PriorityQueue<>(Comparator.comparingLong(Cleared::at));
    private final List<Finding.Subject> removed = new ArrayList<>();
    private boolean news;

    AlertBook(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        topic = pipeline.topics().alerts();
        retention = pipeline.timing().retention();
        outlet = new Outlet(context);
        store = Store.ALERTS.open(context);
        store.forEach("", (id, alert) -> {
            index(alert);
            if (alert.stillOpen() && !isModelled(alert, pipeline.admission().model())) {
                removed.add(Finding.Subject.of(alert));
            }
        });
    }

    private static boolean isModelled(Alert alert, FleetModel model) {
        Vessel vessel = model.vessel(alert.vesselId());
        String assessment = alert.assessment();
        return vessel != null
                && (assessment == null
                        || (vessel.assessments().contains(assessment)
                                && model.requireAssessment(assessment).hazards().stream()
                                        .anyMatch(hazard -> hazard.id().equals(alert.hazard()))));
    }

    static RejectedException unknown(Acknowledgement acknowledgement) {
        return new RejectedException(
                RejectionCause.UNKNOWN_ALERT, "unknown alert " + Names.quote(acknowledgement.alertId()));
    }

    /** Whether an open alert already tells of an equipment alarm on this hazard. */
    boolean coversCondition(Bearing bearing) {
        Alert alert = open.get(new Finding.Subject(
                bearing.risk().vessel().id(),
                bearing.risk().assessment().id(),
                bearing.hazard().id()));
        return alert != null && alert.grounds().contains(Alert.Ground.CONDITION);
    }

    void review(Finding finding, long now) {
        Alert alert = open.get(finding.subject());
        if (alert != null) {
            AlertLife.review(alert, finding, Instant.ofEpochMilli(now)).ifPresent(this::write);
        } else if (!finding.grounds().isEmpty()) {
            write(AlertLife.raise(newId(finding.subject().vesselId(), now), finding, Instant.ofEpochMilli(now)));
        }
    }

    private String newId(String vesselId, long now) {
        long serial = now;
        while (store.get(AlertLife.id(vesselId, serial)) != null) {
            serial++;
        }
        return AlertLife.id(vesselId, serial);
    }

    void acknowledge(Acknowledgement acknowledgement, long now) {
        Alert alert = store.get(acknowledgement.alertId());
        if (alert == null) {
            throw unknown(acknowledgement);
        }
        AlertLife.acknowledge(alert, acknowledgement, Instant.ofEpochMilli(now)).ifPresent(this::write);
    }

    private void write(Alert alert) {
        store.put(alert.id(), alert);
        outlet.send(Outlet.Sink.ALERTS, alert.id(), topic.encode(alert));
        index(alert);
        news = true;
    }

    private void index(Alert alert) {
        if (alert.stillOpen()) {
            open.put(Finding.Subject.of(alert), alert);
        } else {
            // A later raising on the same subject may be open.
            open.computeIfPresent(
                    Finding.Subject.of(alert), (subject, other) -> other.id().equals(alert.id()) ? null : other);
            cleared.add(new Cleared(alert.updatedAt().toEpochMilli(), alert.id()));
        }
    }

    /** Whether something has been written that should be committed soon. */
    boolean hasNews() {
        return news;
    }

    void committing() {
        news = false;
    }

    void sweep(long now) {
        removed.forEach(subject -> review(Finding.removed(subject), now));
        removed.clear();
        for (int count = 0;
                count < EXPIRIES_PER_SWEEP
                        && !cleared.isEmpty()
                        && now - cleared.element().at() > retention.toMillis();
                count++) {
            String id = cleared.remove().id();
            store.delete(id);
            outlet.send(Outlet.Sink.ALERTS, id, null);
        }
    }
}

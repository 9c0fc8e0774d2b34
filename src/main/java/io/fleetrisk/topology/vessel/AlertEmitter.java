package io.fleetrisk.topology.vessel;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertLifecycle;
import io.fleetrisk.risk.alerts.Verdict;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.SinkWriter;
import io.fleetrisk.topology.state.Entries;
import io.fleetrisk.topology.state.Store;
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
final class AlertEmitter {
    private static final int EXPIRIES_PER_SWEEP = 2_000;

    private record Cleared(long at, String id) {}

    private final Topic<Alert> topic;
    private final Duration retention;
    private final SinkWriter sinks;
    private final Entries<Alert> store;
    private final Map<Verdict.Subject, Alert> open = new HashMap<>();
    private final Queue<Cleared> cleared = new PriorityQueue<>(Comparator.comparingLong(Cleared::at));
    private final List<Verdict.Subject> removed = new ArrayList<>();
    private boolean news;

    AlertEmitter(Pipeline pipeline, ProcessorContext<byte[], byte[]> context) {
        topic = pipeline.topics().alerts();
        retention = pipeline.timing().retention();
        sinks = new SinkWriter(context);
        store = Store.ALERTS.open(context);
        store.forEach("", (id, alert) -> {
            index(alert);
            if (alert.stillOpen() && !isModelled(alert, pipeline.admission().model())) {
                removed.add(Verdict.Subject.of(alert));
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
    boolean coversCondition(SignalLink link) {
        Alert alert = open.get(new Verdict.Subject(
                link.risk().vessel().id(),
                link.risk().assessment().id(),
                link.hazard().id()));
        return alert != null && alert.grounds().contains(Alert.Ground.CONDITION);
    }

    void review(Verdict verdict, long now) {
        Alert alert = open.get(verdict.subject());
        if (alert != null) {
            AlertLifecycle.review(alert, verdict, Instant.ofEpochMilli(now)).ifPresent(this::write);
        } else if (!verdict.grounds().isEmpty()) {
            write(AlertLifecycle.raise(newId(verdict.subject().vesselId(), now), verdict, Instant.ofEpochMilli(now)));
        }
    }

    private String newId(String vesselId, long now) {
        long serial = now;
        while (store.get(AlertLifecycle.id(vesselId, serial)) != null) {
            serial++;
        }
        return AlertLifecycle.id(vesselId, serial);
    }

    void acknowledge(Acknowledgement acknowledgement, long now) {
        Alert alert = store.get(acknowledgement.alertId());
        if (alert == null) {
            throw unknown(acknowledgement);
        }
        AlertLifecycle.acknowledge(alert, acknowledgement, Instant.ofEpochMilli(now))
                .ifPresent(this::write);
    }

    private void write(Alert alert) {
        store.put(alert.id(), alert);
        sinks.send(SinkWriter.Sink.ALERTS, alert.id(), topic.encode(alert));
        index(alert);
        news = true;
    }

    private void index(Alert alert) {
        if (alert.stillOpen()) {
            open.put(Verdict.Subject.of(alert), alert);
        } else {
            // A later raising on the same subject may be open.
            open.computeIfPresent(
                    Verdict.Subject.of(alert), (subject, other) -> other.id().equals(alert.id()) ? null : other);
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
        removed.forEach(subject -> review(Verdict.removed(subject), now));
        removed.clear();
        for (int count = 0;
                count < EXPIRIES_PER_SWEEP
                        && !cleared.isEmpty()
                        && now - cleared.element().at() > retention.toMillis();
                count++) {
            String id = cleared.remove().id();
            store.delete(id);
            sinks.send(SinkWriter.Sink.ALERTS, id, null);
        }
    }
}

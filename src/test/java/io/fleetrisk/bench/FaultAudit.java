package io.fleetrisk.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Limits;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.alerts.Subject;
import io.fleetrisk.risk.evidence.Study;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.topology.BruteForce;
import io.fleetrisk.topology.Outputs;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Holds the output topics after a fault run against all that the ships and the watchkeeper did. */
final class FaultAudit {
    /** How much was checked, so that a run which met none of a kind can be told from one that passed. */
    record Checked(
            int events,
            BruteForce.Coverage readings,
            int windows,
            int alerts,
            int alarms,
            int acknowledgements,
            int shelves,
            int worklistItems) {}

    private final FleetModel model;
    private final Outputs outputs;
    private final Watchkeeper watchkeeper;
    private final Instant now = Instant.now();

    private FaultAudit(FleetModel model, Outputs outputs, Watchkeeper watchkeeper) {
        this.model = model;
        this.outputs = outputs;
        this.watchkeeper = watchkeeper;
    }

    /** Stops the load, and waits until everything agrees. */
    static Checked of(FleetModel model, SteadyLoad load, Cluster cluster) {
        List<Event> events = load.stop();
        BruteForce expected = new BruteForce(model, events, Instant.now());
        AtomicReference<Checked> checked = new AtomicReference<>();
        await().atMost(Rig.PATIENCE)
                .pollInterval(Duration.ofSeconds(3))
                .pollInSameThread()
                .untilAsserted(() -> {
                    Outputs outputs = Outputs.read(cluster);
                    FaultAudit audit = new FaultAudit(model, outputs, load.watchkeeper);
                    assertThat(outputs.rejections()).isEmpty();
                    BruteForce.Coverage coverage = expected.verify(outputs);
                    audit.verifyRecords();
                    checked.set(new Checked(
                            events.size(),
                            coverage,
                            outputs.windows().size(),
                            outputs.alerts().size(),
                            audit.verifyAlarms(events),
                            audit.verifySeen(),
                            audit.verifyShelves(),
                            audit.verifyWorklist()));
                });
        Checked all = checked.get();
        assertThat(List.of(
                        all.readings().inhibited(),
                        all.readings().deviating(),
                        all.alarms(),
                        all.acknowledgements(),
                        all.shelves()))
                .as(all.toString())
                .allMatch(count -> count > 0);
        return all;
    }

    /** Each record changes its alert and keeps its history, no subject ever has two open, and every hazard in alarm has one. */
    private void verifyRecords() {
        Map<String, Alert> last = new HashMap<>();
        Map<Subject, String> open = new HashMap<>();
        for (Alert alert : outputs.alertRecords()) {
            Alert before = last.put(alert.id(), alert);
            if (before == null) {
                assertThat(alert.history()).as(alert.id()).hasSize(alert.stillOpen() ? 1 : 2);
            } else {
                assertThat(alert).isNotEqualTo(before);
                if (alert.history().size() < Limits.ALERT_HISTORY) {
                    assertThat(alert.history())
                            .as(alert.id())
                            .startsWith(before.history().toArray(Alert.Entry[]::new))
                            .hasSizeLessThanOrEqualTo(before.history().size() + 1);
                }
            }
            if (alert.stillOpen()) {
                assertThat(open.computeIfAbsent(Subject.of(alert), subject -> alert.id()))
                        .as("the open alert of " + Subject.of(alert))
                        .isEqualTo(alert.id());
            } else {
                open.remove(Subject.of(alert), alert.id());
            }
        }
        assertThat(outputs.rankings().values().stream()
                        .flatMap(r -> r.hazards().stream()
                                .filter(h -> h.condition() == 1)
                                .map(h -> new Subject(r.vesselId(), r.assessment(), h.id()))))
                .isNotEmpty()
                .isSubsetOf(open.keySet());
    }

    /** Every alarm and failure lies within a cause of an alert, under each hazard that it bears on. */
    private int verifyAlarms(List<Event> events) {
        Map<List<Object>, Set<Cause>> causes = new HashMap<>();
        for (Alert alert : outputs.alertRecords()) {
            // An alert drops its oldest causes, so those that had ended are taken from all its records.
            alert.causes().stream()
                    .filter(cause ->
                            !cause.stands() || alert.equals(outputs.alerts().get(alert.id())))
                    .forEach(cause -> causes.computeIfAbsent(
                                    List.of(Subject.of(alert), cause.origin()), key -> new HashSet<>())
                            .add(cause));
        }
        int alarms = 0;
        for (Event event : events) {
            if (event instanceof ConditionEvent alarm
                    && Set.of(ConditionKind.ALARM, ConditionKind.FAILURE).contains(alarm.kind())) {
                alarms++;
                Cause.Origin origin = new Cause.Origin(
                        alarm.signal(), null, Cause.Kind.valueOf(alarm.kind().name()));
                subjectsOf(alarm)
                        .forEach(subject -> assertThat(causes.getOrDefault(List.of(subject, origin), Set.of()))
                                .as(() -> "the alert of " + alarm + " on " + subject)
                                .anyMatch(cause -> !cause.since().isAfter(alarm.time())
                                        && (cause.stands() || !cause.until().isBefore(alarm.time()))));
            }
        }
        return alarms;
    }

    private Stream<Subject> subjectsOf(ConditionEvent event) {
        return model.vessel(event.vesselId()).assessments().stream()
                .flatMap(id -> model.assessment(id).hazards().stream()
                        .filter(hazard -> hazard.signals().stream()
                                .anyMatch(signal -> signal.id().equals(event.signal())))
                        .map(hazard -> new Subject(event.vesselId(), id, hazard.id())));
    }

    /** No step ever became seen but by its own acknowledgement, and none that was confirmed is lost. */
    private int verifySeen() {
        assertThat(outputs.alertRecords().stream()
                        .filter(Alert::seen)
                        .map(alert -> new WorklistItem.Step(alert.id(), alert.step()))
                        .filter(step -> !watchkeeper.triedToAcknowledge.contains(step)))
                .as("steps that became seen by themselves")
                .isEmpty();
        assertThat(watchkeeper.acknowledged.stream()
                        .filter(step -> outputs.alerts().get(step.id()).step() == step.step()
                                && outputs.alerts().get(step.id()).awaitsLook()))
                .as("acknowledgements that were lost")
                .isEmpty();
        return watchkeeper.acknowledged.size();
    }

    private int verifyShelves() {
        Collection<Shelf> inForce = outputs.shelves().values();
        assertThat(inForce)
                .containsAll(watchkeeper.standing.stream()
                        .filter(shelf -> shelf.until().isAfter(now))
                        .toList())
                .allMatch(shelf -> shelf.until().isAfter(now) && watchkeeper.triedToShelve.contains(shelf.reason()))
                .noneMatch(shelf -> watchkeeper.ended.contains(shelf.id()));
        for (Alert alert : outputs.alerts().values()) {
            if (alert.stillOpen() || alert.awaitsLook()) {
                assertThat(alert.shelved())
                        .as(() -> "whether this is shelved: " + alert)
                        .isEqualTo(covering(Subject.of(alert))
                                .anyMatch(shelf -> alert.failedAt() == null
                                        || alert.failedAt().isBefore(shelf.since())));
            }
        }
        return watchkeeper.triedToShelve.size();
    }

    private Stream<Shelf> covering(Subject subject) {
        return outputs.shelves().values().stream()
                .filter(shelf -> shelf.vesselId().equals(subject.vesselId())
                        && (shelf.assessment() == null || shelf.assessment().equals(subject.assessment())));
    }

    /** @param tieBreak the time of an alert's first cause, or minus a rising hazard's condition */
    private record Row(boolean rising, Level priority, boolean seen, double tieBreak, Subject subject) {}

    /** The list is made again from the alerts, rankings and shelves, by the rules in the manual. The load has no data alerts. */
    private int verifyWorklist() {
        Map<Subject, Row> rows = new HashMap<>();
        for (Alert alert : outputs.alerts().values()) {
            if (!alert.shelved() && (alert.stillOpen() || (!alert.seen() && alert.priority() != Level.LOW))) {
                Subject subject = Subject.of(alert);
                rows.merge(
                        subject,
                        new Row(
                                false,
                                alert.priority(),
                                alert.seen(),
                                (double) alert.since().toEpochMilli(),
                                subject),
                        (one, other) -> new Row(
                                false,
                                Collections.max(List.of(one.priority, other.priority)),
                                one.seen && other.seen,
                                Math.min(one.tieBreak, other.tieBreak),
                                subject));
            }
        }
        for (Ranking ranking : outputs.rankings().values()) {
            Study study = Study.of(model.assessment(ranking.assessment()));
            for (RankedHazard line : ranking.hazards()) {
                Subject subject = new Subject(ranking.vesselId(), ranking.assessment(), line.id());
                if ((line.condition() >= 0.5 || line.riskIndex() - line.baselineIndex() >= 0.05 - 1e-9)
                        && covering(subject).findAny().isEmpty()) {
                    rows.putIfAbsent(
                            subject, new Row(true, study.severity(line.id()), true, -line.condition(), subject));
                }
            }
        }
        assertThat(outputs.worklist().total()).isEqualTo(rows.size());
        assertThat(outputs.worklist().items().stream()
                        .map(item -> List.of(item.subject(), item.priority(), item.seen())))
                .containsExactlyElementsOf(rows.values().stream()
                        .sorted(Comparator.comparing(Row::rising)
                                .thenComparing(Row::priority, Comparator.reverseOrder())
                                .thenComparing(Row::seen)
                                .thenComparing(Row::tieBreak)
                                .thenComparing(row -> row.subject.vesselId())
                                .thenComparing(row -> row.subject.assessment())
                                .thenComparing(row -> row.subject.hazard()))
                        .limit(Worklist.PUBLISHED)
                        .map(row -> List.of(row.subject, row.priority, row.seen))
                        .toList());
        return rows.size();
    }
}

package io.fleetrisk.cli;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.topology.EngineRoom.BEARING;
import static io.fleetrisk.topology.EngineRoom.OIL;
import static io.fleetrisk.topology.EngineRoom.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.topology.AlarmTrial;
import io.fleetrisk.topology.EngineRoom;
import io.fleetrisk.topology.Outputs;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What depends on the order of records over partitions and restarts, on a real broker. */
class LiveAlertsTest {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);

    @TempDir
    Path config;

    @TempDir
    Path data;

    /** Each on a partition of the test's choice, whatever its vessel. */
    private static void scatter(Cluster cluster, List<? extends Event> events, ToIntFunction<Event> partition) {
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of("enable.idempotence", false))) {
            for (Event event : events) {
                Future<?> unused = producer.send(
                        event instanceof ConditionEvent
                                ? new ProducerRecord<>(
                                        cluster.topics().conditions().name(),
                                        partition.applyAsInt(event),
                                        null,
                                        EventJson.write(event))
                                : new ProducerRecord<>(
                                        cluster.topics().acknowledgements().name(), EventJson.write(event)));
            }
        }
    }

    private static List<Event> each(int vessels, Function<String, Event> event) {
        return IntStream.range(0, vessels).mapToObj(v -> event.apply("v" + v)).toList();
    }

    @Test
    void alarmsAndAcknowledgementsInAnyOrderOnAnyPartitionHideNothing() {
        EngineRoom.write(config, 6);
        Random random = new Random(10);
        AlarmTrial trial = new AlarmTrial(random, 6, 400, now);
        try (LiveMonitor monitor = LiveMonitor.start(config, data)) {
            int round = 0;
            for (List<Event> batch = trial.next(120); !batch.isEmpty(); batch = trial.next(120)) {
                scatter(monitor.cluster(), batch, event -> random.nextInt(3));
                if (++round == 5) {
                    monitor.restart();
                }
                trial.look(
                        Outputs.read(monitor.cluster()).alerts().values(),
                        Instant.now().truncatedTo(ChronoUnit.MILLIS));
            }

            monitor.eventually(outputs -> {
                trial.verify(outputs);
                JsonNode route = monitor.json("/api/v1/fleet/worklist?limit=100");
                assertThat(Json.text(outputs.worklist())).isEqualTo(route.toString());
            });
        }
    }

    @Test
    void acknowledgementsSentDuringARestartSilenceNoLaterEscalation() {
        EngineRoom.write(config, 8);
        try (LiveMonitor monitor = LiveMonitor.start(config, data)) {
            Cluster cluster = monitor.cluster();
            scatter(cluster, each(8, v -> ConditionEvent.reading(v, now, BEARING, 90)), event -> 0);
            Set<String> ids = monitor.eventually(
                            outputs -> assertThat(outputs.alerts()).hasSize(8))
                    .alerts()
                    .keySet();
            monitor.close();
            monitor.send(ids.stream()
                    .map(id -> new Acknowledgement(id, Instant.now(), "watch", ""))
                    .toArray(Event[]::new));
            monitor.send(each(8, v -> ConditionEvent.discrete(v, now.plusSeconds(1), OIL, FAILURE))
                    .toArray(Event[]::new));
            monitor.restart();

            monitor.eventually(outputs -> assertThat(outputs.alerts().values())
                    .extracting(alert -> alert.history().size(), Alert::step, Alert::state)
                    .containsOnly(tuple(3, 2, Alert.State.OPEN)));
        }
    }

    @Test
    void lateAlarmsEachLeaveOneAlertThatCanBeAcknowledgedAfterItHasCleared() {
        EngineRoom.write(config, 42);
        List<Event> events = new ArrayList<>(each(40, v -> ConditionEvent.discrete(v, now, TRIP, CLEARED)));
        events.addAll(each(40, v -> ConditionEvent.discrete(v, now.minusSeconds(2), TRIP, ALARM)));
        events.add(ConditionEvent.reading("v40", now, OIL, 3.6));
        IntStream.range(0, 300)
                .forEach(m -> events.add(ConditionEvent.reading(
                        "v40", now.minusSeconds(60L * (300 - m)), OIL, m >= 60 && m < 180 ? 1 : 3.6)));
        IntStream.range(0, 3).forEach(s -> events.add(ConditionEvent.reading("v41", now.plusMillis(s), BEARING, 50)));
        Random random = new Random(1);
        try (LiveMonitor monitor = LiveMonitor.start(config, data)) {
            scatter(monitor.cluster(), events, event -> random.nextInt(3));
            monitor.send(
                    ConditionEvent.reading("v41", now.minusSeconds(61), BEARING, 90),
                    ConditionEvent.reading("v41", now, OIL, 2.75));
            monitor.eventually(outputs -> {
                assertThat(outputs.hazard("v41/machinery", "engine").condition())
                        .isEqualTo(0.5);
                assertThat(outputs.alerts().values())
                        .filteredOn(alert -> alert.vesselId().equals("v40"))
                        .flatExtracting(Alert::causes)
                        .containsExactly(new Cause(
                                OIL, null, Cause.Kind.READING, now.minusSeconds(240 * 60), now.minusSeconds(120 * 60)));
            });

            // The second reading that the median needs comes after a restart, and so does everything else again.
            monitor.restart();
            monitor.send(ConditionEvent.reading("v41", now.minusSeconds(60), BEARING, 90));
            scatter(monitor.cluster(), events, event -> random.nextInt(3));
            scatter(
                    monitor.cluster(),
                    each(3, v -> ConditionEvent.reading("end-" + v, now, OIL, 1)),
                    event -> ((ConditionEvent) event).vesselId().charAt(5) - '0');
            monitor.eventually(outputs -> {
                assertThat(outputs.rejections()).hasSize(3);
                assertThat(outputs.alerts().values()).hasSize(42).noneMatch(Alert::stillOpen);
                assertThat(monitor.json("/api/v1/alerts?state=unseen").get("alerts"))
                        .hasSize(42);
            });
            assertThat(Run.of(Stream.concat(
                                            Stream.of("watch", "--once", "--vessel", "v7"),
                                            monitor.connectionFlags().stream())
                                    .toArray())
                            .out())
                    .containsSubsequence("critical priority, unseen, cleared, on v7", TRIP, EngineRoom.ACTION);

            List<JsonNode> steps = monitor.json("/api/v1/fleet/worklist").findValues("unseen").stream()
                    .flatMap(JsonNode::valueStream)
                    .toList();
            assertThat(monitor.post("/api/v1/alerts/acknowledge", Json.text(Map.of("alerts", steps, "by", "watch")))
                            .statusCode())
                    .isEqualTo(202);
            monitor.eventually(outputs -> assertThat(outputs.worklist().items())
                    .extracting(WorklistItem::type)
                    .containsExactly(WorklistItem.Type.RISING));
        }
    }
}

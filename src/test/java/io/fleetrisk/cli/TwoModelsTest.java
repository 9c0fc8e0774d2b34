package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.topology.EngineRoom;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TwoModelsTest {
    @TempDir
    Path dir;

    private static void awaitDisagreement(LiveMonitor monitor, String words) {
        await().atMost(LiveMonitor.PATIENCE).untilAsserted(() -> {
            assertThat(monitor.get("/metrics").body())
                    .contains("fleetrisk_trouble{kind=\"disagreement\"} " + (words.isEmpty() ? "0.0" : "1.0"));
            assertThat(monitor.json("/health/ready").at("/troubles/0/detail").asText())
                    .contains(words);
        });
    }

    @Test
    void anotherModelChangesNothingUntilItIsTheOnlyOne() {
        EngineRoom.write(dir.resolve("one"), 12);
        String small = EngineRoom.write(dir.resolve("two"), 2).version();
        try (LiveMonitor one = LiveMonitor.start(dir.resolve("one"), dir.resolve("data-one"))) {
            Consumer<String> alarm = signal -> one.send(IntStream.range(0, 12)
                    .mapToObj(v -> ConditionEvent.discrete("v" + v, Instant.now(), signal, ConditionKind.ALARM))
                    .toArray(Event[]::new));
            alarm.accept(EngineRoom.TRIP);
            try (LiveMonitor two = LiveMonitor.start(
                    dir.resolve("two"),
                    dir.resolve("data-two"),
                    "--topic-prefix",
                    one.cluster().topics().prefix())) {
                awaitDisagreement(one, "other instances have " + small);
                awaitDisagreement(two, "stands by");
                alarm.accept(EngineRoom.BILGE);
                one.eventually(outputs -> {
                    assertThat(outputs.alerts().values()).hasSize(24).allMatch(Alert::stillOpen);
                    assertThat(outputs.rankings()).hasSize(12);
                    assertThat(outputs.priorities().get("machinery").priorities())
                            .filteredOn(line -> line.hazard().equals("bilge"))
                            .hasSize(12)
                            .allMatch(line -> line.riskIndex()
                                    > outputs.hazard("v0/machinery", "bilge").baselineIndex());
                });

                EngineRoom.write(dir.resolve("one"), 2);
                one.restart();
                Stream.of(one, two).forEach(monitor -> awaitDisagreement(monitor, ""));
                one.close();
                two.send(ConditionEvent.discrete("v1", Instant.now(), EngineRoom.LAMP, ConditionKind.ALARM));
                two.eventually(outputs -> {
                    assertThat(outputs.rankings()).hasSize(2);
                    assertThat(outputs.alerts().values())
                            .filteredOn(Alert::stillOpen)
                            .hasSize(5);
                });
            }
        }
    }
}

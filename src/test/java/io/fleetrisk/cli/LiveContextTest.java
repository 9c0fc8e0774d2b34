package io.fleetrisk.cli;

import static io.fleetrisk.topology.MainEngine.EXHAUST;
import static io.fleetrisk.topology.MainEngine.LOAD;
import static io.fleetrisk.topology.MainEngine.OIL;
import static io.fleetrisk.topology.MainEngine.SPEED;
import static io.fleetrisk.topology.MainEngine.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.topology.MainEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveContextTest {
    @TempDir
    Path config;

    @TempDir
    Path data;

    private void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(config.resolve(file));
        assertThat(text).contains(from);
        Files.writeString(config.resolve(file), text.replace(from, to));
    }

    @Test
    void whatGatesAndSlotsRememberSurvivesARestartAndAChangedModel(@TempDir Path elsewhere) throws IOException {
        MainEngine.write(config, "10m");
        Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
        List<ConditionEvent> events = new ArrayList<>();
        // The engine started 50 minutes ago. There are enough readings for the journal to be emptied into the stores
        // more than once.
        IntStream.range(0, 1_000)
                .forEach(i -> events.addAll(row(
                        now.minusSeconds(4L * (1_000 - i)),
                        OIL,
                        3.6,
                        EXHAUST,
                        407.5,
                        LOAD,
                        60,
                        SPEED,
                        i < 250 ? 0 : 80)));
        events.add(ConditionEvent.reading("v1", now, OIL, 1));
        try (LiveMonitor monitor = LiveMonitor.start(config, data)) {
            monitor.send(events.toArray(Event[]::new));
            monitor.eventually(outputs -> assertThat(outputs.hazard("v0/engine", "burn")
                            .evidence()
                            .get(0)
                            .time())
                    .isAfter(now.minusSeconds(600)));
            monitor.close();
            Files.move(data.resolve("state"), elsewhere.resolve("lost"));
            edit("assessments/engine/assessment.yaml", "frozenAfter: 12h", "frozenAfter: 39m");
            monitor.restart();
            monitor.eventually(outputs -> {
                assertThat(outputs.hazard("v0/engine", "burn").condition()).isEqualTo(0.5);
                assertThat(outputs.hazard("v0/engine", "seizure")
                                .evidence()
                                .get(0)
                                .status())
                        .isEqualTo(DataStatus.FAULTY);
                assertThat(outputs.alerts(Alert.Type.HAZARD))
                        .as("the reading that waited for its gate")
                        .filteredOn(alert -> alert.hazard().equals("seizure"))
                        .extracting(Alert::vesselId)
                        .containsExactly("v1");
            });

            edit("assessments/engine/assessment.yaml", "after: 10m", "after: 1h");
            monitor.restart();
            assertThat(monitor.json("/api/v1/vessels/v0/rankings/engine/explain")
                            .findValues("reasons")
                            .toString())
                    .contains("engine/oil-pressure is settling after a start: its readings count from "
                            + now.plusSeconds(600));
        }
    }
}

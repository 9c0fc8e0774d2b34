package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.stream.Publisher;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private static final String TIME = "2024-03-01T10:00:00Z";

    private static String oil(String vessel, String time, double bar) {
        return "{\"vesselId\":\"%s\",\"time\":\"%s\",\"signal\":\"Oil\",\"value\":%s}\n".formatted(vessel, time, bar);
    }

    @Test
    void resubmitsWhatTheMendedModelTakesAndNothingElse(@TempDir Path dir) throws IOException {
        try (PumpFleet fleet = new PumpFleet(dir)) {
            String newcomer = oil("petrel", TIME, 2.5);
            fleet.monitor.post("/api/v1/conditions", newcomer + newcomer + oil("ghost", TIME, 2) + "garbage");
            fleet.run("publish", fleet.file(oil("skua", TIME, 12)));
            rejectADayEarly(fleet, oil("petrel", "2024-03-03T00:00:00Z", 3.5));
            await().atMost(LiveMonitor.PATIENCE).until(() -> fleet.reasons().size() == 6);
            assertThat(fleet.run("replay").out()).startsWith("0 resubmitted");

            fleet.register("petrel");
            fleet.mend("valid: [0, 10]", "valid: [0, 16]");
            fleet.monitor.restart();

            String counts = ", 1 repeats skipped, 3 still rejected (1 malformed, 1 unknown-vessel, 1 bad-time)";
            assertThat(fleet.run("replay", "--dry-run").out()).isEqualToIgnoringNewLines("2 to resubmit" + counts);
            assertThat(fleet.run("replay").out()).isEqualToIgnoringNewLines("2 resubmitted" + counts);
            expect(fleet, "petrel", 2.5);
            expect(fleet, "skua", 12);
            assertThat(fleet.run("replay").out()).isEqualToIgnoringNewLines("2 resubmitted" + counts);
            assertThat(fleet.runWithoutModel("replay", "--dry-run", "--since", "30d")
                            .out())
                    .isEqualToIgnoringNewLines("3 to resubmit, 1 repeats skipped, 1 still rejected (1 malformed)");
        }
    }

    @Test
    void aReportKeepsItsNameOnEveryWayInAndThroughAReplay(@TempDir Path dir) throws IOException {
        try (PumpFleet fleet = new PumpFleet(dir)) {
            String report = """
                    {"vesselId":"%s","time":"%s","signal":"Oil","kind":"FAILURE","by":"%s","note":"%s"}""";
            String url = fleet.monitor.url();
            fleet.run("publish", fleet.file(report.formatted("petrel", Instant.now(), "replayed", "")));
            fleet.run("publish", fleet.file(report.formatted("tern", Instant.now(), "by kafka", "x".repeat(2_001))));
            Run.of("publish", fleet.file(report.formatted("skua", Instant.now(), "by http", "seized")), "--url", url);
            Run.of(
                    "publish",
                    fleet.file(report.formatted("skua", Instant.now(), "by spool", "")),
                    "--url",
                    url,
                    "--spool",
                    dir.resolve("spool"));
            await().atMost(LiveMonitor.PATIENCE).until(() -> fleet.reasons().size() == 1);
            fleet.register("petrel");
            fleet.monitor.restart();
            fleet.run("replay");

            await().atMost(LiveMonitor.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    fleet.monitor.get("/api/v1/logbook").body())
                            .contains(
                                    "replayed", "by kafka", "by http", "by spool", "seized", "x".repeat(1_999) + "…"));
        }
    }

    /** As an unregistered vessel's clock that ran ahead left it long ago: its time has passed since. */
    private static void rejectADayEarly(PumpFleet fleet, String event) {
        try (Publisher publisher = new Publisher(fleet.monitor.cluster(), LiveMonitor.PATIENCE)) {
            publisher
                    .reject(new Rejection(
                            Instant.parse("2024-03-02T00:00:00Z"),
                            RejectionCause.UNKNOWN_VESSEL,
                            "unknown vessel 'petrel'",
                            null,
                            fleet.monitor.cluster().topics().conditions().name(),
                            "http",
                            event.getBytes(UTF_8),
                            false))
                    .join();
        }
    }

    private static void expect(PumpFleet fleet, String vessel, double bar) {
        fleet.awaitEvidence(vessel, "oil-pressure", evidence -> {
            assertThat(evidence.path("value").asDouble()).isEqualTo(bar);
            assertThat(evidence.path("status").asText()).isNotEqualTo("faulty");
        });
    }
}

package io.fleetrisk.cli;

import static java.time.temporal.ChronoUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that are known from ships' data, each sent through the running monitor. */
class ShipDataFaultsTest {
    private static final String OIL = "propulsion.main.oilPressure";
    private static final String EXHAUST = "propulsion.main.exhaustTemperature";

    private static PumpFleet fleet;

    private final Instant start = Instant.now().minusSeconds(60).truncatedTo(SECONDS);

    @BeforeAll
    static void startMonitor(@TempDir Path dir) throws IOException {
        fleet = new PumpFleet(dir, "midnight", "reset", "zoneless", "thousand", "kelvin", "wrapped", "twice");
    }

    @AfterAll
    static void stopMonitor() {
        fleet.close();
    }

    @Test
    void aClockThatJumpsADayAheadDoesNotMaskTheReadingsAfterIt() throws IOException {
        Run run = publish("midnight", delta(0, OIL, 350e3), delta(86_400, OIL, 350e3), delta(2, OIL, 200e3));

        assertThat(run.err()).contains(":2: the time " + start.plus(Duration.ofDays(1)) + " is in the future");
        expect("midnight", "oil-pressure", 1, "live");
    }

    @Test
    void aClockThatResetsAtPowerOffNeverMakesOldNewsOfAnAlarm() throws IOException {
        Run run = publish(
                "reset",
                delta(0, OIL, 200e3),
                delta(Instant.parse("1970-01-01T00:00:09Z"), OIL, 350e3),
                delta(Instant.parse("2000-01-01T00:00:09Z"), OIL, 350e3),
                delta(1, EXHAUST, 673.15));

        assertThat(run.err()).contains(":2: the time 1970", "clock may have been reset");
        expect("reset", "exhaust-temperature", 0, "live");
        expect("reset", "oil-pressure", 1, "live");
    }

    @Test
    void aTimeWithNoZoneIsNotReadAsLocal() throws IOException {
        Path log = fleet.file("time,Oil\n2024-07-01 12:00:00,2.5\n");

        Run refused = fleet.run("publish", log, "--vessel", "zoneless");
        Run told = fleet.run("publish", log, "--vessel", "zoneless", "--time-zone", "Asia/Singapore");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(log + ":2:", "has no zone", "--time-zone");
        assertThat(told.status()).isZero();
        fleet.awaitEvidence(
                "zoneless",
                "oil-pressure",
                evidence -> assertThat(evidence.path("time").asText()).isEqualTo("2024-07-01T04:00:00Z"));
    }

    @Test
    void aPressureAThousandTimesTooHighIsAFaultAndNotGoodNews() throws IOException {
        publish("thousand", delta(0, OIL, 200e3), delta(1, OIL, 200e6));

        expect("thousand", "oil-pressure", 1, "faulty");
        await().atMost(LiveMonitor.PATIENCE)
                .untilAsserted(() -> assertThat(fleet.reasons())
                        .filteredOn(reason -> reason.contains("2000 bar"))
                        .hasSize(1));
    }

    @Test
    void zeroKelvinForNotAvailableDoesNotCoolAHotExhaust() throws IOException {
        publish("kelvin", delta(0, EXHAUST, 773.15), delta(1, EXHAUST, 0), delta(2, EXHAUST, 0));

        expect("kelvin", "exhaust-temperature", 1, "faulty");
    }

    @Test
    void aTemperatureThatWrapsAroundKeepsItsLastHeat() throws IOException {
        publish("wrapped", delta(0, EXHAUST, 723.15), delta(1, EXHAUST, 1.15), delta(2, EXHAUST, 1.9));

        expect("wrapped", "exhaust-temperature", 0.5, "faulty");
    }

    @Test
    void aFirstValueThatIsSentTwiceCountsOnceInTheMedian() throws IOException {
        publish("twice", delta(0, EXHAUST, 683.15), delta(0, EXHAUST, 683.15), delta(1, EXHAUST, 753.15));

        // Of two readings the median is the worse. Counted twice, the first would outvote it.
        expect("twice", "exhaust-temperature", 0.8, "live");
    }

    private String delta(long second, String path, double value) {
        return delta(start.plusSeconds(second), path, value);
    }

    private static String delta(Instant time, String path, double value) {
        return "{\"updates\":[{\"timestamp\":\"%s\",\"values\":[{\"path\":\"%s\",\"value\":%s}]}]}"
                .formatted(time, path, value);
    }

    private static Run publish(String vessel, String... deltas) throws IOException {
        return fleet.run("publish", fleet.file(String.join("\n", deltas)), "--vessel", vessel);
    }

    private static void expect(String vessel, String signal, double degree, String status) {
        fleet.awaitEvidence(vessel, signal, evidence -> {
            assertThat(evidence.path("degree").asDouble()).isEqualTo(degree);
            assertThat(evidence.path("status").asText()).isEqualTo(status);
        });
    }
}

package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.model.ConditionKind.REPAIRED;
import static io.fleetrisk.topology.MainEngine.BEARING;
import static io.fleetrisk.topology.MainEngine.FLOW;
import static io.fleetrisk.topology.MainEngine.OIL;
import static io.fleetrisk.topology.MainEngine.SPEED;
import static io.fleetrisk.topology.MainEngine.TRIP;
import static io.fleetrisk.topology.MainEngine.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.WindowSize;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GatesTest {
    private DrivenFleet fleet;

    @BeforeEach
    void start(@TempDir Path config) {
        fleet = new DrivenFleet(MainEngine.write(config, "30s"));
    }

    @AfterEach
    void close() {
        fleet.close();
    }

    /** Sends a row, and lets ten seconds pass. */
    private RankedHazard log(Object... cells) {
        return fleet.send(row(fleet.now(), cells)).after(Duration.ofSeconds(8)).hazard("v0/engine", "seizure");
    }

    private void getUnderWay() {
        fleet.send(row(fleet.now().minusSeconds(600), SPEED, 80));
        log(SPEED, 80, OIL, 3.6);
    }

    private List<Alert> alerts(Alert.Type type) {
        return fleet.settle().alerts(type).stream()
                .filter(alert -> alert.vesselId().equals("v0"))
                .toList();
    }

    @Test
    void aStoppedEngineIsIdleAndSaysWhy() {
        getUnderWay();
        RankedHazard line = log(OIL, 0.1, FLOW, ALARM, SPEED, 0);

        assertThat(line.riskIndex()).isEqualTo(line.baselineIndex());
        assertThat(line.evidence().get(0))
                .extracting(SignalEvidence::value, SignalEvidence::degree, SignalEvidence::status)
                .containsExactly(0.1, 0.0, DataStatus.LIVE);
        assertThat(line.reasons()).contains(OIL + " is idle: engine/speed reads 0 rpm, not above 20");
        assertThat(fleet.settle().windows().values())
                .extracting(FleetWindow::maxPeak)
                .containsOnly(0.0);
        assertThat(fleet.settle().alerts()).isEmpty();
    }

    @Test
    void readingsCountOnlyFromAfterPastTheStart() {
        log(SPEED, 0, OIL, 0);
        Instant start = fleet.now();
        for (int row = 0; row < 3; row++) {
            assertThat(log(SPEED, 80, OIL, 1).condition()).isZero();
        }

        assertThat(log(SPEED, 80, OIL, 1).condition()).isEqualTo(1);
        assertThat(alerts(Alert.Type.HAZARD)).extracting(Alert::since).containsExactly(start.plusSeconds(30));
    }

    @Test
    void aStartIsRememberedLongAfterItHasLeftTheNewestReadings(@TempDir Path config) {
        try (DrivenFleet slow = new DrivenFleet(MainEngine.write(config, "10m"))) {
            Instant start = slow.now().minusSeconds(700);
            IntStream.range(-50, 700)
                    .forEach(s -> slow.send(row(start.plusSeconds(s), OIL, 1, SPEED, s < 0 ? 0 : 80 + s % 7)));

            assertThat(slow.settle().alerts().values())
                    .extracting(Alert::since)
                    .containsExactly(start.plusSeconds(600));
        }
    }

    @Test
    void anAlarmWaitsFiveSecondsForAGateThatSaysNothing() {
        fleet.send(row(fleet.now(), OIL, 1));

        assertThat(fleet.after(Duration.ofMillis(2_900)).alerts()).isEmpty();
        fleet.advance(Duration.ofMillis(100));
        assertThat(alerts(Alert.Type.HAZARD))
                .singleElement()
                .matches(alert ->
                        Duration.between(alert.since(), alert.raisedAt()).toMillis() <= 5_500);
    }

    @Test
    void aBriefAlarmBetweenTwoGateReadingsLeavesItsAlert() {
        getUnderWay();
        Instant now = fleet.now();
        fleet.send(row(now, OIL, 1)).send(row(now.plusSeconds(1), OIL, 3.6)).send(row(now.plusSeconds(2), SPEED, 80));

        assertThat(alerts(Alert.Type.HAZARD))
                .flatExtracting(Alert::causes)
                .containsExactly(new Cause(OIL, null, Cause.Kind.READING, now, now.plusSeconds(1)));
    }

    @Test
    void anAlarmRaisedWhileRunningOutlastsTheStopThoughItIsRepeated() {
        getUnderWay();
        log(FLOW, ALARM, SPEED, 80);
        IntStream.range(0, 100).forEach(s -> fleet.send(row(fleet.now().plusSeconds(s), FLOW, ALARM, SPEED, 0)));

        assertThat(fleet.after(Duration.ofSeconds(100))
                        .hazard("v0/engine", "seizure")
                        .condition())
                .isEqualTo(1);
        assertThat(log(FLOW, CLEARED, SPEED, 0).condition()).isZero();
        assertThat(alerts(Alert.Type.HAZARD)).hasSize(1);
    }

    @Test
    void aFailureAndAnUngatedTripCountWhileIdle() {
        log(SPEED, 0);

        assertThat(log(OIL, FAILURE, SPEED, 0).condition()).isEqualTo(1);
        log(TRIP, ALARM, SPEED, 0);
        assertThat(alerts(Alert.Type.HAZARD))
                .flatExtracting(Alert::causes)
                .extracting(Cause::signal)
                .containsExactly(OIL, TRIP);
    }

    @Test
    void anAlarmDatedWhileIdleCountsOnceItRuns() {
        log(SPEED, 0);
        assertThat(log(FLOW, ALARM).condition()).isZero();
        for (int row = 0; row < 3; row++) {
            assertThat(log(SPEED, 80).condition()).isZero();
        }

        assertThat(log(SPEED, 80).condition()).isEqualTo(1);
        assertThat(alerts(Alert.Type.HAZARD)).hasSize(1);
    }

    @Test
    void aFaultyGateInhibitsNothing() {
        log(SPEED, 0, OIL, 1);

        assertThat(log(SPEED, 9_999).condition()).isEqualTo(1);
        assertThat(alerts(Alert.Type.HAZARD)).hasSize(1);
    }

    @Test
    void aGateThatHasFallenBehindItsSignalInhibitsNothing() {
        log(SPEED, 0, OIL, 1);
        fleet.after(Duration.ofHours(5));
        assertThat(log(OIL, 1).condition()).isZero();
        fleet.after(Duration.ofHours(2));

        assertThat(log(OIL, 1).condition()).isEqualTo(1);
    }

    @Test
    void anIdleSignalIsLiveAsLongAsItsGateAndALinkLostInPortRaisesOnlyADataAlert() {
        log(SPEED, 0, OIL, 0);
        for (int watch = 0; watch < 3; watch++) {
            fleet.after(Duration.ofHours(4));
            assertThat(log(SPEED, 0).evidence().get(0).status()).isEqualTo(DataStatus.LIVE);
        }

        assertThat(fleet.after(Duration.ofDays(2))
                        .hazard("v0/engine", "seizure")
                        .evidence()
                        .get(0))
                .extracting(SignalEvidence::degree, SignalEvidence::status)
                .containsExactly(0.0, DataStatus.STALE);
        log(OIL, 0, SPEED, 0);
        assertThat(alerts(Alert.Type.HAZARD)).isEmpty();
        assertThat(alerts(Alert.Type.DATA)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "1, false", "60, true", "60, false"})
    void aBacklogIsJudgedByItsOwnGateReadings(int currentRows, boolean gateFirst) {
        Instant now = fleet.now();
        IntFunction<List<ConditionEvent>> minute = age -> {
            boolean runs = age > 400 || (age <= 300 && age > 100);
            List<ConditionEvent> row = row(
                    now.minusSeconds(60L * age),
                    SPEED,
                    runs ? 80 : 0,
                    OIL,
                    !runs || age == 300 ? 0 : age <= 200 && age > 190 ? 1 : 3.6 + age % 2);
            Collections.rotate(row, gateFirst ? 0 : 1);
            return row;
        };
        IntStream.of(600, 599).forEach(age -> fleet.send(minute.apply(age)));
        IntStream.iterate(currentRows - 1, age -> age >= 0, age -> age - 1)
                .forEach(age -> fleet.send(minute.apply(age)));
        for (int sending = 0; sending < 2; sending++) {
            IntStream.iterate(598, age -> age >= currentRows, age -> age - 1)
                    .forEach(age -> fleet.send(minute.apply(age)));
        }
        Outputs outputs = fleet.after(Duration.ofSeconds(10));

        assertThat(alerts(Alert.Type.HAZARD))
                .flatExtracting(Alert::causes)
                .containsExactly(new Cause(
                        OIL, null, Cause.Kind.READING, now.minusSeconds(200 * 60), now.minusSeconds(190 * 60)));
        assertThat(outputs.windows().values())
                .filteredOn(window -> window.size() == WindowSize.HOUR && window.maxPeak() > 0)
                .hasSize(1);
    }

    @Test
    void aSensorThatReadsTheSameForTwelveHoursOfRunningIsFaulty() {
        Instant start = fleet.now().minus(Duration.ofHours(40));
        IntConsumer quarter = q -> fleet.send(row(start.plusSeconds(900L * q), SPEED, q < 80 ? 0 : 80, OIL, 3.6));
        IntStream.rangeClosed(0, 128).forEach(quarter);
        assertThat(fleet.settle().rankings().get("v0/engine").dataStatus())
                .as("20 h idle and just under 12 h counted")
                .isNotEqualTo(DataStatus.FAULTY);

        quarter.accept(129);
        assertThat(fleet.settle()
                        .hazard("v0/engine", "seizure")
                        .evidence()
                        .get(0)
                        .status())
                .isEqualTo(DataStatus.FAULTY);
        assertThat(alerts(Alert.Type.DATA))
                .singleElement()
                .extracting(Alert::reason)
                .isEqualTo("frozen readings on " + OIL);
        assertThat(log(SPEED, 80, OIL, 3.61).evidence().get(0).status()).isEqualTo(DataStatus.LIVE);
    }

    @ParameterizedTest
    @CsvSource({"-0.02, 1, LIVE", "-0.48, 1, LIVE", "-0.49, 0, FAULTY", "16.1, 0, FAULTY"})
    void aTransmitterThatSaturatesOnTheSideOfItsAlarmIsInAlarm(double value, double condition, DataStatus status) {
        getUnderWay();

        assertThat(log(SPEED, 80, OIL, value).evidence().get(0))
                .extracting(SignalEvidence::degree, SignalEvidence::status)
                .containsExactly(condition, status);
        assertThat(fleet.settle().rejections()).hasSize(status == DataStatus.FAULTY ? 1 : 0);
    }

    @Test
    void oldReadingsLeaveTheMedian() {
        IntStream.of(421, 420)
                .forEach(minutes -> fleet.send(row(fleet.now().minusSeconds(60L * minutes), BEARING, 50)));

        assertThat(fleet.send(row(fleet.now(), BEARING, 90))
                        .settle()
                        .hazard("v0/engine", "wipe")
                        .condition())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {OIL, "P1"})
    void aRepairThatNamesNoSourceEndsTheEarlierFailuresOfEverySource(String name) {
        Instant now = fleet.now();
        BiFunction<String, Integer, Event> failure =
                (source, ago) -> new ConditionEvent("v0", now.minusSeconds(ago), OIL, FAILURE, null, null, source);
        fleet.send(
                failure.apply("fore", 90),
                ConditionEvent.discrete("v0", now.minusSeconds(50), name, REPAIRED),
                ConditionEvent.discrete("v0", now.minusSeconds(40), name, REPAIRED),
                failure.apply("aft", 80));

        assertThat(fleet.settle().hazard("v0/engine", "seizure").condition()).isZero();
        assertThat(alerts(Alert.Type.HAZARD))
                .flatExtracting(Alert::causes)
                .extracting(Cause::source, Cause::until)
                .containsExactly(tuple("fore", now.minusSeconds(50)), tuple("aft", now.minusSeconds(50)));
        assertThat(fleet.send(failure.apply("aft", 40))
                        .settle()
                        .hazard("v0/engine", "seizure")
                        .condition())
                .as("a tie goes to the failure")
                .isEqualTo(1);
    }
}

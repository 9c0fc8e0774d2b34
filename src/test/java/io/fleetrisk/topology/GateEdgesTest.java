package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.topology.MainEngine.EXHAUST;
import static io.fleetrisk.topology.MainEngine.FLOW;
import static io.fleetrisk.topology.MainEngine.LOAD;
import static io.fleetrisk.topology.MainEngine.OIL;
import static io.fleetrisk.topology.MainEngine.SPEED;
import static io.fleetrisk.topology.MainEngine.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.SignalMemory;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.risk.fleet.FleetWindow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a gate's readings and its signals' do not line up: in backlogs, in skewed rows, and while the gate is faulty. */
class GateEdgesTest {
    private static final Instant NOW = DrivenFleet.START;

    private DrivenFleet fleet;

    @BeforeEach
    void start(@TempDir Path config) {
        fleet = new DrivenFleet(MainEngine.write(config, "0"));
    }

    @AfterEach
    void close() {
        fleet.close();
    }

    private static Instant ago(int minutes) {
        return NOW.minusSeconds(60L * minutes);
    }

    /** A row each minute, from one age down to just before another. */
    private void log(int from, int to, Object... cells) {
        for (int age = from; age > to; age--) {
            fleet.send(row(ago(age), cells));
        }
    }

    private List<Cause> causes() {
        return fleet.after(Duration.ofSeconds(8)).alerts(Alert.Type.HAZARD).stream()
                .flatMap(alert -> alert.causes().stream())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 80})
    void aBacklogLeavesItsAlertWhenOnlyTheGateHasNewerReadings(int speedNow) {
        fleet.send(row(ago(1), SPEED, 0)).send(row(NOW, SPEED, speedNow));
        for (int sending = 0; sending < 2; sending++) {
            log(60, 40, SPEED, 80, OIL, 3.6);
            log(40, 30, SPEED, 80, OIL, 1);
            log(30, 10, SPEED, 80, OIL, 3.6);
            log(10, 1, SPEED, 0);
        }

        assertThat(causes()).containsExactly(new Cause(OIL, null, Cause.Kind.READING, ago(40), ago(30)));
    }

    @Test
    void soDoesADeviation() {
        fleet.send(row(NOW, SPEED, 0, LOAD, 0, EXHAUST, 30));
        log(120, 80, SPEED, 80, LOAD, 60, EXHAUST, 400);
        log(80, 50, SPEED, 80, LOAD, 60, EXHAUST, 440);
        log(50, 20, SPEED, 80, LOAD, 60, EXHAUST, 400);

        assertThat(causes()).containsExactly(new Cause(EXHAUST, null, Cause.Kind.LEARNED, ago(76), ago(40)));
    }

    @Test
    void anAlarmThatIsQueuedBehindALateReadingOutlastsTheTripThatFollows() {
        log(10, 8, SPEED, 80, OIL, 3.6);
        fleet.send(row(ago(1), SPEED, 80, OIL, 3.6)).send(row(ago(5), OIL, 3.4));
        fleet.send(row(NOW, SPEED, 80, OIL, 1)).send(row(NOW.plusSeconds(1), SPEED, 0, OIL, 0));

        assertThat(causes()).containsExactly(new Cause(OIL, null, Cause.Kind.READING, NOW, NOW.plusSeconds(1)));
    }

    @Test
    void aGateThatIsStampedJustAfterItsRowAndComesFirstCausesNoWait() {
        log(10, 0, SPEED, 80, OIL, 3.6);

        assertThat(fleet.send(row(NOW.plusMillis(200), SPEED, 80))
                        .send(row(NOW, OIL, 1))
                        .settle()
                        .alerts())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStopWhoseGateIsStampedJustAfterItsRowIsQuiet(boolean backlog) {
        fleet.send(backlog ? row(NOW, SPEED, 0, OIL, 0) : List.of());
        for (int sending = 0; sending < 2; sending++) {
            for (int age = 100; age > 0; age--) {
                fleet.send(row(ago(age), OIL, age > 50 ? 3.6 : 0))
                        .send(row(ago(age).plusMillis(200), SPEED, age > 50 ? 80 : 0));
            }
        }

        assertThat(causes()).isEmpty();
        assertThat(fleet.settle().windows().values())
                .extracting(FleetWindow::maxPeak)
                .containsOnly(0.0);
    }

    @Test
    void aGateThatWasFaultyInABacklogInhibitedNothingThen() {
        fleet.send(row(NOW, SPEED, 80, OIL, 3.6));
        log(60, 50, SPEED, 0, OIL, 0);
        log(50, 40, SPEED, 9_999, OIL, 3.6);
        log(40, 30, SPEED, 9_999, OIL, 1);
        log(30, 0, SPEED, 9_999, OIL, 3.6);

        assertThat(causes()).containsExactly(new Cause(OIL, null, Cause.Kind.READING, ago(40), ago(30)));
    }

    @Test
    void aGateThatIsFaultyNowStillJudgesItsBacklog() {
        fleet.send(row(NOW, SPEED, 9_999, OIL, 3.6));
        log(60, 30, SPEED, 0, OIL, 0);
        log(30, 0, SPEED, 80, OIL, 3.6);

        assertThat(causes()).isEmpty();
    }

    @Test
    void anAlarmDatedUnderAFaultyGateStandsWhenTheGateIsMended() {
        fleet.send(row(ago(30), SPEED, 0))
                .send(row(ago(10), SPEED, 9_999, FLOW, ALARM))
                .settle();
        fleet.send(row(NOW, SPEED, 0));

        assertThat(causes()).containsExactly(new Cause(FLOW, null, Cause.Kind.ALARM, ago(10), null));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aStartWhoseRowEndsAnIdleAlarmIsQuiet(int rotation) {
        fleet.send(row(ago(10), SPEED, 0, OIL, 0, OIL, ALARM)).after(Duration.ofSeconds(8));
        List<ConditionEvent> start = row(NOW, SPEED, 80, OIL, 3.6, OIL, CLEARED);
        Collections.rotate(start, rotation);
        fleet.send(row(NOW.minusSeconds(1), OIL, ALARM)).send(start);

        assertThat(causes()).isEmpty();
    }

    @Test
    void aRaisedThresholdDoesNotTurnARememberedVoyageIntoAStayInPort(@TempDir Path config) throws IOException {
        VesselEvidence before = evidence(MainEngine.write(config, "0"));
        Path yaml = config.resolve("assessments/engine/assessment.yaml");
        Files.writeString(yaml, Files.readString(yaml).replace("above: 20", "above: 30"));
        VesselEvidence after = evidence(ModelFiles.read(config));
        for (int age = 200; age > 0; age--) {
            observe(before, row(ago(age), SPEED, age > 190 || age < 60 ? 0 : age == 190 ? 25 : 80));
        }
        observe(before, row(ago(61), FLOW, ALARM));

        Stream.of(SPEED, FLOW)
                .forEach(id -> SignalMemory.of(before.state(id), before).restore(after.state(id), after));
        observe(after, row(ago(61), FLOW, ALARM));
        after.restored(NOW.toEpochMilli());

        assertThat(after.state(FLOW).links())
                .extracting(SignalLink::isIdle, SignalLink::degree)
                .containsExactly(tuple(true, 1.0));
    }

    @Test
    void aFaultyGateReachesWhatItGatesThroughAGateThatIsThenFrozen(@TempDir Path config) throws IOException {
        MainEngine.write(config, "0");
        Files.writeString(config.resolve("assessments/engine/assessment.yaml"), """
                method: fuzzy-topsis
                criteria: [{id: P, likelihood: true}, {id: C}]
                experts: [{id: a}]
                context: [{id: engine/speed, unit: rpm, valid: [0, 200]}]
                hazards:
                - id: seizure
                  signals:
                  - {id: engine/oil-pressure, unit: bar, normal: 3.5, alarm: 2, frozenAfter: 10m, when: {signal: pump/flow, above: 1}}
                - id: wipe
                  signals:
                  - {id: pump/flow, normal: 50, alarm: 90, frozenAfter: 10m, when: {signal: engine/speed, above: 20}}
                - id: burn
                """);
        Files.delete(config.resolve("learned/v0.yaml"));
        fleet.close();
        fleet = new DrivenFleet(ModelFiles.read(config));
        log(30, 1, SPEED, 0, "pump/flow", 0, OIL, 0);
        assertThat(fleet.after(Duration.ofSeconds(8)).alerts()).isEmpty();

        fleet.send(row(ago(1), SPEED, 999));

        assertThat(fleet.after(Duration.ofSeconds(8)).alerts().values())
                .flatExtracting(Alert::causes)
                .extracting(Cause::signal, Cause::kind)
                .containsExactlyInAnyOrder(
                        tuple(SPEED, Cause.Kind.FAULTY),
                        tuple("pump/flow", Cause.Kind.FROZEN),
                        tuple(OIL, Cause.Kind.FROZEN),
                        tuple(OIL, Cause.Kind.READING));
    }

    @Test
    void anAlarmFromPortWaitsForItsRowThoughTheStartAlsoRaisesItsHazardAnotherWay(@TempDir Path config)
            throws IOException {
        MainEngine.write(config, "0");
        Path yaml = config.resolve("assessments/engine/assessment.yaml");
        Files.writeString(
                yaml,
                Files.readString(yaml)
                        .replace(
                                "- {id: engine/trip, when: always}",
                                "- {id: engine/speed, unit: rpm, valid: [0, 200], normal: 100, alarm: 110, when: always}")
                        .replace("- {id: engine/speed, unit: rpm, valid: [0, 200]}\n", ""));
        fleet.close();
        fleet = new DrivenFleet(ModelFiles.read(config));
        log(5, 1, SPEED, 0, FLOW, ALARM);

        log(1, 0, SPEED, 120, FLOW, CLEARED);

        assertThat(causes()).extracting(Cause::signal).containsExactly(SPEED);
    }

    private static VesselEvidence evidence(FleetModel model) {
        return new VesselEvidence(model.vessel("v0"), Admission.of(model));
    }

    private static void observe(VesselEvidence vessel, List<ConditionEvent> events) {
        events.forEach(event -> vessel.observe(Admission.observe(event, vessel, NOW)));
    }
}

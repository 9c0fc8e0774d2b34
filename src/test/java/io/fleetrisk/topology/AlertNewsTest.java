package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.topology.EngineRoom.BEARING;
import static io.fleetrisk.topology.EngineRoom.BILGE;
import static io.fleetrisk.topology.EngineRoom.LAMP;
import static io.fleetrisk.topology.EngineRoom.OIL;
import static io.fleetrisk.topology.EngineRoom.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.Hazard;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.model.Signal;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.fleet.WorklistItem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is news to a watchkeeper, and what an acknowledgement covers. */
class AlertNewsTest {
    private DrivenFleet fleet;

    @BeforeEach
    void start(@TempDir Path config) {
        fleet = new DrivenFleet(EngineRoom.write(config, 1));
    }

    @AfterEach
    void close() {
        fleet.close();
    }

    private Alert only() {
        Outputs outputs = fleet.settle();
        assertThat(outputs.alerts()).hasSize(1);
        Alert alert = outputs.alerts().values().iterator().next();
        assertThat(outputs.alertsV1().get(alert.id()))
                .usingRecursiveComparison()
                .ignoringFields("updatedAt")
                .isEqualTo(AlertV1.of(alert));
        return alert;
    }

    private void acknowledge() {
        Alert alert = only();
        fleet.send(new Acknowledgement(alert.id(), fleet.now(), "watch", "", alert.step()));
        assertThat(only().seen()).isTrue();
    }

    private void assertUnseenStep(int step) {
        assertThat(only())
                .extracting(Alert::step, Alert::seen, Alert::state)
                .containsExactly(step, false, Alert.State.OPEN);
    }

    @Test
    void anAcknowledgedBearingAlarmHidesNeitherTheLossOfOilNorAFailure() {
        Instant hot = fleet.now();
        fleet.read("v0", BEARING, 85);
        assertThat(only())
                .extracting(Alert::level, Alert::priority, Alert::since, Alert::action)
                .containsExactly(Level.MEDIUM, Level.CRITICAL, hot, EngineRoom.ACTION);
        acknowledge();

        fleet.read("v0", OIL, 1);
        assertUnseenStep(2);
        assertThat(only().reason()).contains(OIL + " reads 1 bar", BEARING + " reads 85 degC");
        acknowledge();

        fleet.report("v0", OIL, FAILURE);
        assertUnseenStep(3);
        acknowledge();

        fleet.read("v0", BEARING, 50);
        Instant cool = fleet.now();
        fleet.read("v0", BEARING, 50);
        assertThat(only().seen()).as("an end is no news").isTrue();
        assertThat(only().reason()).contains(OIL + " reports FAILURE").doesNotContain(BEARING);
        assertThat(only().causes())
                .extracting(Cause::signal, Cause::kind, Cause::until)
                .containsExactly(
                        tuple(BEARING, Cause.Kind.READING, cool),
                        tuple(OIL, Cause.Kind.READING, null),
                        tuple(OIL, Cause.Kind.FAILURE, null));
    }

    @Test
    void whatIsKnownAlreadyIsNoNews() {
        fleet.read("v0", OIL, 1);
        acknowledge();
        fleet.read("v0", OIL, 0.5);
        fleet.report("v0", OIL, ALARM);
        fleet.report("v0", OIL, ALARM);
        fleet.report("v0", TRIP, ConditionKind.WARNING);

        assertThat(only()).extracting(Alert::step, Alert::seen).containsExactly(1, true);
    }

    @Test
    void eachFaultySensorIsNews() {
        fleet.read("v0", OIL, 99);
        acknowledge();
        fleet.read("v0", BEARING, -40);
        assertUnseenStep(2);
        acknowledge();
        fleet.send(new ConditionEvent("v0", fleet.now(), OIL, ConditionKind.READING, 99.0, null, "aft"));
        assertUnseenStep(3);

        Instant mended = fleet.now();
        fleet.read("v0", BEARING, 50);
        assertThat(only().priority()).isEqualTo(Level.MEDIUM);
        assertThat(only().reason()).contains(OIL + " (aft)").doesNotContain(BEARING);
        assertThat(only().causes()).extracting(Cause::until).containsExactly(null, mended, null);
    }

    @Test
    void anAcknowledgementOfAnEarlierStepIsRecordedAndCoversNothingLater() {
        fleet.report("v0", TRIP, ALARM);
        String id = only().id();
        Instant looked = fleet.now();
        fleet.settle();
        fleet.read("v0", OIL, 1);

        fleet.send(
                new Acknowledgement(id, fleet.now(), "by step", "", 1), new Acknowledgement(id, looked, "by time", ""));

        assertUnseenStep(2);
        assertThat(only().history())
                .filteredOn(entry -> entry.by() != null)
                .extracting(Alert.Entry::by, Alert.Entry::step)
                .containsExactly(tuple("by step", 1), tuple("by time", 1));
        fleet.send(new Acknowledgement(id, fleet.now(), "by time", ""));
        assertThat(only().state()).isEqualTo(Alert.State.ACKNOWLEDGED);
    }

    @Test
    void aSenderWhoseClockIsAheadCoversNoStepMadeAfterItsReceipt() {
        fleet.report("v0", TRIP, ALARM);
        Acknowledgement early = new Acknowledgement(only().id(), fleet.now().plusSeconds(500), "watch", "");
        fleet.send(early).settle();
        fleet.read("v0", OIL, 1);
        fleet.send(early);

        assertUnseenStep(2);
    }

    @Test
    void aSenderWhoseClockIsBehindStillCoversTheRaising() {
        fleet.report("v0", TRIP, ALARM);
        fleet.send(new Acknowledgement(only().id(), fleet.now().minusSeconds(3_600), "watch", ""));

        assertThat(only().seen()).isTrue();
    }

    @Test
    void aStepThatHasNotBeenMadeCannotBeAcknowledged() {
        fleet.report("v0", TRIP, ALARM);
        fleet.send(
                new Acknowledgement(only().id(), fleet.now(), "watch", "", 2),
                new Acknowledgement(only().id(), fleet.now(), "watch", "", 0));

        assertUnseenStep(1);
        assertThat(fleet.settle().rejections())
                .extracting(Rejection::cause)
                .containsExactly(RejectionCause.UNKNOWN_ALERT, RejectionCause.MALFORMED);
    }

    @Test
    void aCriticalAlertThatClearsUnseenStaysOnTheWorklistUntilItIsAcknowledged() {
        fleet.report("v0", TRIP, ALARM);
        Worklist list = fleet.report("v0", TRIP, CLEARED).worklist();

        assertThat(list.items())
                .singleElement()
                .extracting(WorklistItem::priority, WorklistItem::state, WorklistItem::seen, WorklistItem::alertIds)
                .containsExactly(Level.CRITICAL, Alert.State.CLEARED, false, List.of(only().id()));
        assertThat(only().reason()).contains(TRIP);
        acknowledge();
        assertThat(only().state()).isEqualTo(Alert.State.CLEARED);
        assertThat(fleet.settle().worklist().total()).isZero();
    }

    @Test
    void aFailureThatCameAndWentIsNotLostAmongLaterAlarms() {
        fleet.report("v0", TRIP, FAILURE);
        fleet.report("v0", TRIP, ConditionKind.REPAIRED);
        for (int dip = 0; dip < 12; dip++) {
            fleet.read("v0", OIL, 1.9);
            fleet.read("v0", OIL, 3.6);
        }

        assertThat(fleet.settle().worklist().items().get(0).causes())
                .extracting(Cause::signal)
                .containsExactly(TRIP, OIL);
    }

    @Test
    void oneThatNobodyLooksAtLeavesAfterSevenDaysAndOneOfLowPriorityAtOnce() {
        for (String signal : List.of(BILGE, LAMP)) {
            fleet.report("v0", signal, ALARM);
            fleet.report("v0", signal, CLEARED);
        }

        assertThat(fleet.after(Duration.ofDays(7).minusMinutes(1)).worklist().items())
                .extracting(WorklistItem::hazard)
                .containsExactly("bilge", null);
        assertThat(fleet.after(Duration.ofMinutes(2)).worklist().items())
                .extracting(WorklistItem::type)
                .containsExactly(WorklistItem.Type.DATA);
    }

    @Test
    void aStormOfAlarmsRaisesEveryAlertWithOneRanking() {
        List<Hazard> hazards = IntStream.range(0, 500)
                .mapToObj(h -> new Hazard(
                        "h" + h, "Hazard " + h, null, null, null, null, List.of(Signal.of("s" + h, "bar", 1, 2))))
                .toList();
        List<Judgement> ratings = hazards.stream()
                .flatMap(hazard -> Stream.of("O", "S", "D")
                        .map(criterion -> new Judgement(
                                new Cell.Rating("a", hazard.id(), criterion), criterion.equals("S") ? "9" : "2")))
                .toList();
        Assessment fmea = Assessment.of(
                "big",
                "if-fmea",
                List.of(Criterion.of("O", true), Criterion.of("S", false), Criterion.of("D", false)),
                List.of(new Expert("a", "a", null, null)),
                hazards,
                ratings);
        try (DrivenFleet ship = new DrivenFleet(Fleets.of(fmea, "ship"))) {
            double before = ship.count("fleetrisk.rankings.published");
            IntStream.range(0, 500)
                    .forEach(h -> ship.send(
                            ConditionEvent.discrete("ship", ship.now(), "s" + h, h % 2 == 0 ? ALARM : FAILURE)));
            Outputs outputs = ship.settle();

            assertThat(ship.count("fleetrisk.rankings.published") - before).isEqualTo(1);
            assertThat(outputs.alertRecords())
                    .hasSize(500)
                    .extracting(Alert::level, Alert::priority, Alert::step)
                    .containsOnly(tuple(Level.MEDIUM, Level.CRITICAL, 1));
            assertThat(outputs.worklist().total()).isEqualTo(500);
            assertThat(outputs.worklist().items()).hasSize(Worklist.PUBLISHED);
        }
    }
}

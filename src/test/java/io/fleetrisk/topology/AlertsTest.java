package io.fleetrisk.topology;

import static io.fleetrisk.risk.alerts.Alert.Action.ACKNOWLEDGED;
import static io.fleetrisk.risk.alerts.Alert.Action.CLEARED;
import static io.fleetrisk.risk.alerts.Alert.Action.ESCALATED;
import static io.fleetrisk.risk.alerts.Alert.Action.RAISED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.DataStatus;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.SignalEvidence;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.UnratedHazard;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.stream.Installation;
import io.fleetrisk.stream.TestBroker;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.TopicLayout;
import io.fleetrisk.stream.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertsTest {
    private static final String PRESSURE = "pump/pressure";
    private static final String HEAT = "pump/temperature";

    private DrivenFleet fleet;

    /** v2 uses only the deck study. Its leak stands at 0.54 and is high from a degree of 0.32; its seizure never leaves medium. */
    @BeforeEach
    void start(@TempDir Path config) {
        FleetModel model = Fleets.write(config, 3);
        fleet = new DrivenFleet(FleetModel.of(model.assessments(), List.of(model.vessel("v2"))));
    }

    @AfterEach
    void close() {
        fleet.close();
    }

    private List<Alert> alerts(Alert.Type type) {
        return fleet.settle().alerts(type);
    }

    private Alert only(Alert.Type type) {
        assertThat(alerts(type)).hasSize(1);
        return alerts(type).get(0);
    }

    private void judge(String hazard, String likelihood) {
        Stream.of("a", "b")
                .forEach(expert -> fleet.send(new JudgementEvent(
                        "v2", fleet.now(), "deck", new Cell.Rating(expert, hazard, "P"), likelihood)));
    }

    @Test
    void aStartRaisesNothing() {
        assertThat(fleet.settle().alerts()).isEmpty();
    }

    @Test
    void anIndexThatFlapsAroundItsThresholdGivesOneAlert() {
        for (int round = 0; round < 4; round++) {
            assertThat(fleet.read("v2", PRESSURE, 5.4).hazard("v2/deck", "leak").level())
                    .isEqualTo(Level.HIGH);
            assertThat(fleet.read("v2", PRESSURE, 5.0).hazard("v2/deck", "leak").level())
                    .isEqualTo(Level.MEDIUM);
        }
        assertThat(only(Alert.Type.HAZARD).history())
                .extracting(Alert.Entry::action)
                .containsExactly(RAISED);

        fleet.read("v2", PRESSURE, 4.4);
        assertThat(only(Alert.Type.HAZARD).state()).isEqualTo(Alert.State.CLEARED);
    }

    @Test
    void aReadingThatFlapsAroundItsAlarmGivesOneAlertAndTheNextRaisingANewOne() {
        for (double value : new double[] {90, 87.5, 91, 87, 90}) {
            IntStream.range(0, 4).forEach(sample -> fleet.read("v2", HEAT, value));
        }
        assertThat(only(Alert.Type.HAZARD).history())
                .extracting(Alert.Entry::action)
                .containsExactly(RAISED);

        for (double value : new double[] {86, 90}) {
            IntStream.range(0, 4).forEach(sample -> fleet.read("v2", HEAT, value));
        }
        assertThat(alerts(Alert.Type.HAZARD))
                .extracting(Alert::state)
                .containsExactly(Alert.State.CLEARED, Alert.State.OPEN);
    }

    @Test
    void aFailureAlertsWhereTheLevelDoesNotMoveAndOnlyItsRepairEndsIt() {
        judge("seizure", "4.8");
        assertThat(fleet.settle().hazard("v2/deck", "seizure").level()).isEqualTo(Level.MEDIUM);
        assertThat(fleet.report("v2", HEAT, ConditionKind.FAILURE)
                        .hazard("v2/deck", "seizure")
                        .level())
                .isEqualTo(Level.MEDIUM);
        assertThat(only(Alert.Type.HAZARD).reason()).contains(HEAT + " reports FAILURE");

        judge("seizure", "1");
        fleet.send(new ConditionEvent("v2", fleet.now(), HEAT, ConditionKind.REPAIRED, null, null, "another sensor"));
        fleet.report("v2", HEAT, ConditionKind.CLEARED);
        fleet.read("v2", HEAT, 40);
        assertThat(only(Alert.Type.HAZARD).state()).isEqualTo(Alert.State.OPEN);

        fleet.report("v2", HEAT, ConditionKind.REPAIRED);
        assertThat(only(Alert.Type.HAZARD).state()).isEqualTo(Alert.State.CLEARED);
    }

    @Test
    void anAlarmThatClearsWithinOneTickStillLeavesItsAlert() {
        fleet.send(
                ConditionEvent.discrete("v2", fleet.now(), HEAT, ConditionKind.ALARM),
                ConditionEvent.discrete("v2", fleet.now().plusMillis(1), HEAT, ConditionKind.CLEARED));

        assertThat(only(Alert.Type.HAZARD).history())
                .extracting(Alert.Entry::action)
                .containsExactly(RAISED, CLEARED);
    }

    @Test
    void anEscalationAsksForANewAcknowledgementAndARepeatOfTheOldOneIsNoAnswer() {
        fleet.read("v2", PRESSURE, 6);
        Acknowledgement seen =
                new Acknowledgement(only(Alert.Type.HAZARD).id(), fleet.now(), "night watch", "called the ship");
        fleet.send(seen);
        assertThat(only(Alert.Type.HAZARD).state()).isEqualTo(Alert.State.ACKNOWLEDGED);

        judge("leak", "7");
        fleet.settle();
        fleet.send(seen);

        Alert alert = only(Alert.Type.HAZARD);
        assertThat(alert.state()).isEqualTo(Alert.State.OPEN);
        assertThat(alert.history())
                .extracting(Alert.Entry::action, Alert.Entry::level, Alert.Entry::by)
                .containsExactly(
                        tuple(RAISED, Level.HIGH, null),
                        tuple(ACKNOWLEDGED, Level.HIGH, "night watch"),
                        tuple(ESCALATED, Level.CRITICAL, null));
    }

    @Test
    void anAcknowledgementOfNoAlertIsRejected() {
        fleet.send(
                new Acknowledgement("v2~nothing", fleet.now(), "watch", ""),
                new Acknowledgement("nonsense", fleet.now(), "watch", ""));

        assertThat(fleet.settle().rejections())
                .extracting(Rejection::cause)
                .containsExactly(RejectionCause.UNKNOWN_ALERT, RejectionCause.UNKNOWN_ALERT);
    }

    @Test
    void aVesselThatNeverReportsRaisesItsAlertOnAnIdleTopicAndAnyCurrentTrafficClearsIt() {
        assertThat(fleet.after(Duration.ofMinutes(359)).alerts()).isEmpty();
        judge("seizure", "2");
        fleet.after(Duration.ofMinutes(2));
        assertThat(only(Alert.Type.DATA).grounds()).containsExactly(Alert.Ground.SILENT);

        fleet.after(Duration.ofDays(400));
        assertThat(only(Alert.Type.DATA).state())
                .as("an open alert never expires")
                .isEqualTo(Alert.State.OPEN);

        fleet.read("v2", "not/modelled", 1);
        assertThat(only(Alert.Type.DATA).state()).isEqualTo(Alert.State.CLEARED);
        assertThat(fleet.after(Duration.ofDays(91)).alerts().values())
                .extracting(Alert::state)
                .containsExactly(Alert.State.OPEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1970-01-01T00:00:00Z", "2010-01-01T00:00:00Z"})
    void trafficFromAResetClockRaisesTheDataAlert(Instant reset) {
        for (int hour = 0; hour < 7; hour++) {
            fleet.send(ConditionEvent.reading("v2", reset.plus(Duration.ofHours(hour)), PRESSURE, 3.5))
                    .after(Duration.ofHours(1));
        }
        assertThat(only(Alert.Type.DATA).grounds()).containsExactly(Alert.Ground.CLOCK);
    }

    @Test
    void aReadingOutsideItsRangeIsRejectedAndMarksTheSignalFaultyAtItsLastDegree() {
        fleet.read("v2", PRESSURE, 5);
        Outputs outputs = fleet.read("v2", PRESSURE, 5_000);
        fleet.read("v2", "P1", 3.5);

        assertThat(outputs.rejections()).extracting(Rejection::cause).containsExactly(RejectionCause.OUT_OF_RANGE);
        assertThat(outputs.hazard("v2/deck", "leak").evidence().get(0))
                .extracting(SignalEvidence::degree, SignalEvidence::status)
                .containsExactly(0.25, DataStatus.FAULTY);
        assertThat(outputs.windows().values()).extracting(FleetWindow::maxPeak).containsOnly(0.25);
        assertThat(only(Alert.Type.DATA).grounds()).containsExactly(Alert.Ground.FAULTY);

        assertThat(fleet.read("v2", PRESSURE, 3.5).rankings().get("v2/deck").dataStatus())
                .isEqualTo(DataStatus.LIVE);
        assertThat(only(Alert.Type.DATA).state()).isEqualTo(Alert.State.CLEARED);
    }

    @Test
    void anAlarmOnAnUnratedHazardAlertsToo() {
        Assessment lng = Fleets.lng();
        Assessment lacking = lng.withJudgements(lng.judgements().stream()
                .filter(j -> !j.cell().equals(new Cell.Rating("panel", "S17", "P")))
                .toList());
        try (DrivenFleet unrated = new DrivenFleet(Fleets.of(lacking, "ship"))) {
            Outputs outputs = unrated.read("ship", Fleets.FILTER, 0.9);

            assertThat(outputs.rankings().get("ship/lng-transfer").unrated())
                    .extracting(UnratedHazard::id, UnratedHazard::condition)
                    .containsExactly(tuple("S17", 1.0));
            assertThat(outputs.alerts().values())
                    .extracting(Alert::hazard, Alert::level)
                    .containsExactly(tuple("S17", Level.HIGH));
        }
    }

    @Test
    void aSecondFailureIsNewsAlthoughTheFirstAlertNeverCleared() {
        fleet.report("v2", "gas/detector", ConditionKind.FAILURE);
        fleet.send(new Acknowledgement(only(Alert.Type.HAZARD).id(), fleet.now(), "watch", ""));
        fleet.report("v2", "gas/detector", ConditionKind.REPAIRED);
        assertThat(only(Alert.Type.HAZARD).state())
                .as("its own failure keeps the index in the deadband")
                .isEqualTo(Alert.State.ACKNOWLEDGED);

        fleet.report("v2", "gas/detector", ConditionKind.FAILURE);

        assertThat(only(Alert.Type.HAZARD).state()).isEqualTo(Alert.State.OPEN);
        assertThat(only(Alert.Type.HAZARD).history())
                .extracting(Alert.Entry::action)
                .containsExactly(RAISED, ACKNOWLEDGED, Alert.Action.EASED, ESCALATED);
    }

    @Test
    void silenceCountsFromWhenTheBrokerReceivedAnEventNotFromWhenItIsRead() {
        Topic<ConditionEvent> topic = Topics.DEFAULT.conditions();
        Installation stamping = TopicLayout.DEFAULT.create(TestBroker.newCluster(), Timing.DEFAULT);
        assertThat(stamping.stampedByBroker()).anyMatch(name -> name.endsWith(".conditions"));
        try (DrivenFleet late = new DrivenFleet(
                Fleets.of(Fleets.lng(), "ship"),
                Topics.DEFAULT,
                new Installation("driven", 1, 1_000, Set.of(topic.name())))) {
            Instant received = late.now().plus(Duration.ofHours(1));
            late.after(Duration.ofHours(5));
            late.sendBytes(topic, topic.encode(ConditionEvent.reading("ship", received, Fleets.FILTER, 0.2)), received);

            assertThat(late.after(Duration.ofMinutes(118)).alerts()).isEmpty();
            assertThat(late.after(Duration.ofMinutes(3)).alerts().values())
                    .extracting(Alert::grounds)
                    .containsExactly(List.of(Alert.Ground.SILENT));
        }
    }
}

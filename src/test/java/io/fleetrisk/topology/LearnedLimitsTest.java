package io.fleetrisk.topology;

import static io.fleetrisk.topology.MainEngine.EXHAUST;
import static io.fleetrisk.topology.MainEngine.LOAD;
import static io.fleetrisk.topology.MainEngine.SPEED;
import static io.fleetrisk.topology.MainEngine.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.Cause;
import io.fleetrisk.risk.fleet.FleetWindow;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearnedLimitsTest {
    private static final Instant FIRST = DrivenFleet.START.minus(Duration.ofHours(5));

    private DrivenFleet fleet;
    private int minute;

    @BeforeEach
    void start(@TempDir Path config) {
        fleet = new DrivenFleet(MainEngine.write(config, "0"));
    }

    @AfterEach
    void close() {
        fleet.close();
    }

    private RankedHazard run(int minutes, double load, double exhaust) {
        for (int end = minute + minutes; minute < end; minute++) {
            fleet.send(row(FIRST.plusSeconds(60L * minute), EXHAUST, exhaust, LOAD, load, SPEED, 80));
        }
        return fleet.settle().hazard("v0/engine", "burn");
    }

    @Test
    void aReadingThatIsHotForItsLoadIsWorseThanAHigherOneThatIsNot() {
        assertThat(run(15, 76, 440).condition()).isZero();
        RankedHazard line = run(15, 25, 399);

        assertThat(line.condition()).isEqualTo(1);
        assertThat(line.details()).containsEntry("expected:" + EXHAUST, 312.5).containsEntry("limit:" + EXHAUST, 10.0);
        assertThat(line.reasons())
                .containsExactly(
                        EXHAUST + " reads 399 degC where 312.5 degC is expected, and has run high for this vessel");
        assertThat(fleet.settle().alerts().values())
                .singleElement()
                .as("each slot adds at most 3/15, so the fifth tips it")
                .matches(alert -> alert.causes()
                        .equals(List.of(
                                new Cause(EXHAUST, null, Cause.Kind.LEARNED, FIRST.plusSeconds(19 * 60), null))));
        assertThat(fleet.settle().windows().values())
                .extracting(FleetWindow::maxPeak)
                .containsOnly(1.0);
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "7.5, 0.5", "9, 0.8", "-25, 0"})
    void theDegreeIsTwiceTheMeanResidualLessOneOnTheChosenSide(double residual, double degree) {
        assertThat(run(15, 60, 400 + residual).condition()).isEqualTo(degree);
    }

    @Test
    void withTooFewSlotsItIsUnknownAndSaysSo() {
        assertThat(run(14, 60, 450))
                .extracting(RankedHazard::condition, RankedHazard::reasons)
                .containsExactly(0.0, List.of(EXHAUST + " has no learned degree yet: 14 of 15 slots are complete"));
        assertThat(run(7, 11, 450).condition()).isEqualTo(1);
        assertThat(run(1, 11, 450).reasons())
                .containsExactly(
                        EXHAUST + " has no learned degree yet: only 7 of 15 slots are within the learned ranges");
    }

    @Test
    void aDeviationAloneIsAtMostMediumUntilAHandSetLimitAgrees() {
        run(15, 60, 450);
        assertThat(fleet.settle().alerts().values())
                .extracting(Alert::level, Alert::priority, Alert::step)
                .containsExactly(tuple(Level.CRITICAL, Level.MEDIUM, 1));

        run(1, 60, 570);
        assertThat(fleet.settle().alerts().values())
                .extracting(Alert::priority, Alert::step)
                .containsExactly(tuple(Level.CRITICAL, 2));
    }

    @Test
    void aLevelThatOnlyADeviationHasRaisedIsMediumToo() {
        run(15, 60, 408.5);

        assertThat(fleet.settle().alerts().values())
                .extracting(Alert::level, Alert::priority, Alert::causes)
                .containsExactly(tuple(Level.HIGH, Level.MEDIUM, List.of()));
    }

    @Test
    void aVesselWithNothingLearnedRunsOnItsHandSetLimitsAndSaysSo() {
        Outputs outputs = fleet.send(
                        ConditionEvent.reading("v1", fleet.now(), SPEED, 80),
                        ConditionEvent.reading("v1", fleet.now(), EXHAUST, 530))
                .settle();

        assertThat(outputs.hazard("v1/engine", "burn").condition()).isEqualTo(0.25);
        assertThat(outputs.rankings().get("v1/engine").warnings())
                .containsExactly(
                        "nothing has been learned on this vessel for engine/exhaust, so only hand-set limits apply");
    }

    @Test
    void aSignalThatIsReadFarLessOftenThanItsLoadStillGathersItsSlots() {
        for (int m = 0; m < 150; m++) {
            fleet.send(row(FIRST.plusSeconds(60L * m), SPEED, 80, LOAD, 60));
            fleet.send(m % 10 == 0 ? row(FIRST.plusSeconds(60L * m), EXHAUST, 407.5) : List.of());
        }

        assertThat(fleet.settle().hazard("v0/engine", "burn").condition()).isEqualTo(0.5);
    }

    @Test
    void aNoisySignalThatIsLoggedFasterThanItsStepGivesFewAlertsAsItDrifts() {
        Random random = new Random(1);
        for (int second = 0; second < 3 * 3_600; second += 5) {
            fleet.send(row(
                    FIRST.plusSeconds(second),
                    SPEED,
                    80,
                    LOAD,
                    60,
                    EXHAUST,
                    400 + second / 600.0 + 7 * random.nextGaussian()));
            fleet.advance(Duration.ofMillis(100));
        }

        assertThat(fleet.settle().alerts().values()).hasSizeBetween(1, 3).last().matches(Alert::stillOpen);
    }

    @Test
    void aDeviationInABacklogLeavesOneAlert() {
        minute = 200;
        run(60, 60, 400);
        for (int sending = 0; sending < 2; sending++) {
            minute = 0;
            run(50, 60, 400);
            run(30, 60, 450);
            run(120, 60, 400);
        }

        assertThat(fleet.settle().alerts().values())
                .extracting(Alert::state, Alert::priority, Alert::causes)
                .containsExactly(tuple(
                        Alert.State.CLEARED,
                        Level.MEDIUM,
                        List.of(new Cause(
                                EXHAUST,
                                null,
                                Cause.Kind.LEARNED,
                                FIRST.plusSeconds(54 * 60),
                                FIRST.plusSeconds(90 * 60)))));
    }
}

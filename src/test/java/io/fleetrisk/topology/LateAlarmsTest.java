package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.model.ConditionKind.REPAIRED;
import static io.fleetrisk.topology.EngineRoom.BEARING;
import static io.fleetrisk.topology.EngineRoom.OIL;
import static io.fleetrisk.topology.EngineRoom.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Level;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.alerts.AlertV1;
import io.fleetrisk.risk.alerts.Cause;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An alarm leaves an alert, and only one, whatever came before it. */
class LateAlarmsTest {
    private static final FleetModel MODEL = EngineRoom.write(Path.of("target", "late-alarms"), 1);
    private static final Instant NOW = DrivenFleet.START;

    private static Instant ago(long minutes) {
        return NOW.minus(Duration.ofMinutes(minutes));
    }

    private static Event trip(ConditionKind kind, long minutesAgo) {
        return ConditionEvent.discrete("v0", ago(minutesAgo), TRIP, kind);
    }

    /** A reading each minute, from one time up to but not including another. */
    private static Event[] log(String signal, int from, int to, IntToDoubleFunction valueAtAge) {
        return IntStream.iterate(from, age -> age > to, age -> age - 1)
                .mapToObj(age -> ConditionEvent.reading("v0", ago(age), signal, valueAtAge.applyAsDouble(age)))
                .toArray(Event[]::new);
    }

    private static List<Tuple> spells(Outputs outputs) {
        return outputs.alerts(Alert.Type.HAZARD).stream()
                .flatMap(alert -> alert.causes().stream())
                .sorted(Comparator.comparing(Cause::since))
                .map(cause -> tuple(cause.since(), cause.until()))
                .toList();
    }

    @Test
    void anAlarmThatItsAllClearOvertookIsBornClearedAndUnseen() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            Outputs outputs = fleet.send(trip(CLEARED, 5), trip(ALARM, 9)).settle();

            assertThat(outputs.alertRecords())
                    .singleElement()
                    .extracting(Alert::state, Alert::seen, Alert::since, Alert::level, Alert::priority, Alert::causes)
                    .containsExactly(
                            Alert.State.CLEARED,
                            false,
                            ago(9),
                            Level.MEDIUM,
                            Level.CRITICAL,
                            List.of(new Cause(TRIP, null, Cause.Kind.ALARM, ago(9), ago(5))));
            assertThat(outputs.alertsV1().values())
                    .singleElement()
                    .extracting(AlertV1::reason)
                    .asString()
                    .contains(TRIP + " reported ALARM");
            assertThat(outputs.hazard("v0/machinery", "engine").condition()).isZero();
        }
    }

    @Test
    void aSecondFailureIsNewsEvenIfItOvertookTheRepairOfTheFirst() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            String id =
                    fleet.send(trip(FAILURE, 30)).settle().alertRecords().get(0).id();
            Outputs outputs = fleet.send(
                            new Acknowledgement(id, fleet.now(), "watch", "", 1), trip(FAILURE, 10), trip(REPAIRED, 20))
                    .settle();

            assertThat(outputs.alerts().get(id))
                    .extracting(Alert::step, Alert::state)
                    .containsExactly(2, Alert.State.OPEN);
            assertThat(spells(outputs)).containsExactly(tuple(ago(30), ago(20)), tuple(ago(10), null));
        }
    }

    @Test
    void anAlarmIsTakenAsFarBackAsTheDailyWindowsAreOpen() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            long day = 24 * 60;
            fleet.send(
                    trip(CLEARED, 37 * day - 1),
                    trip(CLEARED, 34 * day - 1),
                    trip(ALARM, 37 * day),
                    trip(ALARM, 34 * day));

            assertThat(spells(fleet.settle())).containsExactly(tuple(ago(34 * day), ago(34 * day - 1)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 200})
    void twoHoursAtOneBarLeaveAnAlertThoughACurrentReadingCameFirst(int ageAtRecovery) {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            Event[] backlog = log(OIL, 400, 0, age -> age <= ageAtRecovery + 120 && age > ageAtRecovery ? 1 : 3.6);
            fleet.send(log(OIL, 0, -1, age -> 3.6)).send(backlog);
            int records = fleet.settle().alertRecords().size();
            Outputs outputs = fleet.send(backlog).settle();

            assertThat(spells(outputs)).containsExactly(tuple(ago(ageAtRecovery + 120), ago(ageAtRecovery)));
            assertThat(outputs.alertRecords())
                    .hasSize(records)
                    .hasSizeLessThanOrEqualTo(2)
                    .allMatch(alert -> alert.awaitsLook() && !alert.stillOpen());
        }
    }

    @Test
    void aBacklogThatRunsIntoThePresentAlarmOnlyDatesIt() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            Outputs outputs = fleet.send(log(OIL, 0, -1, age -> 1))
                    .send(log(OIL, 100, 0, age -> age <= 40 ? 1 : 3.6))
                    .settle();

            assertThat(outputs.alerts().values())
                    .singleElement()
                    .extracting(Alert::since, Alert::step, Alert::state)
                    .containsExactly(ago(40), 1, Alert.State.OPEN);
        }
    }

    @Test
    void aBacklogThatRunsIntoThePresentAlarmOfAMedianOnlyDatesIt() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            IntToDoubleFunction heat = age -> age <= 280 ? 90 : 50;
            fleet.send(log(BEARING, 300, 290, heat))
                    .send(log(BEARING, 4, 0, heat))
                    .send(log(BEARING, 290, 4, heat));

            assertThat(spells(fleet.settle())).containsExactly(tuple(ago(279), null));
        }
    }

    @Test
    void aBacklogOfReadingsFarApartLeavesItsAlert() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            IntStream.of(3, 2, 1, 0, 12, 11, 10, 9, 8, 7, 6, 5, 4)
                    .forEach(watch -> fleet.send(ConditionEvent.reading(
                            "v0", ago(480L * watch), BEARING, watch <= 10 && watch > 6 ? 120 : 50)));

            assertThat(spells(fleet.settle()))
                    .singleElement()
                    .matches(spell -> spell.toList().get(1).equals(ago(480 * 6)));
        }
    }

    @Test
    void aReadingInTheDeadbandIsNoProofOfAnAlarmAndHidesNoLaterOne() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            fleet.send(log(OIL, 101, 100, age -> 1.9))
                    .send(log(OIL, 1, 0, age -> 2.1))
                    .send(log(OIL, 100, 1, age -> 3.6));
            assertThat(spells(fleet.settle())).containsExactly(tuple(ago(101), ago(100)));

            assertThat(fleet.send(log(OIL, 0, -1, age -> 0.2)).settle().alerts().values())
                    .extracting(Alert::step)
                    .containsExactly(2);
        }
    }

    @Test
    void twoOutagesThatEachEndInAlarmLeaveTwoAlerts() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            fleet.send(log(OIL, 100, 99, age -> 3.6)).send(log(OIL, 110, 100, age -> 1));
            fleet.send(log(OIL, 0, -1, age -> 3.6)).send(log(OIL, 10, 0, age -> 1));

            assertThat(spells(fleet.settle())).containsExactly(tuple(ago(110), ago(100)), tuple(ago(10), ago(0)));
        }
    }

    @Test
    void aSpikeThatTheMedianHidesIsAsQuietInABacklog() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            fleet.send(log(BEARING, 3, 0, age -> 50)).send(log(BEARING, 100, 3, age -> age % 10 == 0 ? 150 : 50));

            assertThat(fleet.settle().alerts()).isEmpty();
        }
    }

    @Test
    void aContactThatRepeatsItsStateKeepsASmallTimelineWhichIsForgottenInTime() {
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            IntStream.range(0, 2_000)
                    .forEach(
                            s -> fleet.send(ConditionEvent.discrete("v0", NOW.minusSeconds(2_000 - s), TRIP, CLEARED)));
            assertThat(fleet.state().entrySet())
                    .filteredOn(entry -> entry.getKey().startsWith("alarms"))
                    .singleElement()
                    .matches(entry -> entry.getValue().length < 400);

            fleet.after(Duration.ofDays(37));
            assertThat(fleet.state().keySet()).noneMatch(key -> key.startsWith("alarms"));
        }
    }

    /** The link drops for a while. When it returns the ship sends some current readings, the backlog, and later everything again. */
    @Property(tries = 30, seed = "10", shrinking = ShrinkingMode.OFF)
    void aBacklogLeavesAnAlertForEachAlarmThatTheLiveStreamWouldHaveRaised(@ForAll long seed) {
        Random random = new Random(seed);
        boolean median = random.nextBoolean();
        List<Double> values = new ArrayList<>();
        for (boolean alarm = random.nextBoolean(); values.size() < 120; alarm = !alarm) {
            double bad = median ? 90 : 1;
            double good = median ? 50 : 3.6;
            values.addAll(Collections.nCopies(random.nextInt(4, 20), alarm ? bad : good));
        }
        Event[] all = log(median ? BEARING : OIL, 119, -1, values::get);
        int lost = random.nextInt(5, 50);
        int back = 120 - random.nextInt(1, 8);

        List<Alert> live;
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            live = fleet.send(all).settle().alerts(Alert.Type.HAZARD);
        }
        try (DrivenFleet fleet = new DrivenFleet(MODEL)) {
            fleet.send(Arrays.copyOfRange(all, 0, lost))
                    .send(Arrays.copyOfRange(all, back, 120))
                    .send(Arrays.copyOfRange(all, lost, back));
            Outputs outputs = fleet.settle();
            List<Cause> causes = outputs.alerts().values().stream()
                    .flatMap(alert -> alert.causes().stream())
                    .toList();
            // A median that spans the gap can be a reading or two out.
            Duration slack = Duration.ofMinutes(median ? 2 : 0);
            for (Alert expected : live) {
                assertThat(causes)
                        .as("the alarm from %s", expected.since())
                        .anyMatch(cause -> Duration.between(cause.since(), expected.since())
                                        .abs()
                                        .compareTo(slack)
                                <= 0);
            }
            assertThat(causes).hasSizeBetween(live.size(), live.size() + (median ? 1 : 0));

            Set<String> ids = Set.copyOf(outputs.alerts().keySet());
            int steps = outputs.alerts().values().stream().mapToInt(Alert::step).sum();
            assertThat(fleet.send(all).settle().alerts()).containsOnlyKeys(ids);
            assertThat(outputs.alerts().values().stream().mapToInt(Alert::step).sum())
                    .isEqualTo(steps);
        }
    }
}

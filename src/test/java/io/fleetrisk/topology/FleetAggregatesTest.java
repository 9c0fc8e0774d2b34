package io.fleetrisk.topology;

import static io.fleetrisk.topology.Fleets.FILTER;
import static io.fleetrisk.topology.Fleets.LNG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.RankedHazard;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetPriorities;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.Priority;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FleetAggregatesTest {
    private static DrivenFleet fleetOf(int vessels) {
        return new DrivenFleet(Fleets.of(
                Fleets.lng(), IntStream.range(0, vessels).mapToObj(v -> "v" + v).toArray(String[]::new)));
    }

    @Test
    void anOldBacklogRevisesItsDailyWindowAndLeavesTheRankingAlone() {
        try (DrivenFleet fleet = fleetOf(2)) {
            Instant old = fleet.now().minus(Duration.ofDays(20));
            String day = LNG + "/S17/1d/2026-02-18T00:00:00Z";
            fleet.send(ConditionEvent.reading("v1", old, FILTER, 0.32));
            Ranking current = fleet.read("v0", FILTER, 0.2).rankings().get("v0/" + LNG);
            assertThat(fleet.settle().windows().get(day).meanPeak()).isEqualTo(0.2);

            Event[] backlog = {
                ConditionEvent.reading("v0", old, FILTER, 0.8),
                ConditionEvent.reading("v0", old.plusSeconds(60), FILTER, 0.5)
            };
            Outputs outputs = fleet.send(backlog).send(backlog).after(Duration.ofSeconds(10));

            assertThat(outputs.windows().get(day))
                    .isEqualTo(new FleetWindow(
                            LNG, "S17", WindowSize.DAY, Instant.parse("2026-02-18T00:00:00Z"), 2, 1, 0.6, 1, 0, 0));
            assertThat(outputs.rankings().get("v0/" + LNG)).isEqualTo(current);
            assertThat(outputs.alerts().values()).extracting(Alert::state).containsExactly(Alert.State.CLEARED);
            assertThat(fleet.count("fleetrisk.late.events", "size", "1h")).isEqualTo(5);
            assertThat(fleet.count("fleetrisk.late.events", "size", "1d")).isZero();
        }
    }

    @Test
    void anEventTooLateForEveryWindowIsStillEvidence() {
        try (DrivenFleet fleet = fleetOf(1)) {
            Outputs outputs = fleet.send(
                            ConditionEvent.reading("v0", fleet.now().minus(Duration.ofDays(37)), FILTER, 0.5))
                    .settle();

            assertThat(outputs.windows()).isEmpty();
            assertThat(outputs.hazard("v0/" + LNG, "S17").condition()).isEqualTo(0.5);
            assertThat(fleet.count("fleetrisk.late.events", "size", "1d")).isEqualTo(1);
        }
    }

    @Test
    void whenTheLeaderIsRepairedTheNextMoveUpAndTheListStaysFull() {
        try (DrivenFleet fleet = fleetOf(60)) {
            IntStream.range(0, 60)
                    .forEach(v -> fleet.send(ConditionEvent.reading("v" + v, fleet.now(), FILTER, 0.8 - v * 0.006)));
            assertThat(fleet.settle().priorities().get(LNG).priorities())
                    .extracting(Priority::vesselId)
                    .containsExactlyElementsOf(
                            IntStream.range(0, 50).mapToObj(v -> "v" + v).toList());

            FleetPriorities after = fleet.read("v0", FILTER, 0.2).priorities().get(LNG);

            assertThat(after.priorities())
                    .extracting(Priority::vesselId)
                    .containsExactlyElementsOf(
                            IntStream.range(1, 51).mapToObj(v -> "v" + v).toList());
        }
    }

    @Test
    void failuresOnThreeSistersRaiseTheHazardOnASilentFourthAndFade() {
        List<Vessel> vessels = Stream.of("a", "b", "c", "d", "other")
                .map(id -> new Vessel(id, id, List.of(LNG), id.equals("other") ? "" : "lng", null, null))
                .toList();
        try (DrivenFleet fleet = new DrivenFleet(FleetModel.of(List.of(Fleets.lng()), vessels))) {
            Stream.of("a", "a", "b", "c").forEach(id -> fleet.report(id, FILTER, ConditionKind.FAILURE));
            Outputs outputs = fleet.report("a", FILTER, ConditionKind.REPAIRED);

            RankedHazard warned = outputs.hazard("d/" + LNG, "S17");
            assertThat(warned.fleetExperience()).as("3/(4 + 5), rounded up").isEqualTo(0.34);
            assertThat(warned.lift()).isEqualTo(0.17);
            assertThat(warned.riskIndex()).isCloseTo(0.273333 + 0.17 * 4.8 / 12, within(1e-5));
            assertThat(warned.reasons())
                    .containsExactly("fleet experience: 3 of 4 ships of this class had a failure in the last 30 days");
            assertThat(outputs.hazard("other/" + LNG, "S17").fleetExperience()).isZero();

            assertThat(fleet.after(Duration.ofDays(30).minusMinutes(1))
                            .hazard("d/" + LNG, "S17")
                            .fleetExperience())
                    .isEqualTo(0.34);
            assertThat(fleet.after(Duration.ofMinutes(1))
                            .hazard("d/" + LNG, "S17")
                            .riskIndex())
                    .isEqualTo(warned.baselineIndex());
        }
    }

    @Test
    void stateStopsGrowingOnceWindowsExpire() {
        try (DrivenFleet fleet = fleetOf(2)) {
            List<Integer> sizes = new ArrayList<>();
            for (int day = 0; day < 130; day += 5) {
                fleet.report("v0", FILTER, ConditionKind.FAILURE);
                fleet.report("v0", FILTER, ConditionKind.REPAIRED);
                fleet.read("v1", FILTER, 0.5);
                fleet.after(Duration.ofDays(5).minusSeconds(8));
                sizes.add(fleet.state().size());
            }
            assertThat(sizes.subList(20, 26))
                    .as("entries after the 90 days that cleared alerts are kept")
                    .containsOnly(sizes.get(20));

            fleet.after(Duration.ofDays(100));
            assertThat(fleet.state().keySet())
                    .noneMatch(key -> key.matches("(windows|fleet): (peaks|seen|totals|window) .*|failures: .*"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1970-01-01T00:00:00Z", "2036-01-01T00:00:00Z"})
    void oneSendersRecordTimestampsHarmNoOtherShip(Instant stamp) {
        try (DrivenFleet fleet = fleetOf(3)) {
            Topic<ConditionEvent> topic = Topics.DEFAULT.conditions();
            fleet.after(Duration.ofHours(6).minusSeconds(10));
            Outputs outputs = fleet.settle();
            for (int round = 0; round < 5; round++) {
                fleet.sendBytes(topic, topic.encode(ConditionEvent.reading("v0", fleet.now(), FILTER, 0.2)), stamp);
                outputs = fleet.read("v1", FILTER, 0.5);
            }

            assertThat(outputs.windows()
                            .get(LNG + "/S17/1h/2026-03-10T18:00:00Z")
                            .vesselsReporting())
                    .isEqualTo(2);
            assertThat(outputs.alerts(Alert.Type.DATA))
                    .filteredOn(Alert::stillOpen)
                    .extracting(Alert::vesselId)
                    .containsExactly("v2");
            assertThat(fleet.last(Topics.DEFAULT.rankings()).getRecordTime()).isBetween(DrivenFleet.START, fleet.now());
        }
    }
}

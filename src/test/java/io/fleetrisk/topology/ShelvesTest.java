package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.model.ConditionKind.REPAIRED;
import static io.fleetrisk.topology.EngineRoom.BILGE;
import static io.fleetrisk.topology.EngineRoom.OIL;
import static io.fleetrisk.topology.EngineRoom.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.WorklistItem;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShelvesTest {
    private DrivenFleet fleet;

    @BeforeEach
    void start(@TempDir Path config) {
        fleet = new DrivenFleet(EngineRoom.write(config, 2));
    }

    @AfterEach
    void close() {
        fleet.close();
    }

    private Shelf shelf(String id, String hazard, Duration length) {
        return new Shelf(
                "v0~" + id,
                "v0",
                hazard == null ? null : "machinery",
                hazard,
                fleet.now(),
                fleet.now().plus(length),
                "dry dock",
                "watch");
    }

    private Outputs shelve(String hazard, Duration length) {
        return fleet.order(new WatchOrder.Shelve(shelf("s", hazard, length)));
    }

    private List<String> listed() {
        return fleet.settle().worklist().items().stream()
                .filter(item -> item.type() != WorklistItem.Type.DATA)
                .map(item -> item.vesselId() + " " + item.hazard())
                .toList();
    }

    private Alert alert(String hazard) {
        return fleet.settle().alerts().values().stream()
                .filter(alert -> alert.vesselId().equals("v0") && hazard.equals(alert.hazard()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aShelfTakesItsOwnAlertsOffTheListUntilItRunsOutAndLeavesTheRanking() {
        fleet.report("v0", TRIP, ALARM);
        fleet.report("v0", BILGE, ALARM);
        Ranking before = fleet.report("v1", TRIP, ALARM).rankings().get("v0/machinery");

        Outputs outputs = shelve("engine", Duration.ofHours(1));

        assertThat(listed()).containsExactly("v1 engine", "v0 bilge");
        assertThat(alert("engine").shelved()).isTrue();
        assertThat(outputs.rankings().get("v0/machinery").hazards()).isEqualTo(before.hazards());
        assertThat(outputs.shelves()).containsOnlyKeys("v0~s");
        assertThat(fleet.after(Duration.ofHours(1)).shelves()).isEmpty();
        assertThat(listed()).containsExactly("v0 engine", "v1 engine", "v0 bilge");
        assertThat(alert("engine"))
                .extracting(Alert::shelved, Alert::seen, Alert::step)
                .containsExactly(false, false, 1);
    }

    @Test
    void anAlertUnderAShelfIsNeverPublishedWithoutTheMarkAndWhatRisesIsNotListed() {
        assertThat(fleet.read("v0", OIL, 2.5).worklist().items())
                .extracting(WorklistItem::type)
                .containsExactly(WorklistItem.Type.RISING);
        shelve(null, Duration.ofDays(1));
        assertThat(listed()).isEmpty();

        fleet.report("v0", TRIP, ALARM);
        Outputs outputs = fleet.after(Duration.ofHours(7));

        assertThat(outputs.alertRecords())
                .filteredOn(alert -> alert.vesselId().equals("v0"))
                .allMatch(Alert::shelved)
                .extracting(Alert::type)
                .contains(Alert.Type.HAZARD, Alert.Type.DATA);
        assertThat(outputs.worklist().items()).noneMatch(item -> "v0".equals(item.vesselId()));
    }

    @Test
    void aFailureBreaksThroughIfItArrivesAfterTheShelfBeganWhateverItsOwnTime() {
        ConditionEvent known = ConditionEvent.discrete("v0", fleet.now(), BILGE, FAILURE);
        fleet.send(known).settle();
        shelve(null, Duration.ofDays(1));
        fleet.send(known);
        fleet.report("v0", TRIP, ALARM);
        assertThat(listed()).as("a known failure, and an alarm").isEmpty();

        fleet.send(ConditionEvent.discrete("v0", fleet.now().minusSeconds(3_600), OIL, FAILURE));
        assertThat(listed()).containsExactly("v0 engine");

        fleet.order(new WatchOrder.Shelve(shelf("again", "engine", Duration.ofHours(1))));
        assertThat(listed()).isEmpty();
        fleet.after(Duration.ofHours(1));
        assertThat(listed()).as("the first shelf still did not know of it").containsExactly("v0 engine");

        fleet.report("v0", BILGE, FAILURE);
        assertThat(listed()).as("nobody had reported the repair").containsExactly("v0 engine", "v0 bilge");
    }

    @Test
    void aFailureThatOvertakesTheShelfOnItsWayIsNotHidden() {
        Shelf shelf = shelf("s", null, Duration.ofDays(1));
        fleet.settle();
        fleet.report("v0", TRIP, FAILURE);

        fleet.order(new WatchOrder.Shelve(shelf));

        assertThat(listed()).containsExactly("v0 engine");
    }

    @Test
    void aFailureThatWasRepairedBeforeItArrivedBreaksThroughToo() {
        shelve(null, Duration.ofDays(1));
        fleet.report("v0", TRIP, REPAIRED);

        fleet.send(ConditionEvent.discrete("v0", fleet.now().minusSeconds(600), TRIP, FAILURE));

        assertThat(listed()).containsExactly("v0 engine");
    }

    @Test
    void whatClearedUnseenUnderAShelfIsListedForSevenDaysFromItsEndAndIsKeptThatLong() {
        shelve("engine", Duration.ofDays(89));
        fleet.report("v0", TRIP, ALARM);
        fleet.report("v0", TRIP, CLEARED);

        fleet.after(Duration.ofDays(89));
        assertThat(listed()).containsExactly("v0 engine");
        fleet.after(Duration.ofDays(7).minusMinutes(1));
        assertThat(listed()).containsExactly("v0 engine");
        assertThat(alert("engine").state()).isEqualTo(Alert.State.CLEARED);
        assertThat(fleet.after(Duration.ofMinutes(1)).alerts(Alert.Type.HAZARD)).isEmpty();
        assertThat(listed()).isEmpty();
    }

    @Test
    void aRepeatOfTheOrderDoesNotBringBackAShelfThatWasEnded() {
        fleet.report("v0", TRIP, ALARM);
        WatchOrder shelve = new WatchOrder.Shelve(shelf("s", null, Duration.ofHours(1)));
        fleet.order(shelve);
        fleet.order(new WatchOrder.Unshelve("v0~s", fleet.now(), "day watch"));

        assertThat(fleet.order(shelve).shelves()).isEmpty();

        assertThat(listed()).containsExactly("v0 engine");
        assertThat(fleet.after(Duration.ofHours(2)).logbook().values())
                .filteredOn(entry -> entry.kind().contains("shelved"))
                .extracting(LogEntry::kind, LogEntry::by)
                .containsExactly(tuple("shelved", "watch"), tuple("unshelved", "day watch"));
        assertThat(fleet.state().keySet()).noneMatch(key -> key.contains("v0~s"));
    }
}

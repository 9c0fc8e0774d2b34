package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.FAILURE;
import static io.fleetrisk.model.ConditionKind.REPAIRED;
import static io.fleetrisk.topology.EngineRoom.OIL;
import static io.fleetrisk.topology.EngineRoom.TRIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.WatchOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogbookAndHistoryTest {
    private DrivenFleet fleet;

    @BeforeEach
    void start(@TempDir Path config) {
        fleet = new DrivenFleet(EngineRoom.write(config, 2));
    }

    @AfterEach
    void close() {
        fleet.close();
    }

    private List<String> lines(String... kinds) {
        return fleet.settle().logbook().values().stream()
                .filter(entry -> List.of(kinds).contains(entry.kind()))
                .map(entry -> entry.kind() + " " + entry.by() + ": " + entry.text())
                .toList();
    }

    @Test
    void anAlertsLifeAndWhatPeopleSaidOfItAreEachWrittenOnce() {
        String id = fleet.report("v0", TRIP, ALARM).alerts().keySet().iterator().next();
        Acknowledgement seen = new Acknowledgement(id, fleet.now(), "night", "called the ship", 1);
        WatchOrder note = new WatchOrder.Note(id, fleet.now(), "day", "spares ordered");
        fleet.send(seen, seen).order(note);
        fleet.order(note);
        fleet.read("v0", OIL, 1);
        fleet.report("v0", TRIP, CLEARED);
        fleet.read("v0", OIL, 4);

        assertThat(fleet.settle().logbook().values())
                .extracting(LogEntry::kind)
                .containsExactly("model", "raised", "acknowledged", "note", "escalated", "cleared");
        assertThat(lines("acknowledged", "note"))
                .containsExactly("acknowledged night: Saw step 1: called the ship", "note day: spares ordered");
        assertThat(lines("escalated"))
                .singleElement()
                .asString()
                .contains("Step 2, critical priority", OIL + " reads 1 bar");
        assertThat(fleet.order(new WatchOrder.Note("v0~0", fleet.now(), "day", "lost"))
                        .rejections())
                .extracting(Rejection::cause)
                .containsExactly(RejectionCause.UNKNOWN_ALERT);
    }

    @Test
    void aJudgementAndItsWithdrawalKeepTheirReasons() {
        Cell cell = new Cell.Rating("a", "lamp", "P");
        fleet.send(new JudgementEvent("v0", fleet.now(), "machinery", cell, "2", "old wiring"))
                .settle();
        fleet.send(new JudgementEvent("v0", fleet.now(), "machinery", cell, null, "rewired"));

        assertThat(lines("judgement", "withdrawal"))
                .containsExactly(
                        "judgement a: Revised P of lamp to 2: old wiring",
                        "withdrawal a: Restored the baseline for P of lamp: rewired");
    }

    @Test
    void aShipThatRepeatsItselfFillsNoPages() {
        for (ConditionKind kind : List.of(FAILURE, FAILURE, FAILURE, REPAIRED, REPAIRED, CLEARED, FAILURE)) {
            fleet.report("v0", TRIP, kind);
        }

        assertThat(lines("report"))
                .containsExactly(
                        "report null: FAILURE of " + TRIP,
                        "report null: REPAIRED of " + TRIP,
                        "report null: FAILURE of " + TRIP);
    }

    @Test
    void norDoesItsBacklogOrASecondSource() {
        fleet.report("v0", TRIP, FAILURE);
        for (int minute = 300; minute > 0; minute--) {
            Instant time = fleet.now().minus(Duration.ofMinutes(minute));
            fleet.send(
                    ConditionEvent.discrete("v0", time, TRIP, FAILURE),
                    new ConditionEvent("v0", time, TRIP, REPAIRED, null, null, "b"));
        }

        assertThat(lines("report")).hasSize(3);
    }

    @Test
    void aPersonsReportClearsAStuckSourceButDoesNotPassForTheShipsVoice() {
        fleet.send(new ConditionEvent("v0", fleet.now(), TRIP, ALARM, null, null, "old panel"))
                .settle();
        fleet.after(Duration.ofHours(7));

        Outputs outputs =
                fleet.reportAs("night", new ConditionEvent("v0", fleet.now(), TRIP, CLEARED, null, null, "old panel"));

        assertThat(lines("report")).containsExactly("report night: CLEARED of " + TRIP + " (old panel)");
        assertThat(outputs.alerts().values())
                .filteredOn(alert -> alert.vesselId().equals("v0") && alert.stillOpen())
                .extracting(Alert::grounds)
                .containsExactly(List.of(Alert.Ground.SILENT));
    }

    @Test
    void anHourHasItsGreatestDegreeByEventTimeAndTheGreatestIndexPublishedInIt() {
        Instant now = fleet.now();
        double high = fleet.read("v0", OIL, 2).hazard("v0/machinery", "engine").riskIndex();
        double low = fleet.read("v0", OIL, 4).hazard("v0/machinery", "engine").riskIndex();
        for (double bar : List.of(3.2, 2.75, 3.5)) {
            fleet.send(ConditionEvent.reading(
                            "v0", now.minus(Duration.ofDays(30)).plusSeconds(Math.round(100 * bar)), OIL, bar))
                    .settle();
            fleet.send(ConditionEvent.reading("v0", now.minus(Duration.ofDays(37)), OIL, bar));
        }
        fleet.after(Duration.ofHours(3));
        fleet.read("v0", OIL, 3.6);
        fleet.after(Duration.ofHours(7));
        fleet.report("v1", TRIP, FAILURE);
        Map<String, HistoryHour> history = fleet.settle().history();

        assertThat(high).isGreaterThan(low);
        assertThat(history.values())
                .filteredOn(hour -> hour.vesselId().equals("v0"))
                .extracting(
                        hour -> hour.start().toString(),
                        hour -> hour.peaks().get("engine"),
                        hour -> hour.riskIndices().get("engine"))
                .containsExactly(
                        tuple("2026-02-08T12:00:00Z", 0.5, null),
                        tuple("2026-03-10T12:00:00Z", 1.0, high),
                        tuple("2026-03-10T15:00:00Z", 0.0, low));
        assertThat(fleet.state().keySet())
                .as("what has been passed on is not kept")
                .noneMatch(key -> key.startsWith("watch"));
    }
}

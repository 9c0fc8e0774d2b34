package io.fleetrisk.topology;

import static io.fleetrisk.model.ConditionKind.ALARM;
import static io.fleetrisk.model.ConditionKind.CLEARED;
import static io.fleetrisk.model.ConditionKind.WARNING;
import static io.fleetrisk.topology.MainEngine.BEARING;
import static io.fleetrisk.topology.MainEngine.EXHAUST;
import static io.fleetrisk.topology.MainEngine.FLOW;
import static io.fleetrisk.topology.MainEngine.LOAD;
import static io.fleetrisk.topology.MainEngine.OIL;
import static io.fleetrisk.topology.MainEngine.SPEED;
import static io.fleetrisk.topology.MainEngine.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.analysis.backtest.Backtest;
import io.fleetrisk.analysis.backtest.Plots;
import io.fleetrisk.analysis.backtest.Raising;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetWindow;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class ContextPropertiesTest {
    private static final FleetModel SETTLING = MainEngine.write(Path.of("target", "context-settling"), "90s");
    private static final FleetModel AT_ONCE = MainEngine.write(Path.of("target", "context-at-once"), "0");

    /** Up to 32 events of each signal, at few distinct times, so that ties, gaps and stale gates are common. */
    private static List<ConditionEvent> anyEvents(Random random) {
        List<ConditionEvent> events = new ArrayList<>();
        boolean mostlyRuns = random.nextBoolean();
        for (int slot = 0; slot < 32; slot++) {
            Instant time = DrivenFleet.START.minusSeconds(60L * slot + (slot > 24 ? 50_000 : 0));
            double load = random.nextInt(5, 105);
            List<Object> cells = List.of(
                    SPEED,
                    random.nextInt(mostlyRuns ? 40 : 3) == 0 ? random.nextInt(2) * 999 : 80,
                    LOAD,
                    load,
                    EXHAUST,
                    MainEngine.expected(load) + random.nextInt(-5, 22),
                    OIL,
                    random.nextInt(6) == 0 ? 2.6 : 3.6,
                    FLOW,
                    List.of(ALARM, WARNING, CLEARED).get(random.nextInt(3)));
            for (int cell = 0; cell < cells.size(); cell += 2) {
                if (random.nextInt(12) > 0) {
                    events.addAll(row(
                            time.minusSeconds(random.nextInt(8) == 0 ? 60 : 0), cells.get(cell), cells.get(cell + 1)));
                }
            }
        }
        return events;
    }

    private static Ranking offline(List<? extends Event> events) {
        OfflineVessel vessel = new OfflineVessel(
                SETTLING.requireAssessment("engine"), "v0", DrivenFleet.START, SETTLING.learned("v0"));
        for (Event event : events) {
            try {
                vessel.accept((ConditionEvent) event);
            } catch (RejectedException e) {
                assertThat(e.kind()).isEqualTo(RejectionCause.OUT_OF_RANGE);
            }
        }
        return vessel.ranking();
    }

    @Test
    void orderAndRepeatsDoNotChangeARanking() {
        Set<String> kinds = new HashSet<>();
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            List<ConditionEvent> events = anyEvents(random);
            Ranking ranking = offline(events);

            assertThat(offline(Fleets.scrambled(List.copyOf(events), random)))
                    .as("seed %d", seed)
                    .isEqualTo(ranking);
            ranking.hazards()
                    .forEach(line -> line.reasons()
                            .forEach(reason -> Stream.of("is idle", "is settling", "no learned degree", "is expected")
                                    .filter(reason::contains)
                                    .forEach(kinds::add)));
        }
        assertThat(kinds).as("the cases that were met").hasSize(4);
    }

    @Property(tries = 10, seed = "11", shrinking = ShrinkingMode.OFF)
    void theStreamEndsInTheOfflineRankingWhateverTheOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<ConditionEvent> events = anyEvents(random);
        try (DrivenFleet fleet = new DrivenFleet(SETTLING)) {
            fleet.send(Fleets.scrambled(List.copyOf(events), random)).after(Duration.ofSeconds(6));

            assertThat(fleet.after(Duration.ofSeconds(6))
                            .rankings()
                            .get("v0/engine")
                            .hazards())
                    .isEqualTo(offline(events).hazards());
        }
    }

    /** Rows of a ship that starts and stops, each with its columns in any order, and with faults at a given chance. */
    private static List<List<ConditionEvent>> voyage(
            Random random, int rows, int secondsApart, long settlingSeconds, double faults) {
        List<List<ConditionEvent>> log = new ArrayList<>();
        boolean runs = random.nextBoolean();
        long since = 0;
        int trouble = -1;
        for (long second = 0; log.size() < rows; second += secondsApart) {
            if (random.nextInt(25) == 0) {
                runs = !runs;
                since = second;
            }
            trouble = random.nextDouble() < faults ? random.nextInt(8) : trouble;
            boolean up = runs && second - since >= settlingSeconds;
            double load = runs ? random.nextInt(20, 100) : 0;
            List<ConditionEvent> row = row(
                    DrivenFleet.START.plusSeconds(10 + second),
                    SPEED,
                    runs ? 80 : 0,
                    LOAD,
                    load,
                    OIL,
                    !up ? random.nextInt(3) : trouble == 0 ? 1 : trouble == 1 ? 2.5 : 3.6 + random.nextDouble(),
                    // It must not start within the settling time, when it would be news.
                    FLOW,
                    !runs || (!up && since > 0) || (up && trouble == 2) ? ALARM : CLEARED,
                    BEARING,
                    trouble == 3 ? 90 : 50,
                    EXHAUST,
                    up ? MainEngine.expected(load) + (trouble == 4 ? 40 : 0) : 510);
            Collections.shuffle(row, random);
            if (faults > 0 && random.nextInt(10) == 0) {
                row.removeIf(event -> event.signal().equals(SPEED));
            }
            log.add(row);
        }
        return log;
    }

    private static List<Alert> backtest(FleetModel model, List<List<ConditionEvent>> log) {
        Admission admission = Admission.of(model);
        Backtest backtest = new Backtest(admission, Timing.DEFAULT, Plots.NONE);
        log.forEach(row -> row.forEach(event -> backtest.accept(admission.observe(event, event.time()))));
        return backtest.finish().stream().map(Raising::alert).toList();
    }

    /** The clock follows the log, and between two rows it stops where a wait would end. */
    private static Outputs stream(FleetModel model, List<List<ConditionEvent>> log, boolean ticksWithinARow) {
        try (DrivenFleet fleet = new DrivenFleet(model)) {
            for (List<ConditionEvent> row : log) {
                fleet.advance(Duration.between(fleet.now(), row.get(0).time()));
                for (ConditionEvent event : row) {
                    fleet.send(event);
                    if (ticksWithinARow) {
                        fleet.advance(Duration.ofMillis(100));
                    }
                }
                IntStream.of(100, 4_900, 100).forEach(millis -> fleet.advance(Duration.ofMillis(millis)));
            }
            return fleet.after(Duration.ofSeconds(6));
        }
    }

    @Property(tries = 8, seed = "11", shrinking = ShrinkingMode.OFF)
    void startsAndStopsRaiseNothingInAnyColumnOrder(@ForAll long seed, @ForAll boolean settles) {
        Random random = new Random(seed);
        FleetModel model = settles ? SETTLING : AT_ONCE;
        Outputs outputs = stream(model, voyage(random, 100, settles ? 40 : 60, settles ? 90 : 0, 0), true);

        assertThat(outputs.alerts(Alert.Type.HAZARD)).isEmpty();
        assertThat(outputs.windows().values()).extracting(FleetWindow::maxPeak).containsOnly(0.0);
        assertThat(backtest(model, voyage(random, 3_000, random.nextInt(1, 70), settles ? 90 : 0, 0)))
                .isEmpty();
    }

    @Property(tries = 8, seed = "12", shrinking = ShrinkingMode.OFF)
    void theBacktestAndTheStreamRaiseTheSameAlerts(@ForAll long seed, @ForAll boolean settles) {
        FleetModel model = settles ? SETTLING : AT_ONCE;
        List<List<ConditionEvent>> log = voyage(new Random(seed), 200, 60, settles ? 90 : 0, 0.1);
        Function<Alert, Object> essence = alert -> List.of(
                alert.hazard(),
                alert.level(),
                alert.priority(),
                alert.since(),
                alert.causes(),
                alert.step(),
                alert.state());

        assertThat(stream(model, log, false).alerts(Alert.Type.HAZARD))
                .isNotEmpty()
                .map(essence)
                .containsExactlyInAnyOrderElementsOf(
                        backtest(model, log).stream().map(essence).toList());
    }
}

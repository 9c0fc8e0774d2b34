package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetrisk.cli.demo.SeaTrial;
import io.fleetrisk.cli.demo.SimulatedShip;
import io.fleetrisk.cli.demo.Simulator;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.formats.model.Starter;
import io.fleetrisk.model.ConditionEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped model and the demo's ships, for a month in which each calls at a port every few days. */
class SimulatedMonthTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final Duration STEP = Duration.ofMinutes(30);
    private static final int ROWS = 30 * 48;

    /** Something that goes wrong on a ship at a row, and is put right 30 rows later. Its alert is due on that hazard. */
    private record Trouble(
            String vessel, String hazard, int row, Consumer<SimulatedShip> begin, Consumer<SimulatedShip> end) {
        static Trouble wear(String vessel, String hazard, int row, String signal) {
            return new Trouble(vessel, hazard, row, ship -> ship.wear(signal, 1), ship -> ship.wear(signal, 0));
        }
    }

    @TempDir
    Path dir;

    private static Instant at(int row) {
        return START.plus(STEP.multipliedBy(row));
    }

    /** Every ship is in port for the first 40 of each 200 rows. Box-2 loses her link there once. */
    private JsonNode backtest(List<Trouble> troubles) throws IOException {
        Path config = dir.resolve("config");
        Starter.writeTo(config);
        SeaTrial.learn(config, 1, START);
        Path log = dir.resolve("month.csv");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(log))) {
            out.println("vessel,time,signal,kind,value");
            Simulator fleet = new Simulator(ModelFiles.read(config), 2, InstantSource.fixed(START), event -> {
                ConditionEvent e = (ConditionEvent) event;
                out.println(e.vesselId() + "," + e.time() + "," + e.signal() + "," + e.kind() + ","
                        + (e.value() == null ? "" : e.value()));
                return CompletableFuture.completedFuture(null);
            });
            IntStream.range(0, ROWS).forEach(row -> fleet.ships().forEach(ship -> sail(fleet, ship, row, troubles)));
        }
        Path faults = Files.writeString(
                dir.resolve("faults.csv"),
                troubles.stream()
                        .map(one -> String.join(
                                        ",",
                                        one.vessel(),
                                        one.hazard(),
                                        at(one.row()).toString(),
                                        at(one.row() + 30).toString())
                                + "\n")
                        .collect(Collectors.joining("", "vessel,hazard,from,to\n", "")));
        Run run = Run.of("backtest", log, "--config", config, "--faults", faults, "--format", "json");
        assertThat(run.err()).contains(" 0 rejected");
        return Json.MAPPER.readTree(run.out());
    }

    private static void sail(Simulator fleet, SimulatedShip ship, int row, List<Trouble> troubles) {
        if (row % 200 == 0 ? !ship.isInPort() : row % 200 == 40) {
            ship.move(at(row));
        }
        for (Trouble trouble : troubles) {
            if (trouble.vessel().equals(ship.vessel().id()) && (row == trouble.row() || row == trouble.row() + 30)) {
                (row == trouble.row() ? trouble.begin() : trouble.end()).accept(ship);
            }
        }
        if (!ship.vessel().id().equals("box-2") || row < 405 || row > 435) {
            fleet.readRow(ship, at(row));
        }
    }

    @Test
    void withNoFaultsItRaisesNoHazardAlertAndALinkLostInPortOnlyADataAlert() throws IOException {
        JsonNode result = backtest(List.of());

        assertThat(result.get("alerts")).isEmpty();
        assertThat(result.get("dataAlerts").findValuesAsText("vesselId")).containsExactly("box-2");
    }

    @Test
    void eachFaultRaisesOneAlert() throws IOException {
        String exhaust = "main-engine/exhaust-temperature";
        IntFunction<Consumer<SimulatedShip>> trip = degree -> ship -> {
            ship.wear("main-engine/shutdown", degree);
            ship.move(at(degree == 1 ? 700 : 730));
        };
        List<Trouble> troubles = List.of(
                Trouble.wear("9074729", "S17", 205, "cargo-filter/differential-pressure"),
                Trouble.wear("lng-2", "S3", 300, "compressor-room/gas-concentration"),
                Trouble.wear("tanker-1", "F12", 500, "main-engine/lube-oil-pressure"),
                Trouble.wear("shuttle-1", "DP", 605, "dp/controller-fault"),
                new Trouble("box-2", "propulsion-loss", 700, trip.apply(1), trip.apply(0)),
                new Trouble("box-1", "slowdown", 900, ship -> ship.drift(exhaust, 30), ship -> ship.drift(exhaust, 0)));
        JsonNode result = backtest(troubles);

        assertThat(result.get("alerts").findValuesAsText("hazard"))
                .isEqualTo(troubles.stream().map(Trouble::hazard).toList());
        assertThat(result.get("alerts").findValuesAsText("priority"))
                .containsExactly("medium", "critical", "critical", "critical", "critical", "medium");
        assertThat(result.get("detected").asInt()).isEqualTo(troubles.size());
    }
}

package io.fleetrisk.cli.demo;

import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.evidence.Deviation;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What happens in the demo, again every two minutes: a cargo filter clogs, an expert revises a rating, the filter is cleaned, and
 * then the same fault on three sister ships warns the rest. Two ships enter and leave port, and one's exhaust drifts. It needs the starter model's LNG carriers.
 */
public final class Story implements Simulator.Script {
    public static final String VESSEL = "9074729";
    public static final String ASSESSMENT = "lng-transfer";

    private static final String FILTER = "cargo-filter/differential-pressure";
    private static final String FILLING_VALVE = "cargo-tank/filling-valve-fault";
    private static final List<String> CALLERS = List.of("lng-5", "box-2");
    private static final String DRIFTER = "box-1";
    private static final String EXHAUST = "main-engine/exhaust-temperature";
    private static final Cell PASSING_VESSEL = new Cell.Rating("panel", "S10", "P");
    private static final int LENGTH_SECONDS = 120;
    private static final int SISTERS = 3;

    private record Scene(int second, String caption, Runnable action) {}

    private final Simulator fleet;
    private final Consumer<String> captions;
    private final List<Scene> scenes = new ArrayList<>();
    private long played;

    private Story(
            Simulator fleet, Simulator.Channel filter, List<Simulator.Channel> sisters, Consumer<String> captions) {
        this.fleet = fleet;
        this.captions = captions;
        scenes.add(new Scene(0, "", () -> revise(null)));
        scenes.add(new Scene(0, "", () -> sisters.forEach(sister -> report(sister, ConditionKind.REPAIRED))));
        scenes.add(new Scene(
                2,
                "The cargo filter of " + filter.vessel().name() + " (" + VESSEL + ") starts to clog.",
                () -> fleet.wear(filter, 0.25)));
        scenes.add(new Scene(4, "", () -> fleet.wear(filter, 0.5)));
        scenes.add(new Scene(6, "", () -> fleet.wear(filter, 0.75)));
        scenes.add(new Scene(8, "", () -> fleet.wear(filter, 1)));
        scenes.add(new Scene(
                12,
                "The berth is on a busy fairway, so an expert revises the likelihood of being struck (S10) to 'Remote'.",
                () -> revise("Remote")));
        scenes.add(new Scene(16, "The crew repairs the filter.", () -> {
            fleet.wear(filter, 0);
            report(filter, ConditionKind.REPAIRED);
        }));
        if (!sisters.isEmpty()) {
            scenes.add(new Scene(
                    21,
                    sisters.size() + " sister ships report a failure on "
                            + sisters.get(0).signal().id() + ". The rest of the class has reported none.",
                    () -> sisters.forEach(sister -> report(sister, ConditionKind.FAILURE))));
            scenes.add(new Scene(
                    45,
                    "The sisters are repaired. What the class has learned stays for 30 days.",
                    () -> sisters.forEach(sister -> report(sister, ConditionKind.REPAIRED))));
        }
        scenes.add(new Scene(
                27,
                "A gateway with a broken clock sends a reading dated ten years ahead.",
                () -> fleet.send(
                        ConditionEvent.reading(VESSEL, fleet.now().plus(Duration.ofDays(3653)), FILTER, 0.8))));
        scenes.add(new Scene(
                33,
                "An overfill alarm from 20 s ago arrives after its all-clear. It still asks for a look.",
                () -> fleet.send(ConditionEvent.discrete(
                        VESSEL, fleet.now().minusSeconds(20), FILLING_VALVE, ConditionKind.ALARM))));
        addPortCalls();
        addDrift();
        for (int second = 55; second < LENGTH_SECONDS; second += 6) {
            scenes.add(new Scene(
                    second,
                    second == 55 ? "Machinery wears and is repaired across the fleet." : "",
                    () -> fleet.wearAnother(channel -> !channel.vessel().id().equals(VESSEL))));
        }
        scenes.sort(Comparator.comparingInt(Scene::second));
    }

    /** Each of the two ships returns in the story's second half. */
    private void addPortCalls() {
        List<SimulatedShip> callers = fleet.ships().stream()
                .filter(ship -> CALLERS.contains(ship.vessel().id()))
                .toList();
        for (int second : new int[] {37, 97}) {
            for (SimulatedShip ship : callers) {
                scenes.add(new Scene(second, "", () -> {
                    ship.move(fleet.now());
                    captions.accept(ship.vessel().name() + (ship.isInPort() ? " enters port." : " puts to sea.")
                            + " What has stopped reads past its limits, and raises nothing.");
                    fleet.readRow(ship, fleet.now());
                }));
            }
        }
    }

    private void addDrift() {
        fleet.ships().stream()
                .filter(ship -> ship.vessel().id().equals(DRIFTER)
                        && ship.signals().stream()
                                .anyMatch(signal -> signal.id().equals(EXHAUST)))
                .forEach(ship -> scenes.add(new Scene(
                        41,
                        ship.vessel().name()
                                + " sends her last quarter of an hour. Her exhaust is far below its limit, but 30 degC too hot for its load.",
                        () -> {
                            ship.drift(EXHAUST, 30);
                            fleet.readRow(ship, fleet.now());
                            Instant minute = fleet.now().truncatedTo(ChronoUnit.MINUTES);
                            IntStream.iterate(Deviation.SLOTS - 1, back -> back >= 0, back -> back - 1)
                                    .forEach(back -> fleet.readRow(
                                            ship,
                                            minute.minus(Duration.ofMinutes(back))
                                                    .minusMillis(1)));
                        })));
    }

    /** The story if the model has its cast, and otherwise only wear at random. */
    public static Simulator.Script of(Simulator fleet, Consumer<String> captions) {
        Optional<Simulator.Channel> filter = fleet.channels().stream()
                .filter(c -> c.vessel().id().equals(VESSEL)
                        && c.vessel().assessments().contains(ASSESSMENT)
                        && c.signal().id().equals(FILTER))
                .findFirst();
        return filter.<Simulator.Script>map(
                        channel -> new Story(fleet, channel, sisters(fleet, channel.vessel()), captions))
                .orElseGet(() -> wearOnly(fleet));
    }

    public static Simulator.Script wearOnly(Simulator fleet) {
        AtomicLong worn = new AtomicLong();
        return elapsed -> {
            if (worn.get() <= elapsed.toSeconds() / 2) {
                worn.incrementAndGet();
                fleet.wearAnother(channel -> true);
            }
        };
    }

    /** One signal, other than the filter's, on three ships of the same class. */
    private static List<Simulator.Channel> sisters(Simulator fleet, Vessel vessel) {
        List<Simulator.Channel> candidates = fleet.channels().stream()
                .filter(c -> !c.vessel().equals(vessel)
                        && c.vessel().vesselClass().equals(vessel.vesselClass())
                        && !c.signal().id().equals(FILTER))
                .toList();
        return candidates.stream()
                .filter(c -> c.signal().id().contains("pump"))
                .findFirst()
                .or(() -> candidates.stream().findFirst())
                .map(chosen -> candidates.stream()
                        .filter(c -> c.signal().id().equals(chosen.signal().id()))
                        .limit(SISTERS)
                        .toList())
                .orElse(List.of());
    }

    @Override
    public void play(Duration elapsed) {
        while (true) {
            Scene scene = scenes.get((int) (played % scenes.size()));
            if (played / scenes.size() * LENGTH_SECONDS + scene.second() > elapsed.toSeconds()) {
                return;
            }
            if (!scene.caption().isEmpty()) {
                captions.accept(scene.caption());
            }
            scene.action().run();
            played++;
        }
    }

    private void revise(@Nullable String likelihood) {
        fleet.send(new JudgementEvent(VESSEL, fleet.now(), ASSESSMENT, PASSING_VESSEL, likelihood));
    }

    private void report(Simulator.Channel channel, ConditionKind kind) {
        fleet.send(ConditionEvent.discrete(
                channel.vessel().id(), fleet.now(), channel.signal().id(), kind));
    }
}

package io.fleetrisk.cli.demo;

import io.fleetrisk.cli.Lifetime;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.stream.UnavailableException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A seeded fleet whose ships report in turn. The signals of one ship's turn share a time, as the columns of a log do. */
public final class Simulator {
    private static final Duration STEP = Duration.ofMillis(100);
    private static final Duration UNDER_WAY_FOR = Duration.ofHours(1);

    /** One signal on one vessel. */
    record Channel(SimulatedShip ship, Signal signal) {
        Vessel vessel() {
            return ship.vessel();
        }
    }

    /** What happens to the fleet besides its readings. */
    public interface Script {
        void play(Duration elapsed);
    }

    private final List<SimulatedShip> ships = new ArrayList<>();
    private final SplittableRandom random;
    private final InstantSource clock;
    private final Function<Event, CompletableFuture<Void>> link;
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
    private long sent;

    public Simulator(FleetModel model, long seed, InstantSource clock, Function<Event, CompletableFuture<Void>> link) {
        this.clock = clock;
        this.link = link;
        random = new SplittableRandom(seed);
        model.vessels().stream()
                .filter(vessel -> !model.signals(vessel).signals().isEmpty())
                .forEach(vessel -> ships.add(new SimulatedShip(vessel, model.signals(vessel), random)));
        if (ships.isEmpty()) {
            throw new InvalidInputException("no vessel in the model has a signal, so there is nothing to simulate");
        }
    }

    public List<SimulatedShip> ships() {
        return ships;
    }

    /** Those that can wear. */
    List<Channel> channels() {
        return ships.stream()
                .flatMap(ship -> ship.signals().stream()
                        .filter(signal -> !ship.isContext(signal))
                        .map(signal -> new Channel(ship, signal)))
                .toList();
    }

    public long sent() {
        return sent;
    }

    Instant now() {
        return clock.instant();
    }

    /** Reads every signal once, so that none starts as never heard from. What is running has done so for long enough to count. */
    public void start() {
        Instant now = now();
        for (SimulatedShip ship : ships) {
            readContext(ship, now.minus(UNDER_WAY_FOR));
            readRow(ship, now);
        }
    }

    public void readRow(SimulatedShip ship, Instant time) {
        ship.signals().forEach(signal -> send(ship.read(signal, time)));
    }

    private void readContext(SimulatedShip ship, Instant time) {
        ship.signals().stream().filter(ship::isContext).forEach(signal -> send(ship.read(signal, time)));
    }

    /** Sends readings at a rate, in events a second, and plays the script, until the lifetime ends. */
    public void run(double rate, Script script, Lifetime lifetime) throws InterruptedException {
        long start = System.nanoTime();
        long readings = 0;
        int next = 0;
        do {
            Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
            script.play(elapsed);
            for (;
                    readings < rate * elapsed.toMillis() / 1000 && !lifetime.isOver();
                    next = (next + 1) % ships.size()) {
                readRow(ships.get(next), now());
                readings += ships.get(next).signals().size();
            }
            requireDelivered();
        } while (lifetime.pause(STEP));
    }

    /** Sets a channel's degree, and sends enough readings to move its median. */
    void wear(Channel channel, double degree) {
        channel.ship().wear(channel.signal().id(), degree);
        Instant now = now();
        for (int back = channel.signal().samples() - 1; back >= 0; back--) {
            readContext(channel.ship(), now.minusMillis(back));
            send(channel.ship().read(channel.signal(), now.minusMillis(back)));
        }
    }

    /** Wears one channel at random, and repairs those that have been worn before. */
    void wearAnother(Predicate<Channel> allowed) {
        List<Channel> free = channels().stream().filter(allowed).toList();
        free.stream()
                .filter(channel -> channel.ship().wear(channel.signal().id()) > 0 && random.nextInt(4) == 0)
                .forEach(channel -> wear(channel, 0));
        if (!free.isEmpty()) {
            wear(free.get(random.nextInt(free.size())), random.nextInt(2, 11) / 10.0);
        }
    }

    void send(Event event) {
        sent++;
        Future<?> unused = link.apply(event).exceptionally(cause -> {
            fault.set(cause);
            return null;
        });
    }

    public void requireDelivered() {
        Throwable cause = fault.get();
        if (cause != null) {
            throw new UnavailableException("Kafka did not take the simulated events: " + cause.getMessage(), cause);
        }
    }
}

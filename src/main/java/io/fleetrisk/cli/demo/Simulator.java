package io.fleetrisk.cli.demo;

import io.fleetrisk.cli.Lifetime;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.stream.UnavailableException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A seeded fleet: every signal reads in turn, a little on the good side of normal unless it has been given wear. */
public final class Simulator {
    private static final Duration STEP = Duration.ofMillis(100);

    /** One signal on one vessel. */
    record Channel(Vessel vessel, Signal signal) {}

    private final List<Channel> channels = new ArrayList<>();
    private final Map<Channel, Double> wear = new HashMap<>();
    private final SplittableRandom random;
    private final Clock clock;
    private final Function<Event, CompletableFuture<Void>> link;
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
    private int next;
    private long sent;

    public Simulator(FleetModel model, long seed, Clock clock, Function<Event, CompletableFuture<Void>> link) {
        this.clock = clock;
        this.link = link;
        random = new SplittableRandom(seed);
        for (Vessel vessel : model.vessels()) {
            model.signals(vessel).signals().forEach(signal -> channels.add(new Channel(vessel, signal)));
        }
        if (channels.isEmpty()) {
            throw new InvalidInputException("no vessel in the model has a signal, so there is nothing to simulate");
        }
    }

    List<Channel> channels() {
        return channels;
    }

    public long sent() {
        return sent;
    }

    Instant now() {
        return clock.instant();
    }

    /** Reads every signal once, so that none starts as never heard from. */
    public void readAll() {
        channels.forEach(this::read);
    }

    /** Sends readings at a rate, in events a second, and plays the script, until the lifetime ends. */
    public void run(double rate, Script script, Lifetime lifetime) throws InterruptedException {
        long start = System.nanoTime();
        long readings = 0;
        do {
            Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
            script.play(elapsed);
            for (; readings < rate * elapsed.toMillis() / 1000 && !lifetime.isOver(); readings++) {
                read(channels.get(next));
                next = (next + 1) % channels.size();
            }
            requireDelivered();
        } while (lifetime.pause(STEP));
    }

    /** What happens to the fleet besides its readings. */
    public interface Script {
        void play(Duration elapsed);
    }

    /** Sets a channel's degree, from 0 (healthy) to 1 (at its alarm), and sends enough readings to move its median. */
    void wear(Channel channel, double degree) {
        wear.put(channel, degree);
        Instant now = clock.instant();
        for (int back = channel.signal().samples() - 1; back >= 0; back--) {
            read(channel, now.minusMillis(back));
        }
    }

    /** Wears one channel at random, and repairs those that have been worn before. */
    void wearAnother(Predicate<Channel> allowed) {
        List<Channel> free = channels.stream().filter(allowed).toList();
        free.stream()
                .filter(channel -> wear.getOrDefault(channel, 0.0) > 0 && random.nextInt(4) == 0)
                .forEach(channel -> wear(channel, 0));
        if (!free.isEmpty()) {
            wear(free.get(random.nextInt(free.size())), random.nextInt(2, 11) / 10.0);
        }
    }

    private void read(Channel channel) {
        read(channel, clock.instant());
    }

    private void read(Channel channel, Instant time) {
        Signal signal = channel.signal();
        double degree = wear.getOrDefault(channel, 0.0);
        if (!signal.takesReadings()) {
            send(ConditionEvent.discrete(
                    channel.vessel().id(),
                    time,
                    signal.id(),
                    degree >= 1 ? ConditionKind.ALARM : degree > 0 ? ConditionKind.WARNING : ConditionKind.CLEARED));
            return;
        }
        Signal.Limit limit = signal.limits().get(0);
        double value = between(limit, degree > 0 ? degree : -0.1 * random.nextDouble());
        send(ConditionEvent.reading(
                channel.vessel().id(),
                time,
                signal.id(),
                degree > 0 || (signal.isValid(value) && signal.degree(value) == 0 && value * limit.normal() > 0)
                        ? value
                        : limit.normal()));
    }

    private static double between(Signal.Limit limit, double degree) {
        return new BigDecimal(limit.normal() + degree * (limit.alarm() - limit.normal()), new MathContext(4))
                .doubleValue();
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

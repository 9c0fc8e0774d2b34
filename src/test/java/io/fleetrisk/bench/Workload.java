package io.fleetrisk.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.SignalLink;
import io.fleetrisk.risk.evidence.VesselEvidence;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;

/**
 * Seeded readings for every modelled signal of a fleet, a ship's row at a time with its columns in any order. All gates hold.
 *
 */
final class Workload {
    /** The chance that a signal moves to another degree. Medians swallow some of the moves; runs report what is left. */
    static final double USUAL = 0.065;
    /** Every signal climbs by 0.01 with each reading, and starts again at the top. */
    static final double WORST = 1;

    /** A degree that a reading has changed. */
    record Move(String ranking, String hazard, String signal, double degree) {}

    record Step(ConditionEvent event, List<Move> moves) {}

    private static final class Channel {
        final Vessel vessel;
        final Signal signal;
        int hundredths;

        Channel(Vessel vessel, Signal signal) {
            this.vessel = vessel;
            this.signal = signal;
        }
    }

    private final Admission admission;
    private final List<Channel> channels = new ArrayList<>();
    private final Map<String, VesselEvidence> evidence = new HashMap<>();
    private final Random random = new Random(7);
    private final double chance;
    private Vessel rowOf;
    private Instant rowTime;
    private long readings;
    private long counted;
    private long moved;

    Workload(FleetModel model, double chance) {
        this.chance = chance;
        admission = Admission.of(model);
        List<Vessel> vessels = new ArrayList<>(model.vessels());
        Collections.shuffle(vessels, random);
        for (Vessel vessel : vessels) {
            List<Channel> row = model.signals(vessel).signals().stream()
                    .filter(Signal::takesReadings)
                    .map(signal -> new Channel(vessel, signal))
                    .collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(row, random);
            channels.addAll(row);
        }
    }

    /** How many readings make one row of every ship. */
    int round() {
        return channels.size();
    }

    /** The share of readings that changed a rounded degree, not counting each signal's first. */
    double movedShare() {
        return moved / (double) counted;
    }

    ConditionEvent next(Instant sent) {
        Channel channel = channels.get((int) (readings % channels.size()));
        if (!channel.vessel.equals(rowOf) || readings % channels.size() == 0) {
            rowOf = channel.vessel;
            // The first rows are dated earlier, so that the gates have held for long enough by the second.
            rowTime = readings < channels.size() ? sent.minus(Duration.ofMinutes(15)) : sent;
        }
        readings++;
        if (chance == WORST) {
            channel.hundredths = channel.hundredths % 100 + 1;
        } else if (random.nextDouble() < chance) {
            channel.hundredths = random.nextInt(101);
        }
        Signal.Limit limit = channel.signal.context()
                ? BenchModel.RUNNING
                : channel.signal.limits().get(0);
        double degree = (channel.hundredths + random.nextDouble(0, 0.4)) / 100;
        return ConditionEvent.reading(
                channel.vessel.id(),
                rowTime.truncatedTo(ChronoUnit.MILLIS),
                channel.signal.id(),
                limit.normal() + Math.min(degree, 0.999) * (limit.alarm() - limit.normal()));
    }

    /** The next reading, run through the product's evidence to know which rounded degrees it changes. */
    Step step(Instant sent) {
        ConditionEvent event = next(sent);
        Instant time = event.time();
        VesselEvidence vessel = evidence.computeIfAbsent(event.vesselId(), id -> new VesselEvidence(rowOf, admission));
        vessel.observe(admission.admit(event, time));
        List<Move> moves = new ArrayList<>(0);
        for (SignalLink link : vessel.state(event.signal()).links()) {
            double before = link.degree();
            link.review(time.toEpochMilli());
            if (link.degree() != before) {
                moves.add(new Move(
                        Ranking.key(event.vesselId(), link.risk().assessment().id()),
                        link.hazard().id(),
                        event.signal(),
                        link.degree()));
            }
        }
        if (readings > channels.size()) {
            counted++;
            moved += moves.isEmpty() ? 0 : 1;
        }
        return new Step(event, moves);
    }

    /** Readings that are encoded beforehand, so that sending them is quick. */
    record Backlog(List<String> vessels, List<byte[]> values) {
        void send(Cluster cluster, boolean keyedByVessel) {
            String topic = cluster.topics().conditions().name();
            AtomicReference<Throwable> failed = new AtomicReference<>();
            try (Publisher publisher = new Publisher(cluster, Rig.PATIENCE)) {
                for (int i = 0; i < values.size(); i++) {
                    Future<?> unused = publisher
                            .send(topic, keyedByVessel ? vessels.get(i) : null, values.get(i))
                            .exceptionally(fault -> {
                                failed.set(fault);
                                return null;
                            });
                }
                publisher.flush();
            }
            assertThat(failed.get()).isNull();
        }
    }

    /** The next readings, with times that advance evenly over the span. */
    Backlog backlog(int count, Instant from, Duration span) {
        Topic<ConditionEvent> topic = Topics.DEFAULT.conditions();
        Backlog backlog = new Backlog(new ArrayList<>(count), new ArrayList<>(count));
        for (int i = 0; i < count; i++) {
            ConditionEvent event =
                    step(from.plusMillis(span.toMillis() * i / count)).event();
            backlog.vessels().add(event.vesselId());
            backlog.values().add(topic.encode(event));
        }
        return backlog;
    }
}

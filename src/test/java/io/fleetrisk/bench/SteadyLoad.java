package io.fleetrisk.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Gate;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.topology.Fleets;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Ships posting over HTTP to whichever instance answers, and a watchkeeper at work. Like real ones, they send a batch again until it is
 * acknowledged. Their machinery starts and stops, and their clocks run a minute a row, so that learned limits come into play.
 */
final class SteadyLoad {
    private static final Duration PAUSE = Duration.ofMillis(1_500);
    private static final Duration TIMEOUT = Duration.ofSeconds(6);

    /** The first rows follow each other at once, to fill the learned signals' slots. */
    private static final int FIRST_ROWS = 30;

    /** Within the life of the hourly windows. */
    private static final Duration HEAD_START = Duration.ofHours(36);

    private static final List<ConditionKind> UNGATED =
            List.of(ConditionKind.FAILURE, ConditionKind.REPAIRED, ConditionKind.REPAIRED);
    private static final List<ConditionKind> DISCRETE = List.of(
            ConditionKind.WARNING,
            ConditionKind.ALARM,
            ConditionKind.CLEARED,
            ConditionKind.CLEARED,
            ConditionKind.FAILURE,
            ConditionKind.REPAIRED,
            ConditionKind.REPAIRED);

    final Watchkeeper watchkeeper;
    private final FleetModel model;
    private final Supplier<List<String>> urls;
    private final Workload workload;
    private final Random random;
    private final Set<String> gates;
    private final Set<String> stopped = new HashSet<>();
    private final List<Event> acknowledged = new ArrayList<>();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final CompletableFuture<Void> running;

    SteadyLoad(FleetModel model, Supplier<List<String>> urls, long seed) {
        this.model = model;
        this.urls = urls;
        random = new Random(seed);
        workload = new Workload(model, 0.15);
        watchkeeper = new Watchkeeper(model, this::anyApi, random);
        gates = model.assessments().stream()
                .flatMap(Assessment::listings)
                .flatMap(signal -> signal.gates().stream())
                .map(Gate::signal)
                .collect(Collectors.toSet());
        running = CompletableFuture.runAsync(this::run, work -> {
            Thread thread = new Thread(work, "load");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Throws what has ended it, if anything has. */
    void requireRunning() {
        running.getNow(null);
    }

    /** Finishes the row in hand, and gives every event that got a 202. */
    List<Event> stop() {
        stopping.set(true);
        running.orTimeout(Rig.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        return acknowledged;
    }

    private void run() {
        Instant time = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(HEAD_START);
        for (int row = 0; !stopping.get() || row < FIRST_ROWS; row++) {
            if (time.isBefore(Instant.now())) {
                sendRow(time);
                time = time.plus(Duration.ofMinutes(1));
            }
            deliver("judgements", List.of(judgement()));
            watchkeeper.act();
            LockSupport.parkNanos(row < FIRST_ROWS ? 0 : PAUSE.toNanos());
        }
    }

    /** The context goes first. Whether a reading that overtook its gate waits long enough depends on the fault, and could not be checked. */
    private void sendRow(Instant time) {
        List<ConditionEvent> context = new ArrayList<>();
        List<ConditionEvent> rest = new ArrayList<>();
        for (int i = 0; i < workload.round(); i++) {
            ConditionEvent reading = workload.next(time);
            Signal signal = model.signals(model.vessel(reading.vesselId())).find(reading.signal());
            if (signal.context()) {
                context.add(startedOrStopped(reading));
            } else {
                rest.add(reading);
                extra(reading, signal).ifPresent(rest::add);
            }
        }
        deliver("conditions", context);
        deliver("conditions", rest);
    }

    private ConditionEvent startedOrStopped(ConditionEvent reading) {
        String key = reading.vesselId() + " " + reading.signal();
        if (stopped.contains(key) && random.nextInt(3) == 0) {
            stopped.remove(key);
        } else if (gates.contains(reading.signal()) && random.nextInt(60) == 0) {
            stopped.add(key);
        }
        return stopped.contains(key)
                ? ConditionEvent.reading(reading.vesselId(), reading.time(), reading.signal(), 0)
                : reading;
    }

    /** Some readings come again days late, and some with a discrete event, late or not. None is near the edge of a window's life. */
    private Optional<ConditionEvent> extra(ConditionEvent reading, Signal signal) {
        Instant late =
                reading.time().minus(Duration.ofDays(random.nextInt(3, 25))).plusMillis(random.nextInt(60_000));
        List<ConditionKind> kinds = signal.gates().isEmpty() ? DISCRETE : UNGATED;
        return Optional.ofNullable(
                switch (random.nextInt(100)) {
                    case 0, 1, 2, 3, 4 ->
                        ConditionEvent.reading(reading.vesselId(), late, reading.signal(), reading.value());
                    case 5, 6 ->
                        ConditionEvent.discrete(
                                reading.vesselId(),
                                random.nextInt(5) == 0 ? late : reading.time(),
                                reading.signal(),
                                kinds.get(random.nextInt(kinds.size())));
                    default -> null;
                });
    }

    private JudgementEvent judgement() {
        List<Vessel> carriers = model.vessels().stream()
                .filter(vessel -> vessel.assessments().contains(Fleets.LNG))
                .toList();
        return new JudgementEvent(
                carriers.get(random.nextInt(carriers.size())).id(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                Fleets.LNG,
                new Cell.Rating("panel", "S" + random.nextInt(1, 19), "P"),
                random.nextInt(4) == 0 ? null : String.valueOf(random.nextInt(1, 9)));
    }

    private String anyApi() {
        List<String> instances = urls.get();
        return instances.get(ThreadLocalRandom.current().nextInt(instances.size())) + "/api/v1/";
    }

    private void deliver(String route, List<? extends Event> batch) {
        String body = batch.stream()
                .map(event -> new String(EventJson.write(event), UTF_8))
                .collect(Collectors.joining("\n"));
        await().atMost(Rig.PATIENCE.multipliedBy(3))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptionsInstanceOf(CompletionException.class)
                .until(() -> {
                    HttpResponse<String> response = Web.post(anyApi() + route, body, TIMEOUT);
                    assertThat(response.statusCode()).as(response.body()).isIn(202, 503);
                    return response.statusCode() == 202
                            && EventJson.parse(response.body().getBytes(UTF_8))
                                            .get("accepted")
                                            .asInt()
                                    == batch.size();
                });
        acknowledged.addAll(batch);
    }
}

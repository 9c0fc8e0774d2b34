package io.fleetrisk.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.topology.Fleets;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ships posting over HTTP to whichever instance answers. Like real ones, they send a batch again until it is acknowledged. */
final class SteadyLoad {
    private static final int BATCH = 100;
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Duration TIMEOUT = Duration.ofSeconds(6);

    private final FleetModel model;
    private final Supplier<List<String>> urls;
    private final Workload workload;
    private final Random random = new Random(3);
    private final List<Event> acknowledged = new ArrayList<>();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final CompletableFuture<Void> running;

    SteadyLoad(FleetModel model, Supplier<List<String>> urls) {
        this.model = model;
        this.urls = urls;
        // The brute force knows no gates. With none sent, each gated reading that rises is held through the faults.
        workload = new Workload(model, 0.3, signal -> !signal.context());
        running = CompletableFuture.runAsync(this::run, work -> {
            Thread thread = new Thread(work, "load");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** Finishes the batch in hand, and gives every event that got a 202. */
    List<Event> stop() {
        stopping.set(true);
        running.orTimeout(Rig.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        return acknowledged;
    }

    private void run() {
        while (!stopping.get()) {
            deliver(
                    "conditions",
                    Stream.<Event>generate(this::condition).limit(BATCH).toList());
            deliver("judgements", List.of(judgement()));
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    /** One in ten is days late, and one in twenty is discrete. None is near the edge of a window's life. */
    private ConditionEvent condition() {
        Instant time = Instant.now().minus(Duration.ofDays(random.nextInt(10) == 0 ? random.nextInt(3, 25) : 0));
        ConditionEvent reading = workload.next(time).event();
        List<ConditionKind> discrete = List.of(
                ConditionKind.WARNING,
                ConditionKind.ALARM,
                ConditionKind.CLEARED,
                ConditionKind.FAILURE,
                ConditionKind.REPAIRED);
        return random.nextInt(20) > 0
                ? reading
                : ConditionEvent.discrete(
                        reading.vesselId(),
                        reading.time(),
                        reading.signal(),
                        discrete.get(random.nextInt(discrete.size())));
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

    private void deliver(String route, List<? extends Event> batch) {
        String body = batch.stream()
                .map(event -> new String(EventJson.write(event), UTF_8))
                .collect(Collectors.joining("\n"));
        await().atMost(Rig.PATIENCE.multipliedBy(3))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .ignoreExceptionsInstanceOf(CompletionException.class)
                .until(() -> {
                    List<String> instances = urls.get();
                    HttpResponse<String> response = Web.post(
                            instances.get(random.nextInt(instances.size())) + "/api/v1/" + route, body, TIMEOUT);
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

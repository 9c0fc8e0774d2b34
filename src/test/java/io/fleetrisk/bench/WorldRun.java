package io.fleetrisk.bench;

import static io.fleetrisk.bench.Rig.round;
import static io.fleetrisk.bench.Rig.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fleetrisk.cli.JarProcess;
import io.fleetrisk.cli.Web;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Signal;
import io.fleetrisk.server.Browser;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** The world's merchant fleet on one monitor in a 4 GiB heap: a backlog that fills its memory, live traffic while people look, a restart. */
public final class WorldRun {
    private static final int VESSELS = Integer.getInteger("vessels", 109_000);
    private static final List<String> JVM = List.of("-Xmx4g");
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    /** Gates, frozen checks and learned signals remember 32 readings or slots. A median needs only the last few rows. */
    private static final int ROWS = 34;

    private static final int WHOLE_ROWS = 4;

    /** Every signal reports this often in the live part. */
    private static final Duration INTERVAL = Duration.ofMinutes(5);

    private static final int ASKED = 5;
    private static final List<String> ROUTES = List.of(
            "/api/v1/vessels/ship-7/rankings/tanker-systems",
            "/api/v1/fleet/priorities/engine-room-fire",
            "/api/v1/fleet/worklist?limit=12",
            "/api/v1/alerts?state=unseen&limit=50",
            "/api/v1/fleet/worklist?limit=12&search=ship-777+filter",
            "/api/v1/vessels?limit=500",
            "/metrics");

    private final Map<String, Object> result = new LinkedHashMap<>();
    private final Rig rig;
    private final Path config;
    private final FleetModel model;
    private final Cluster cluster;
    private final Workload workload;

    private WorldRun(Rig rig) throws IOException {
        this.rig = rig;
        config = rig.writeModel(VESSELS);
        model = ModelFiles.read(config);
        cluster = rig.cluster("world");
        workload = new Workload(model, Workload.USUAL);
    }

    public static void main(String[] args) throws Exception {
        try (Rig rig = new Rig()) {
            WorldRun run = new WorldRun(rig);
            run.run();
            say(Json.text(run.result));
        }
    }

    private void note(String name, Object value) {
        result.put(name, value);
        say(name + ": " + value);
    }

    private void run() throws Exception {
        note("signals", workload.round());
        try (JarProcess monitor = start("firstStartSeconds")) {
            backlog(monitor);
            live(monitor);
            note("peakResidentMiB", Footprint.peakResidentMiB(monitor));
            note("liveHeapMiB", Footprint.liveHeapMiB(rig, monitor));
            assertThat(monitor.stop()).as(monitor.output()).isZero();
            assertThat(monitor.output()).doesNotContain(" ERROR ");
        }
        note("stateMiB", Footprint.stateMiB(rig, cluster, "world"));
        start("restartSeconds").close();
    }

    private JarProcess start(String figure) {
        long start = System.nanoTime();
        JarProcess monitor = rig.monitor(cluster, config, "world", 0, JVM).awaitOutput("Ready.", PATIENCE);
        note(figure, Math.round(secondsSince(start)));
        return monitor;
    }

    private void backlog(JarProcess monitor) throws Exception {
        Set<String> remembering = model.assessments().stream()
                .flatMap(Assessment::listings)
                .filter(signal -> signal.context() || signal.learn() != null || signal.frozenAfter() != null)
                .map(Signal::id)
                .collect(Collectors.toSet());
        Duration cpu = Footprint.cpu(monitor);
        long start = System.nanoTime();
        Instant from = Instant.now().minus(Duration.ofMinutes(ROWS));
        long sent = 0;
        try (Publisher publisher = new Publisher(cluster, Rig.PATIENCE)) {
            for (int row = 0; row < ROWS; row++) {
                Instant time = from.plus(Duration.ofMinutes(row));
                for (int i = 0; i < workload.round(); i++) {
                    ConditionEvent event = workload.next(time);
                    if (row >= ROWS - WHOLE_ROWS || remembering.contains(event.signal())) {
                        Future<?> unused = publisher.send(event);
                        sent++;
                    }
                }
            }
            publisher.flush();
        }
        Rig.awaitCommitted(cluster, cluster.topics().conditions().name(), PATIENCE);
        note("backlogEvents", sent);
        note("backlogEventsPerSecond", Math.round(sent / secondsSince(start)));
        note("backlogCpuMicrosPerEvent", round(Footprint.cpu(monitor).minus(cpu).toNanos() / 1e3 / sent));
        AtomicLong ranked = new AtomicLong(Footprint.metric(monitor, "fleetrisk_ranking_latency_seconds_count"));
        await().atMost(PATIENCE).pollInterval(Duration.ofSeconds(5)).until(() -> {
            long count = Footprint.metric(monitor, "fleetrisk_ranking_latency_seconds_count");
            return ranked.getAndSet(count) == count;
        });
        note("backlogAndRankingsSeconds", Math.round(secondsSince(start)));
    }

    private void live(JarProcess monitor) throws Exception {
        long rate = workload.round() / INTERVAL.toSeconds();
        note("liveEventsPerSecond", rate);
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> sender = CompletableFuture.runAsync(() -> {
            try (Publisher publisher = new Publisher(cluster, Rig.PATIENCE)) {
                long start = System.nanoTime();
                for (long sent = 0; !done.get(); sent++) {
                    while (sent > rate * secondsSince(start)) {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
                    }
                    Future<?> unused = publisher.send(workload.next(Instant.now()));
                }
            }
        });
        try {
            for (String route : ROUTES) {
                note(route, ask(monitor.url() + route));
            }
            look(monitor.url());
            note("inputAgeSeconds", Footprint.metric(monitor, "fleetrisk_input_age_seconds"));
            note(
                    "worklistItems",
                    EventJson.parse(Web.get(monitor.url() + "/api/v1/fleet/worklist?limit=0")
                                    .body()
                                    .getBytes(StandardCharsets.UTF_8))
                            .get("total"));
            assertThat(Web.get(monitor.url() + "/health/ready").statusCode()).isEqualTo(200);
        } finally {
            done.set(true);
        }
        sender.join();
    }

    private static String ask(String url) throws IOException, InterruptedException {
        HttpClient client = HttpClient.newHttpClient();
        double[] seconds = new double[ASKED];
        long bytes = 0;
        for (int i = 0; i < ASKED; i++) {
            long start = System.nanoTime();
            HttpResponse<InputStream> answer = client.send(
                    HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream body = answer.body()) {
                bytes = body.transferTo(OutputStream.nullOutputStream());
            }
            assertThat(answer.statusCode()).as(url).isEqualTo(200);
            seconds[i] = secondsSince(start);
        }
        Arrays.sort(seconds);
        return "%.0f ms, at most %.0f; %,d bytes".formatted(1e3 * seconds[ASKED / 2], 1e3 * seconds[ASKED - 1], bytes);
    }

    /** The console must load, show each page, and still be live after half a minute. */
    private void look(String url) throws InterruptedException {
        try (Browser browser = Browser.startOrSkip()) {
            long start = System.nanoTime();
            browser.open(url);
            browser.find("ol.worklist li");
            browser.find(".heat tbody tr");
            note("consoleSeconds", round(secondsSince(start)));
            browser.script(
                    "window.lost = false; new MutationObserver(() => window.lost ||= document.body.dataset.connection"
                            + " !== 'live').observe(document.body, {attributes: true})");
            Thread.sleep(30_000);
            browser.screenshot("world");
            start = System.nanoTime();
            browser.click("#nav a[href='#/alerts']");
            browser.find("#alerts tbody tr");
            note("alertsPageSeconds", round(secondsSince(start)));
            start = System.nanoTime();
            browser.script("location.hash = '#/vessel/ship-" + (VESSELS - 1) + "'");
            browser.find("#page h1");
            browser.find("#page tbody tr");
            note("vesselPageSeconds", round(secondsSince(start)));
            assertThat(browser.script("return window.lost"))
                    .as("the console was not live throughout")
                    .isEqualTo(false);
        }
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}

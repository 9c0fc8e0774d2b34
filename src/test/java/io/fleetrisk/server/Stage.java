package io.fleetrisk.server;

import static io.fleetrisk.server.Outputs.LNG;
import static io.fleetrisk.server.Outputs.NOW;

import io.fleetrisk.model.Acknowledgement;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Vessel;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.Timing;
import io.fleetrisk.risk.alerts.Alert;
import io.fleetrisk.risk.fleet.FleetWindow;
import io.fleetrisk.risk.fleet.WindowSize;
import io.fleetrisk.risk.fleet.Worklist;
import io.fleetrisk.risk.watch.HistoryHour;
import io.fleetrisk.risk.watch.LogEntry;
import io.fleetrisk.risk.watch.Shelf;
import io.fleetrisk.risk.watch.WatchOrder;
import io.fleetrisk.server.archive.Archives;
import io.fleetrisk.server.archive.History;
import io.fleetrisk.server.archive.Logbook;
import io.fleetrisk.server.views.FleetViews;
import io.fleetrisk.server.views.Readiness;
import io.fleetrisk.stream.Health;
import io.fleetrisk.stream.Topic;
import io.fleetrisk.stream.Topics;
import io.fleetrisk.stream.Trouble;
import io.javalin.http.Handler;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** The real HTTP server with no Kafka behind it: a test fills the views and sets the time. */
final class Stage implements AutoCloseable {
    private static final Topic<Ranking> RANKINGS = Topics.DEFAULT.rankings();

    final FleetViews views;
    final Client client;
    final Api api;
    final List<Acknowledgement> acknowledged = new CopyOnWriteArrayList<>();
    final List<WatchOrder> orders = new CopyOnWriteArrayList<>();
    final Path archive = Path.of("target", "archives", UUID.randomUUID().toString());
    final Logbook logbook;
    final History history;
    volatile Readiness.Feed feed = Readiness.Feed.CAUGHT_UP;
    volatile boolean processing = true;
    volatile List<Trouble> troubles = List.of();
    volatile Instant now = NOW;
    private final WebServer web;

    Stage(FleetModel model, Path tokensFile) {
        Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
        ApiServer.Port port = ApiServer.bind("127.0.0.1", 0, tokensFile, 0);
        Handler accept = ctx -> ctx.status(202);
        views = new FleetViews(Admission.of(model), RANKINGS::decode, clock);
        views.worklistPublished(new Worklist(0, List.of()));
        logbook = new Logbook(Topics.DEFAULT, archive, Timing.DEFAULT.retention(), clock);
        history = new History(Topics.DEFAULT, archive, Timing.DEFAULT.retention(), clock);
        api = new Api(
                port.access(),
                views,
                new Readiness(
                        views::complete,
                        () -> feed,
                        new Health() {
                            @Override
                            public boolean isProcessing() {
                                return processing;
                            }

                            @Override
                            public List<Trouble> troubles() {
                                return troubles;
                            }
                        },
                        clock),
                new Api.Inputs(accept, accept, acknowledged::addAll, this::obey),
                new Api.Archives(logbook, history),
                new PrometheusMeterRegistry(PrometheusConfig.DEFAULT),
                clock);
        web = new WebServer(port, api.routes());
        client = new Client(port.number());
    }

    static Stage empty() {
        return new Stage(Outputs.MODEL, null);
    }

    /** Alpha has never reported and bravo's filter is clogged. Each has an open alert and a rejection. */
    static Stage loaded(Path tokensFile) {
        Stage stage = new Stage(Outputs.MODEL, tokensFile);
        stage.put(Outputs.ranking(LNG, "alpha"));
        stage.put(Outputs.ranking(LNG, "bravo", 0.8));
        stage.views.putPriorities(LNG.id(), Outputs.priorities(2));
        stage.put(Outputs.window(WindowSize.HOUR, Instant.parse("2026-12-18T10:00:00Z"), 2));
        for (String vessel : List.of("alpha", "bravo")) {
            stage.put(Outputs.alert(vessel + "~1", Alert.State.OPEN, NOW));
            stage.views.rejections().add(Outputs.rejection(vessel, NOW, vessel + "'s input"));
            stage.views
                    .shelves()
                    .put(
                            vessel + "~s",
                            new Shelf(
                                    vessel + "~s",
                                    vessel,
                                    LNG.id(),
                                    "S1",
                                    NOW,
                                    NOW.plusSeconds(60),
                                    "overhaul",
                                    "watch"));
            stage.put(LogEntry.of(
                    NOW,
                    LogEntry.Kind.NOTE,
                    new LogEntry.About(vessel, LNG.id(), "S17", null, vessel + "~1"),
                    "watch",
                    "called " + vessel));
            stage.put(new HistoryHour(
                    vessel, LNG.id(), Instant.parse("2026-12-18T09:00:00Z"), Map.of("S17", 0.5), Map.of()));
        }
        return stage;
    }

    /** The vessels v0, v1 and so on, all at rest. */
    static Stage fleetOf(int size) {
        List<Vessel> vessels = IntStream.range(0, size)
                .mapToObj(n -> new Vessel("v" + n, "Étoile " + n, List.of(LNG.id()), "", null, null))
                .toList();
        byte[] quiet = RANKINGS.encode(Outputs.ranking(LNG, "any", 0.2));
        Stage stage = new Stage(FleetModel.of(List.of(LNG), vessels), null);
        vessels.forEach(vessel -> stage.views.rankings().put(Ranking.key(vessel.id(), LNG.id()), quiet));
        stage.views.putPriorities(LNG.id(), Outputs.priorities(size));
        return stage;
    }

    void put(Ranking ranking) {
        views.rankings().put(ranking.key(), RANKINGS.encode(ranking));
    }

    private void obey(WatchOrder order) {
        orders.add(order);
        if (order instanceof WatchOrder.Shelve shelve) {
            views.shelves().put(shelve.shelf().id(), shelve.shelf());
        } else if (order instanceof WatchOrder.Unshelve end) {
            views.shelves().put(end.shelfId(), null);
        }
    }

    void put(LogEntry... entries) {
        Archives.load(
                logbook,
                Stream.of(entries).map(Topics.DEFAULT.logbook()::encode).toList());
    }

    void put(HistoryHour hour) {
        Archives.load(history, List.of(Topics.DEFAULT.history().encode(hour)));
    }

    void put(Alert alert) {
        views.alerts().put(alert.id(), alert);
    }

    void put(FleetWindow window) {
        views.windows().put(window.key(), window);
    }

    /** A route's path with values for its parameters. */
    static String example(String path, String vesselId) {
        return path.replace("alerts/{id}", "alerts/" + vesselId + "~1")
                .replace("/history", "/history?assessment={assessment}&hazard=S17")
                .replace("{id}", vesselId)
                .replace("{assessment}", LNG.id())
                .replace("{file}", "main.js");
    }

    @Override
    public void close() {
        api.close();
        web.close();
        logbook.close();
        history.close();
        try {
            Utils.delete(archive.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

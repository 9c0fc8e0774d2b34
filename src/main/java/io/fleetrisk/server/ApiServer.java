package io.fleetrisk.server;

import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.server.access.AccessCheck;
import io.fleetrisk.server.access.LoopbackCheck;
import io.fleetrisk.server.access.TokenCheck;
import io.fleetrisk.server.archive.ArchiveFeed;
import io.fleetrisk.server.archive.History;
import io.fleetrisk.server.archive.Logbook;
import io.fleetrisk.server.ingest.IngestRoutes;
import io.fleetrisk.server.notification.Alertmanager;
import io.fleetrisk.server.notification.Notices;
import io.fleetrisk.server.notification.Notifier;
import io.fleetrisk.server.views.FleetViews;
import io.fleetrisk.server.views.Readiness;
import io.fleetrisk.server.views.ViewFeed;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Health;
import io.fleetrisk.stream.Publisher;
import io.fleetrisk.stream.UnavailableException;
import io.fleetrisk.topology.PipelineMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The HTTP side of a monitor. It answers for the whole fleet from the output topics, whichever partitions its stream has. */
public final class ApiServer implements AutoCloseable {
    /** How long a POST waits for Kafka before it answers 503. */
    private static final Duration KAFKA_PATIENCE = Duration.ofSeconds(4);

    private static final int BACKLOG = 512;
    private static final int HIGHEST_PORT = 65_535;

    /** A bound port with its rule of access. It is taken first, so that a fault in either shows before the slow start. */
    public static final class Port implements AutoCloseable {
        private final ServerSocketChannel socket;
        private final AccessCheck access;

        private Port(ServerSocketChannel socket, AccessCheck access) {
            this.socket = socket;
            this.access = access;
        }

        public int number() {
            return socket.socket().getLocalPort();
        }

        ServerSocketChannel socket() {
            return socket;
        }

        AccessCheck access() {
            return access;
        }

        @Override
        public void close() {
            try {
                socket.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final Readiness readiness;
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private ApiServer(
            Port port,
            Admission admission,
            Cluster cluster,
            PrometheusMeterRegistry registry,
            Clock clock,
            Health health,
            ReadOptions readOptions,
            WatchSettings watch) {
        Api.Archives archives = new Api.Archives(
                new Logbook(cluster.topics(), watch.directory(), watch.retention(), clock),
                new History(cluster.topics(), watch.directory(), watch.retention(), clock));
        closers.push(archives.logbook()::close);
        closers.push(archives.history()::close);
        closers.push(ArchiveFeed.start(cluster, cluster.topics().logbook(), archives.logbook())::close);
        closers.push(ArchiveFeed.start(cluster, cluster.topics().history(), archives.history())::close);
        Publisher publisher = new Publisher(cluster, KAFKA_PATIENCE);
        closers.push(publisher::close);
        FleetViews views = new FleetViews(admission, cluster.topics().rankings()::decode, clock);
        ViewFeed feed = ViewFeed.start(cluster, views);
        closers.push(feed::close);
        readiness = new Readiness(views::complete, feed::state, health, clock);
        Notices notices = new Notices(views, cluster.topics().prefix(), watch.consoleUrl());
        for (Alertmanager alertmanager : watch.alertmanagers()) {
            Notifier notifier = new Notifier(alertmanager, notices, readiness::status, clock);
            readiness.alsoReport(notifier::trouble);
            notifier.start();
            closers.push(notifier::close);
        }
        IngestRoutes ingest = new IngestRoutes(
                admission.model(),
                publisher,
                cluster.topics(),
                clock,
                readOptions,
                cause -> PipelineMetrics.rejections(registry, cause).increment());
        Api.Inputs inputs = new Api.Inputs(
                ingest::conditions,
                ingest::judgements,
                all -> confirm(all, publisher::send, "acknowledgement"),
                order -> confirm(List.of(order), publisher::order, "request"));
        Api api = new Api(port.access(), views, readiness, inputs, archives, registry, clock);
        closers.push(new WebServer(port, api.routes())::close);
        closers.push(api::close);
    }

    /**
     * Takes a port, or with 0 any free one.
     *
     * @param tokensFile absent to run without tokens, which only loopback may
     * @param requestsPerSecond for each token; 0 for no limit
     * @throws InvalidInputException if the tokens are needed and absent, or their file has a fault
     * @throws UnavailableException if the port is taken
     */
    public static Port bind(String host, int port, @Nullable Path tokensFile, int requestsPerSecond) {
        InetAddress address = resolve(host);
        if (port < 0 || port > HIGHEST_PORT) {
            throw new InvalidInputException("the HTTP port must be from 0 to " + HIGHEST_PORT + ", not " + port);
        }
        if (tokensFile == null && !address.isLoopbackAddress()) {
            throw new InvalidInputException("listening on " + host + " would open the monitor to other machines,"
                    + " which needs tokens; make them with 'fleetrisk token', or listen on 127.0.0.1");
        }
        AccessCheck access = tokensFile == null
                ? new LoopbackCheck(host)
                : new TokenCheck(tokensFile, requestsPerSecond, Clock.systemUTC());
        try {
            return listen(new Port(ServerSocketChannel.open(), access), new InetSocketAddress(address, port));
        } catch (IOException e) {
            throw new UnavailableException(
                    "cannot listen on " + host + ":" + port + " (" + e.getMessage()
                            + "); stop what uses that port, or choose another with --http-port",
                    e);
        }
    }

    private static Port listen(Port port, InetSocketAddress address) throws IOException {
        try {
            port.socket().bind(address, BACKLOG);
            return port;
        } catch (IOException e) {
            port.close();
            throw e;
        }
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new InvalidInputException("the HTTP host " + Names.quote(host) + " does not resolve", e);
        }
    }

    /** Starts to answer at once. Routes that read the fleet answer 503 until it is loaded. */
    public static ApiServer start(
            Port port,
            Admission admission,
            Cluster cluster,
            PrometheusMeterRegistry registry,
            Clock clock,
            Health health,
            ReadOptions readOptions,
            WatchSettings watch) {
        return new ApiServer(port, admission, cluster, registry, clock, health, readOptions, watch);
    }

    /** What {@code /health/ready} says. */
    public boolean ready() {
        return readiness.status().ready();
    }

    private static <T> void confirm(List<T> inputs, Function<T, CompletableFuture<Void>> send, String what) {
        try {
            List<CompletableFuture<Void>> sent = new ArrayList<>();
            for (T input : inputs) {
                CompletableFuture<Void> one = send.apply(input);
                // With no broker each send blocks for the whole patience, so the first failure ends the request.
                one.getNow(null);
                sent.add(one);
            }
            sent.forEach(CompletableFuture::join);
        } catch (CompletionException e) {
            throw new UnavailableException("Kafka did not confirm the " + what + "; send it again", e);
        }
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}

package io.fleetrisk.cli;

import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.server.ApiServer;
import io.fleetrisk.server.WatchSettings;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.EmbeddedBroker;
import io.fleetrisk.stream.Installation;
import io.fleetrisk.stream.OutputFormat;
import io.fleetrisk.stream.OutputSchemas;
import io.fleetrisk.stream.TopicGuard;
import io.fleetrisk.stream.registry.SchemaRegistry;
import io.fleetrisk.topology.Backlog;
import io.fleetrisk.topology.Pipeline;
import io.fleetrisk.topology.PipelineMetrics;
import io.fleetrisk.topology.RiskTopology;
import io.fleetrisk.topology.running.KafkaMetrics;
import io.fleetrisk.topology.running.Monitor;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A whole monitor: the stream, the HTTP server and, unless brokers are given, the embedded broker. */
final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration BROKER_PATIENCE = Duration.ofSeconds(15);

    private final Deque<Runnable> closers;
    private final Cluster cluster;
    private final Monitor monitor;
    private final ApiServer server;
    private final String url;

    /** Takes what can fail quickly first, and gives everything back if a step fails. */
    private Service(Settings settings, FleetModel model, Deque<Runnable> closers) {
        this.closers = closers;
        Admission admission = Admission.of(model);
        ReadOptions readOptions = ReadOptions.of(settings.configDir(), settings.goodQuality());
        ApiServer.Port port = ApiServer.bind(
                settings.httpHost(),
                settings.httpPort(),
                settings.tokensFile().orElse(null),
                settings.requestsPerSecond());
        closers.push(port::close);
        String host = settings.httpHost();
        url = "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port.number();
        SchemaRegistry schemas = settings.schemaRegistry();
        if (schemas != null) {
            closers.push(schemas::close);
        } else if (settings.cluster().topics().format() == OutputFormat.REGISTRY) {
            throw new InvalidInputException("outputFormat: registry needs the setting schemaRegistryUrl");
        }
        Cluster kafka;
        if (settings.isGiven(Setting.BOOTSTRAP_SERVERS)) {
            kafka = settings.cluster();
        } else {
            EmbeddedBroker broker = BrokerCommand.start(settings);
            closers.push(broker::close);
            kafka = settings.cluster(broker.bootstrapServers());
        }
        kafka.requireReachable(BROKER_PATIENCE);
        Installation found = settings.layout().create(kafka, settings.timing());
        TopicGuard topics = TopicGuard.check(kafka);
        cluster = schemas == null || kafka.topics().format() != OutputFormat.REGISTRY
                ? kafka
                : new Cluster(
                        kafka.bootstrapServers(),
                        kafka.settings(),
                        OutputSchemas.register(kafka.topics(), schemas, topics.manifest()));
        Installation installation = topics.pinned(found);
        if (installation.partitions() != settings.layout().partitions()) {
            LOG.info(
                    "Using the {} partitions that the topics first had, not {}",
                    installation.partitions(),
                    settings.layout().partitions());
        }
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        closers.push(registry::close);
        Pipeline pipeline = new Pipeline(
                admission,
                cluster.topics(),
                settings.timing(),
                installation,
                new PipelineMetrics(registry),
                new Backlog(),
                schemas);
        Path state = settings.dataDir().resolve("state").resolve(installation.id());
        monitor = Monitor.start(
                RiskTopology.of(pipeline, Clock.systemUTC()), pipeline, cluster, topics, state, settings.threads());
        closers.push(monitor::close);
        new KafkaMetrics(monitor::metrics).bindTo(registry);
        server = ApiServer.start(
                port,
                admission,
                cluster,
                registry,
                Clock.systemUTC(),
                monitor,
                readOptions,
                new WatchSettings(
                        state.resolve("archive"),
                        settings.timing().retention(),
                        settings.alertmanagers(),
                        settings.consoleUrl().orElse(url)));
        closers.push(server::close);
    }

    static Service start(Settings settings, FleetModel model) {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            return new Service(settings, model, closers);
        } catch (RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    Cluster cluster() {
        return cluster;
    }

    String url() {
        return url;
    }

    /** Waits until it is ready, and says where it is. A fatal error in the stream, now or later, ends the lifetime. */
    boolean awaitReady(Lifetime lifetime, PrintWriter err) throws InterruptedException {
        Future<?> unused = monitor.failure().thenRun(lifetime::end);
        while (!server.ready()) {
            if (!lifetime.pause(Duration.ofMillis(50))) {
                return false;
            }
        }
        err.println("Ready. Console and API: " + url + "  Kafka: " + cluster);
        return true;
    }

    /** Throws if the stream stopped by itself, so that the process ends with a failure. */
    void requireHealthy() {
        if (monitor.failure().isDone()) {
            throw monitor.failure().join();
        }
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}

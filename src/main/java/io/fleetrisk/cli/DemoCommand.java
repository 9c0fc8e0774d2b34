package io.fleetrisk.cli;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.cli.demo.SeaTrial;
import io.fleetrisk.cli.demo.Simulator;
import io.fleetrisk.cli.demo.Story;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.formats.model.Starter;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.Publisher;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Runs an embedded broker, the monitor and a simulated fleet, and prints what changes and why.",
        modelTransformer = Setting.MonitorFlags.class)
final class DemoCommand implements Callable<Integer> {
    private static final double READINGS_PER_SECOND = 50;
    private static final Duration WARM_UP = Duration.ofSeconds(10);

    @Spec
    CommandSpec spec;

    @Mixin
    ServiceOptions options;

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this much of the story, such as 30s.")
    @Nullable
    Duration duration;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same values (default: 1).")
    long seed = 1;

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        Lifetime.run(lifetime -> {
            Settings settings = settings();
            FleetModel model = ModelFiles.read(settings.configDir(), err::println);
            err.println("Starting Kafka and the monitor for " + model.vessels().size() + " simulated vessels; data in "
                    + settings.dataDir() + ". Ctrl-C stops it.");
            try (Service service = Service.start(settings, model)) {
                if (service.awaitReady(lifetime, err)) {
                    play(service.cluster(), model, lifetime);
                }
                service.requireHealthy();
                err.println("Stopping ...");
            }
        });
        return 0;
    }

    /**
     * Made-up events must not reach a real fleet, so the demo has a data directory of its own, takes brokers only from a flag,
     * and uses the starter model unless told otherwise. It takes other ports if its usual ones are busy.
     */
    private Settings settings() {
        Map<Setting, String> flags = ServiceOptions.flags(spec);
        flags.putIfAbsent(Setting.DATA_DIR, Path.of("data", "demo").toString());
        Path config = options.config == null ? Path.of(flags.get(Setting.DATA_DIR), "config") : options.config;
        // The copy stays between runs, so that a reader can edit it and restart.
        if (options.config == null && !Files.exists(config)) {
            try {
                Starter.writeTo(config);
                SeaTrial.learn(config, seed, Clock.systemUTC().instant());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        for (Setting port : List.of(Setting.HTTP_PORT, Setting.KAFKA_PORT)) {
            if (!flags.containsKey(port)) {
                String named = System.getenv(port.variable());
                flags.put(port, named != null ? named : freeOr0(Integer.parseInt(requireNonNull(port.fallback()))));
            }
        }
        Settings settings = Settings.read(config, Map.of(), flags, options.kafka);
        if (settings.isGiven(Setting.BOOTSTRAP_SERVERS) && !flags.containsKey(Setting.BOOTSTRAP_SERVERS)) {
            throw new InvalidInputException(
                    "the settings name brokers; to send the demo's made-up events there, give --bootstrap-servers as well");
        }
        return settings;
    }

    private static String freeOr0(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return String.valueOf(socket.getLocalPort());
        } catch (IOException busy) {
            return "0";
        }
    }

    private void play(Cluster cluster, FleetModel model, Lifetime lifetime) throws InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        Narrator narrator = new Narrator(out, Clock.systemUTC());
        try (OutputFeed feed = new OutputFeed(cluster, OutputFeed.Filter.NONE, out::println);
                Publisher publisher = new Publisher(cluster, SimulateCommand.PATIENCE)) {
            Collection<OutputFeed.Change> state = feed.presentState(lifetime);
            narrator.introduce(state, null);
            String featured = Ranking.key(Story.VESSEL, Story.ASSESSMENT);
            state.stream()
                    .filter(change -> change.key().equals(featured))
                    .forEach(change -> narrator.show((Ranking) requireNonNull(change.value())));
            Simulator fleet = new Simulator(model, seed, Clock.systemUTC(), publisher::send);
            Simulator.Script story =
                    Story.of(fleet, caption -> out.println(System.lineSeparator() + "== " + Names.printable(caption)));
            warmUp(fleet, feed, narrator, lifetime);
            lifetime.endAfter(duration);
            fleet.run(
                    READINGS_PER_SECOND,
                    elapsed -> {
                        feed.poll(narrator::tell);
                        story.play(elapsed);
                    },
                    lifetime);
        }
    }

    /** Holds the story until the first readings have come back as rankings, so that a slow start does not blur its steps. */
    private static void warmUp(Simulator fleet, OutputFeed feed, Narrator narrator, Lifetime lifetime) {
        fleet.start();
        AtomicBoolean answered = new AtomicBoolean();
        long deadline = System.nanoTime() + WARM_UP.toNanos();
        while (!answered.get() && System.nanoTime() - deadline < 0 && !lifetime.isOver()) {
            feed.poll(change -> {
                narrator.tell(change);
                answered.compareAndSet(false, change.value() instanceof Ranking);
            });
        }
    }
}

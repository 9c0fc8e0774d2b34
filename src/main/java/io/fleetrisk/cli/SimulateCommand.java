package io.fleetrisk.cli;

import io.fleetrisk.cli.demo.Simulator;
import io.fleetrisk.cli.demo.Story;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.stream.Publisher;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        modelTransformer = Setting.ClientFlags.class,
        description = "Sends made-up traffic for every vessel of the model. Never point it at a fleet in service.")
final class SimulateCommand implements Callable<Integer> {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    @Spec
    CommandSpec spec;

    @Mixin
    ServiceOptions options;

    @Option(names = "--rate", paramLabel = "N", description = "Readings a second (default: 100).")
    double rate = 100;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same values (default: 1).")
    long seed = 1;

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long, such as 30s.")
    @Nullable
    Duration duration;

    @Option(names = "--no-story", description = "Only wear at random, without the demo's story.")
    boolean noStory;

    @Override
    public Integer call() throws InterruptedException {
        if (!(rate > 0 && rate <= 1e6)) {
            throw new InvalidInputException("--rate must be above 0 and at most 1000000, not " + rate);
        }
        PrintWriter err = spec.commandLine().getErr();
        Settings settings = options.settings();
        FleetModel model = ModelFiles.read(settings.configDir(), err::println);
        settings.cluster().requireReachable(Duration.ofSeconds(15));
        Lifetime.run(lifetime -> {
            try (Publisher publisher = new Publisher(settings.cluster(), PATIENCE)) {
                Simulator fleet = new Simulator(model, seed, Clock.systemUTC(), publisher::send);
                fleet.start();
                lifetime.endAfter(duration);
                fleet.run(
                        rate,
                        noStory
                                ? Story.wearOnly(fleet)
                                : Story.of(fleet, caption -> err.println(Names.printable(caption))),
                        lifetime);
                publisher.flush();
                fleet.requireDelivered();
                spec.commandLine()
                        .getOut()
                        .println("Sent " + fleet.sent() + " events for "
                                + model.vessels().size() + " vessels.");
            }
        });
        return 0;
    }
}

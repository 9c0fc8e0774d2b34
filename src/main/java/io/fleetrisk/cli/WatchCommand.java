package io.fleetrisk.cli;

import io.fleetrisk.formats.Json;
import io.fleetrisk.stream.Cluster;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "watch",
        modelTransformer = Setting.ClientFlags.class,
        description = "Shows the fleet's state, then what changes and why.")
final class WatchCommand implements Callable<Integer> {
    enum Format {
        TEXT,
        JSON
    }

    @Spec
    CommandSpec spec;

    @Mixin
    ServiceOptions options;

    @Option(names = "--vessel", paramLabel = "ID", description = "Only this vessel.")
    @Nullable
    String vessel;

    @Option(names = "--assessment", paramLabel = "ID", description = "Only this assessment.")
    @Nullable
    String assessment;

    @Option(
            names = "--format",
            paramLabel = "text|json",
            description = "json gives a line for each record, with its topic, key and value.")
    Format format = Format.TEXT;

    @Option(names = "--once", description = "Stop after the present state.")
    boolean once;

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long, such as 30s.")
    @Nullable
    Duration duration;

    @Override
    public Integer call() throws InterruptedException {
        Cluster cluster = options.settings().cluster();
        cluster.requireReachable(Duration.ofSeconds(10));
        PrintWriter out = spec.commandLine().getOut();
        OutputFeed.Filter filter = new OutputFeed.Filter(vessel, assessment);
        Narrator narrator = new Narrator(out, Clock.systemUTC());
        Consumer<OutputFeed.Change> listener = format == Format.TEXT
                ? change -> narrator.tell(change.upgraded())
                : change -> out.println(Json.text(change));
        Lifetime.run(lifetime -> {
            lifetime.endAfter(duration);
            try (OutputFeed feed =
                    new OutputFeed(cluster, filter, spec.commandLine().getErr()::println)) {
                Collection<OutputFeed.Change> state = feed.presentState(lifetime);
                if (format == Format.TEXT) {
                    narrator.introduce(
                            state.stream().map(OutputFeed.Change::upgraded).toList(), vessel);
                } else {
                    state.forEach(listener);
                }
                // checkError is how a closed pipe, as after `| head`, shows.
                while (!once && !lifetime.isOver() && !out.checkError()) {
                    feed.poll(listener);
                }
            }
        });
        return 0;
    }
}

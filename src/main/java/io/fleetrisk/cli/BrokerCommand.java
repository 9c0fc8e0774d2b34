package io.fleetrisk.cli;

import io.fleetrisk.stream.EmbeddedBroker;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "broker",
        description = "Runs the embedded Kafka broker alone.",
        modelTransformer = Setting.BrokerFlags.class)
final class BrokerCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    /** The broker of {@code run} and of this command share a place in the data directory. */
    static EmbeddedBroker start(Settings settings) {
        return EmbeddedBroker.start(settings.dataDir().resolve("kafka"), settings.kafkaPort(), settings.fsync());
    }

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = Settings.read(Path.of("config"), System.getenv(), ServiceOptions.flags(spec), Map.of());
        Lifetime.run(lifetime -> {
            try (EmbeddedBroker broker = start(settings)) {
                spec.commandLine().getErr().println("Ready. Kafka: " + broker.bootstrapServers());
                lifetime.awaitEnd();
            }
        });
        return 0;
    }
}

package io.fleetrisk.cli;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.FleetModel;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Runs the monitor, on an embedded broker unless brokers are given.",
        modelTransformer = Setting.MonitorFlags.class)
final class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    ServiceOptions options;

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        Settings settings = options.settings();
        FleetModel model = ModelFiles.read(settings.configDir(), err::println);
        Lifetime.run(lifetime -> {
            err.println("Starting. Vessels: " + model.vessels().size() + ", assessments: "
                    + model.assessments().size() + ", data in " + settings.dataDir());
            try (Service service = Service.start(settings, model)) {
                if (service.awaitReady(lifetime, err)) {
                    lifetime.awaitEnd();
                }
                service.requireHealthy();
                err.println("Stopping ...");
            }
        });
        return 0;
    }
}

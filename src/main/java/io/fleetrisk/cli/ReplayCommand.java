package io.fleetrisk.cli;

import static java.util.stream.Collectors.joining;

import io.fleetrisk.cli.publish.Replay;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Rejection;
import io.fleetrisk.stream.Cluster;
import io.fleetrisk.stream.registry.SchemaRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        modelTransformer = Setting.RegistryFlags.class,
        description = {
            "Resubmits the rejected events that the mended model now takes.",
            "Restart the monitor on that model first. It is safe to run again."
        })
final class ReplayCommand implements Runnable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "Only what was rejected within this time, such as 7d.")
    private @Nullable Duration since;

    @Option(names = "--dry-run", description = "Count what would be resubmitted, and send nothing.")
    private boolean dryRun;

    @Mixin
    private ServiceOptions service;

    @Override
    public void run() {
        Clock clock = Clock.systemUTC();
        Cluster cluster = service.settings().cluster();
        FleetModel model = MonitorModel.atHand(service);
        cluster.requireReachable(PATIENCE);
        if (model == null) {
            spec.commandLine()
                    .getErr()
                    .println("note: with no model at hand (--config), all that a model could mend is resubmitted,"
                            + " and the monitor rejects again what it still cannot take");
        }
        Instant from = since == null ? Instant.MIN : clock.instant().minus(since);
        Predicate<Rejection> wanted = rejection -> !rejection.time().isBefore(from);
        Replay.Outcome outcome;
        try (SchemaRegistry registry = service.settings().schemaRegistry()) {
            Replay replay = new Replay(cluster, model == null ? null : Admission.of(model), registry);
            outcome = dryRun ? replay.rehearse(wanted) : replay.resubmit(wanted);
        }
        spec.commandLine()
                .getOut()
                .println(outcome.resubmitted() + (dryRun ? " to resubmit, " : " resubmitted, ") + outcome.repeats()
                        + " repeats skipped, " + describe(outcome.stillRejected()));
    }

    private static String describe(Map<RejectionCause, Long> counts) {
        long total = counts.values().stream().mapToLong(Long::longValue).sum();
        String causes = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", ", " (", ")"));
        return total + " still rejected" + (total == 0 ? "" : causes);
    }
}

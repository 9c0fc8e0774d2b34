package io.fleetrisk.cli;

import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.risk.evidence.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Validates a model and its settings, and reports what a reader of its rankings should know.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--config",
            paramLabel = "DIR",
            defaultValue = "${env:FLEETRISK_CONFIG:-config}",
            description = "The model's folder (default: config).")
    private Path config;

    @Option(names = "--strict", description = "Treats warnings as faults.")
    private boolean strict;

    private int warnings;

    @Override
    public Integer call() {
        FleetModel model = ModelFiles.read(config, this::warn);
        Notes.warnings(ReadOptions.of(config, Settings.read(config).goodQuality())
                        .channelLists()
                        .warnings())
                .forEach(this::warn);
        model.assessments().forEach(assessment -> check(assessment, model));
        reportLearning(model);
        if (model.vessels().isEmpty()) {
            warn("the vessel list is empty");
        }
        if (strict && warnings > 0) {
            throw new InvalidInputException(config + ": " + count(warnings, "warning") + ", and --strict allows none");
        }
        spec.commandLine()
                .getOut()
                .println(config + " is valid: " + count(model.vessels().size(), "vessel") + ", "
                        + count(model.assessments().size(), "assessment") + ", " + count(warnings, "warning"));
        return CommandLine.ExitCode.OK;
    }

    private void check(Assessment assessment, FleetModel model) {
        Study study = Study.of(assessment);
        long vessels = model.vessels().stream()
                .filter(vessel -> vessel.assessments().contains(assessment.id()))
                .count();
        spec.commandLine()
                .getOut()
                .println(assessment.id() + " (" + assessment.method() + ", version " + study.version() + "): "
                        + String.join(
                                ", ",
                                count(assessment.hazards().size(), "hazard"),
                                count(assessment.experts().size(), "expert"),
                                count(assessment.judgements().size(), "judgement"),
                                count(
                                        SignalCatalogue.of(List.of(assessment))
                                                .signals()
                                                .size(),
                                        "signal"),
                                count(vessels, "vessel")));
        study.baseline().warnings().forEach(warning -> warn(assessment.id() + ": " + warning));
        study.baseline()
                .unrated()
                .forEach((hazard, reason) -> warn(assessment.id() + ": hazard " + hazard + " is unrated: " + reason));
        if (vessels == 0) {
            warn(assessment.id() + ": no vessel uses it");
        }
    }

    private void reportLearning(FleetModel model) {
        long wanted = model.vessels().stream()
                .flatMap(vessel -> model.signals(vessel).signals().stream())
                .filter(signal -> signal.learn() != null)
                .count();
        if (wanted > 0) {
            int learned = model.vessels().stream()
                    .mapToInt(vessel -> model.learned(vessel.id()).size())
                    .sum();
            spec.commandLine()
                    .getOut()
                    .println("learned: " + learned + " of " + count(wanted, "curve")
                            + (learned < wanted ? "; the rest run on hand-set limits alone" : ""));
        }
    }

    private void warn(String warning) {
        warnings++;
        spec.commandLine().getErr().println("warning: " + Names.printable(warning));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

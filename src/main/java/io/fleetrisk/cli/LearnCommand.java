package io.fleetrisk.cli;

import io.fleetrisk.analysis.learning.CurveFit;
import io.fleetrisk.analysis.learning.Learner;
import io.fleetrisk.formats.model.LearnedFiles;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "learn",
        description =
                "Learns what is normal for each vessel from healthy history, and writes it to the model's folder.",
        sortOptions = false)
final class LearnCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private LogOptions options;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        FleetModel model =
                ModelFiles.readUnlearned(options.config, note -> err.println("note: " + Names.printable(note)));
        if (model.assessments().stream().flatMap(Assessment::listings).allMatch(signal -> signal.learn() == null)) {
            throw new InvalidInputException(options.config
                    + ": no signal has the key 'learn', so there is nothing to learn; see docs/learning.md");
        }
        Admission admission = Admission.of(model);
        Learner learner = new Learner(admission);
        try (SortedLog log = SortedLog.read(options, admission, err)) {
            log.replay(learner::accept, judgement -> {});
        }
        List<Learner.Outcome> outcomes = learner.finish();
        if (outcomes.isEmpty()) {
            throw new InvalidInputException("the logs hold no signal that has the key 'learn'");
        }
        outcomes.forEach(this::tell);
        List<Path> files = LearnedFiles.update(options.config, outcomes);
        files.forEach(file -> spec.commandLine().getOut().println("Wrote " + file));
        err.println(
                files.isEmpty()
                        ? "Nothing was learned, and no file was changed."
                        : "Try it with 'fleetrisk backtest'. A running monitor takes it up at its next start.");
        return CommandLine.ExitCode.OK;
    }

    private void tell(Learner.Outcome outcome) {
        String subject = outcome.vessel().id() + ": " + outcome.signal().id();
        CurveFit fit = outcome.fit();
        if (fit == null) {
            spec.commandLine().getErr().println("warning: " + subject + " was skipped: " + outcome.why());
            return;
        }
        spec.commandLine()
                .getOut()
                .println(Names.printable(subject + " has the limit "
                        + Wording.quantity(fit.curve().limit(), fit.curve().unit()) + ", from " + fit.slots()
                        + " slots"));
        if (fit.isDoubtful()) {
            spec.commandLine()
                    .getErr()
                    .println("warning: " + subject + " has a short or drifting history, and will alarm too often: its "
                            + fit.slots() + " slots are worth " + (int) fit.effectiveSlots() + " independent ones");
        }
    }
}

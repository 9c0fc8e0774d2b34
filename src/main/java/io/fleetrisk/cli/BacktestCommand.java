package io.fleetrisk.cli;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.analysis.backtest.Backtest;
import io.fleetrisk.analysis.backtest.BacktestScore;
import io.fleetrisk.analysis.backtest.Fault;
import io.fleetrisk.analysis.backtest.Plots;
import io.fleetrisk.analysis.backtest.Raising;
import io.fleetrisk.analysis.backtest.Span;
import io.fleetrisk.formats.events.FaultSheet;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.formats.report.BacktestReport;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.Names;
import io.fleetrisk.risk.Admission;
import io.fleetrisk.risk.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "backtest",
        description = "Replays logs through the monitor's rules, with no broker: what would this model have told us?",
        sortOptions = false)
final class BacktestCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private LogOptions options;

    @Option(
            names = "--faults",
            paramLabel = "FILE",
            description = "Labelled faults, with the columns vessel, hazard, from and to.")
    private @Nullable Path faultsFile;

    @Option(
            names = "--format",
            paramLabel = "table|json|html",
            description = "The form of the result (default: table).")
    private BacktestReport.Format format = BacktestReport.Format.TABLE;

    @Override
    public void run() {
        FleetModel model = ModelFiles.read(options.config, this::note);
        Admission admission = Admission.of(model);
        List<Fault> labelled =
                faultsFile == null ? List.of() : FaultSheet.read(faultsFile, model, options.readOptions(), this::note);
        try (SortedLog log =
                SortedLog.read(options, admission, spec.commandLine().getErr())) {
            Map<String, Span> spans = log.spans();
            List<Fault> faults = labelled.stream()
                    .filter(fault -> isWithin(fault, spans.get(fault.vesselId())))
                    .toList();
            if (faults.size() < labelled.size()) {
                note((labelled.size() - faults.size())
                        + " of the labelled faults lie outside what was replayed, and are not counted");
            }
            noteUnlearned(model, spans.keySet());
            Plots plots = format == BacktestReport.Format.HTML ? Plots.of(model, spans) : Plots.NONE;
            Backtest backtest =
                    new Backtest(admission, Settings.read(options.config).timing(), plots);
            log.replay(backtest::accept, backtest::accept);
            List<Raising> raisings = backtest.finish();
            BacktestScore score = BacktestScore.of(model, spans, raisings, faults);
            spec.commandLine()
                    .getOut()
                    .print(new BacktestReport(model, spans, raisings, faults, faultsFile != null, score, plots)
                            .render(format));
        }
    }

    private static boolean isWithin(Fault fault, @Nullable Span log) {
        return log != null
                && fault.window().from() <= log.to()
                && fault.window().to() >= log.from();
    }

    /** A signal that has no limits of either kind is quiet, which must not pass for health. */
    private void noteUnlearned(FleetModel model, Set<String> vessels) {
        List<String> unlearned = vessels.stream()
                .flatMap(id -> model.signals(requireNonNull(model.vessel(id))).signals().stream()
                        .filter(signal ->
                                signal.learn() != null && !model.learned(id).containsKey(signal.id()))
                        .map(signal -> signal.id() + " on " + id))
                .toList();
        if (!unlearned.isEmpty()) {
            note("nothing has been learned for " + Wording.some(unlearned, ", ")
                    + ", so only hand-set limits apply there");
        }
    }

    private void note(String note) {
        spec.commandLine().getErr().println("note: " + Names.printable(note));
    }
}

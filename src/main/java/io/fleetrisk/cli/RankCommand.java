package io.fleetrisk.cli;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.analysis.Comparison;
import io.fleetrisk.analysis.Explanation;
import io.fleetrisk.analysis.Sensitivity;
import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.ModelledSignals;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.formats.fmea.FmeaSheet;
import io.fleetrisk.formats.fmea.Register;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.formats.report.Report;
import io.fleetrisk.formats.report.ReportFormat;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.risk.Ranking;
import io.fleetrisk.risk.evidence.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "rank",
        description = "Ranks an assessment's folder, or an ordinary FMEA sheet, with no broker.",
        sortOptions = false)
final class RankCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PATH",
            description = "An assessment's folder, or an FMEA sheet as CSV, TSV, xlsx, xls or ods.")
    private Path path;

    @Option(
            names = "--format",
            paramLabel = "table|json|csv|html",
            description = "The form of the result (default: table).")
    private ReportFormat format = ReportFormat.TABLE;

    @Option(
            names = "--explain",
            description = "Adds the weights, who rated what, and the method's intermediate tables.")
    private boolean explain;

    @Option(names = "--compare", description = "Adds the simpler methods that the paper compares itself with.")
    private boolean compare;

    @Option(names = "--sensitivity", description = "Adds each hazard's range of ranks, and the panel's concordance.")
    private boolean sensitivity;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Fixes what --compare and --sensitivity sample (default: 1).")
    private long seed = 1;

    @Mixin
    private SheetFlags sheet;

    @Option(
            names = "--conditions",
            paramLabel = "FILE",
            description = "One vessel's conditions: JSON events, ISO 19848, Signal K or a sensor log. Repeatable.")
    private List<Path> conditions = new ArrayList<>();

    @Mixin
    private EventFileOptions fileOptions;

    private final List<String> notes = new ArrayList<>();

    @Override
    public void run() {
        Register register = read();
        Assessment assessment = register.plain();
        Optional<Path> config = folder().filter(folder -> !conditions.isEmpty()).flatMap(ModelFiles::holding);
        FleetModel registry = config.flatMap(this::registry).orElse(null);
        OfflineFeed feed = new OfflineFeed(
                assessment, registry, fileOptions.vessel(), Clock.systemUTC().instant(), this::tell);
        EventFiles files = fileOptions.filesToRank(
                config.map(dir -> ReadOptions.of(dir, Settings.read(dir).goodQuality()))
                        .orElse(ReadOptions.DEFAULT),
                ModelledSignals.of(SignalCatalogue.of(List.of(assessment)), registry));
        EventFiles.inReadingOrder(conditions).forEach(file -> files.read(file, feed::accept));
        Report.Conditions counts = conditions.isEmpty() ? null : feed.finish();
        Report report = report(Study.of(register.described()), feed.ranking(), counts);
        format.remarks(report).forEach(this::tell);
        spec.commandLine().getOut().print(format.render(report));
    }

    private Report report(Study study, Ranking ranking, Report.@Nullable Conditions counts) {
        return new Report(
                study.assessment(),
                ranking,
                Explanation.of(study, ranking),
                explain,
                compare ? Comparison.of(study, ranking, seed) : null,
                sensitivity ? Sensitivity.of(study, ranking, seed) : null,
                counts,
                notes);
    }

    private Register read() {
        if (!Files.exists(path)) {
            throw new InvalidInputException(path + ": no such file or folder");
        }
        LayoutOptions layout = fileOptions.layout;
        if (conditions.isEmpty()) {
            layout.columns()
                    .requireNone(
                            ColumnRole.OF_LOGS,
                            "is for a log, given with --conditions; a sheet has the roles " + ColumnRole.OF_SHEETS);
        }
        folder().ifPresent(folder ->
                sheet.requireNone(layout, "is for an FMEA sheet, and not for an assessment's folder"));
        return folder().map(folder -> AssessmentFiles.read(folder, layout.encoding(), this::note))
                .map(assessment -> new Register(assessment, assessment))
                .orElseGet(() -> FmeaSheet.read(path, sheet.with(layout), this::note));
    }

    private Optional<Path> folder() {
        if (AssessmentFiles.isPart(path)) {
            return Optional.of(requireNonNullElse(path.getParent(), Path.of(".")));
        }
        return Optional.of(path).filter(Files::isDirectory);
    }

    /** The model that the assessment is part of, through which a vessel's id, IMO number and MMSI are one. */
    private Optional<FleetModel> registry(Path config) {
        try {
            return Optional.of(ModelFiles.read(config, note -> {}));
        } catch (InvalidInputException e) {
            note("the vessel list and the learned files were not used, as the model has a fault: " + e.reason());
            return Optional.empty();
        }
    }

    private void note(String note) {
        notes.add(note);
        tell(Notes.line(note));
    }

    private void tell(String line) {
        spec.commandLine().getErr().println(Names.printable(line));
    }
}

package io.fleetrisk.cli;

import io.fleetrisk.formats.columns.ColumnRole;
import io.fleetrisk.formats.events.EventFiles;
import io.fleetrisk.formats.events.LogSurvey;
import io.fleetrisk.formats.fmea.FmeaSheet;
import io.fleetrisk.formats.model.Starter;
import io.fleetrisk.formats.text.Notes;
import io.fleetrisk.model.Assessment;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = "Writes a starter model, or starts an assessment from an FMEA sheet. It never overwrites.")
final class InitCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The model's folder.")
    private Path dir;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            description = "An FMEA sheet, as CSV, TSV, xlsx, xls or ods. Its name becomes the assessment's id.")
    private @Nullable Path from;

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "A ship's data, whose signals are drafted for the hazards to list. Repeatable.")
    private List<Path> logs = new ArrayList<>();

    @Mixin
    private SheetFlags sheet;

    @Mixin
    private EventFileOptions reading;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        if (logs.isEmpty()) {
            reading.layout.columns().requireNone(ColumnRole.OF_LOGS, "needs --log");
        }
        List<Path> written;
        if (from == null) {
            if (sheet.namesSheet() || !logs.isEmpty() || reading.vessel() != null) {
                throw new CommandLine.ParameterException(spec.commandLine(), "--sheet, --log and --vessel need --from");
            }
            sheet.requireNone(reading.layout, "needs --from");
            written = Starter.writeTo(dir);
            err.println("The vessels and signals are illustrative: put your own in their place.");
        } else {
            written = draft(
                    FmeaSheet.read(from, sheet.with(reading.layout), note -> err.println(Notes.line(note)))
                            .described(),
                    err);
        }
        written.forEach(spec.commandLine().getOut()::println);
        err.println("Then: fleetrisk check --config " + dir + " && fleetrisk run --config " + dir);
    }

    private List<Path> draft(Assessment assessment, PrintWriter err) {
        LogSurvey survey = new LogSurvey();
        EventFiles files = reading.filesToSurvey();
        EventFiles.inReadingOrder(logs).forEach(log -> files.read(log, survey::take));
        if (!logs.isEmpty()) {
            survey.requireSignals();
        }
        List<String> vessels = Stream.concat(
                        Stream.ofNullable(reading.vessel()),
                        survey.vessels().stream().filter(name -> reading.vessel() == null))
                .filter(name -> !name.equals(EventFileOptions.UNNAMED))
                .toList();
        List<Path> written = Starter.writeTo(dir, assessment, survey.channels(), vessels);
        err.println((logs.isEmpty()
                        ? "Add signals to its hazards"
                        : "Give each hazard its signals, of the "
                                + survey.channels().size() + " in assessment.yaml, with your limits")
                + ", and list '" + assessment.id() + "' for each vessel that uses it.");
        return written;
    }
}

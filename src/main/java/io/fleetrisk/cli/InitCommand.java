package io.fleetrisk.cli;

import io.fleetrisk.formats.model.FmeaSheet;
import io.fleetrisk.formats.model.Starter;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Names;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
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
            description = "An FMEA sheet, as CSV, TSV or xlsx. Its name becomes the assessment's id.")
    private @Nullable Path from;

    @Option(names = "--sheet", paramLabel = "TITLE", description = "Which sheet of that workbook to read.")
    private @Nullable String sheet;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        List<Path> written;
        if (from == null) {
            if (sheet != null) {
                throw new CommandLine.ParameterException(spec.commandLine(), "--sheet needs --from");
            }
            written = Starter.writeTo(dir);
            err.println("The vessels and signals are illustrative: put your own in their place.");
        } else {
            Assessment assessment = FmeaSheet.read(from, sheet, note -> err.println("note: " + Names.printable(note)));
            written = Starter.writeTo(dir, assessment);
            err.println("Add signals to its hazards, and list '" + assessment.id() + "' for each vessel that uses it.");
        }
        written.forEach(spec.commandLine().getOut()::println);
        err.println("Then: fleetrisk check --config " + dir + " && fleetrisk run --config " + dir);
    }
}

package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Durations;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. It exits with 0 on success, 2 on bad usage or input, and 1 otherwise. */
@Command(
        name = "fleetrisk",
        description = "A streaming risk monitor for ship fleets.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            BrokerCommand.class,
            InitCommand.class,
            CheckCommand.class,
            RankCommand.class,
            LearnCommand.class,
            BacktestCommand.class,
            PublishCommand.class,
            WatchCommand.class,
            SimulateCommand.class,
            ReplayCommand.class,
            TokenCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Lifetime.exitWith(() -> run(
                new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
                new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
                args));
    }

    /** Runs a command, with results on {@code out} and the rest on {@code err}, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        int status = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, Main::duration)
                .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err))
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    private static Duration duration(String text) {
        try {
            return Durations.parse(text);
        } catch (InvalidInputException e) {
            throw new CommandLine.TypeConversionException(e.reason());
        }
    }

    private static int report(Exception fault, PrintWriter err) {
        if (fault instanceof InvalidInputException || fault instanceof UnavailableException) {
            err.println("fleetrisk: " + fault.getMessage());
        } else if (fault instanceof IOException || fault instanceof UncheckedIOException) {
            err.println("fleetrisk: " + (fault instanceof IOException ? fault : fault.getCause()));
        } else {
            fault.printStackTrace(err);
        }
        return fault instanceof InvalidInputException ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "fleetrisk " + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}

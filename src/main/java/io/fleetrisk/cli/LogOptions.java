package io.fleetrisk.cli;

import io.fleetrisk.analysis.backtest.Span;
import io.fleetrisk.formats.events.ReadOptions;
import io.fleetrisk.model.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code learn} and {@code backtest} share: which logs, under which model, and which part of them. */
final class LogOptions {
    @Parameters(
            paramLabel = "LOG",
            arity = "1..*",
            description = "Ships' data in any format that publish reads, in any order. '-' is standard input.")
    List<Path> logs;

    @Option(
            names = "--config",
            paramLabel = "DIR",
            defaultValue = "${env:FLEETRISK_CONFIG:-config}",
            description = "The model's folder (default: config).")
    Path config;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Leave out what is earlier, such as 2026-03-01 or 2026-03-01T08:00:00Z.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Leave out what is at this time or later.")
    @Nullable
    String to;

    @Mixin
    EventFileOptions reading;

    ReadOptions readOptions() {
        return reading.toPublish(ReadOptions.of(config, Settings.read(config).goodQuality()));
    }

    /** The times that are wanted. */
    Span wanted(ReadOptions options) {
        Span span = new Span(
                from == null ? 0 : millis("--from", from, options),
                to == null ? Long.MAX_VALUE : millis("--to", to, options) - 1);
        if (span.length() < 0) {
            throw new InvalidInputException("--to must be later than --from");
        }
        return span;
    }

    private static long millis(String flag, String text, ReadOptions options) {
        try {
            return options.time(text).toEpochMilli();
        } catch (InvalidInputException e) {
            throw e.at(flag);
        }
    }
}

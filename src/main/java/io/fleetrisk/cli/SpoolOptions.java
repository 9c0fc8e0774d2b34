package io.fleetrisk.cli;

import io.fleetrisk.model.InvalidInputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code publish} for keeping events on disk. */
final class SpoolOptions {
    private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,6}) ?([KMG])(?:i?B)?");
    private static final long LEAST = 4 << 20;

    @Option(
            names = "--spool",
            paramLabel = "DIR",
            description = "Keep what cannot be delivered in this folder, through restarts.")
    @Nullable
    Path directory;

    @Option(
            names = "--spool-size",
            paramLabel = "SIZE",
            description = "The most disk that it takes, from 4MiB (default: 1GiB).")
    private @Nullable String size;

    long limit() {
        if (size == null) {
            return 1L << 30;
        }
        Matcher given = SIZE.matcher(size);
        long bytes = given.matches()
                ? Long.parseLong(given.group(1))
                        << (10 + 10 * "KMG".indexOf(given.group(2).toUpperCase(Locale.ROOT)))
                : 0;
        if (directory == null || bytes < LEAST) {
            throw new InvalidInputException(
                    "--spool-size needs --spool, and a size from 4MiB up, such as 500MiB or 2GiB");
        }
        return bytes;
    }
}

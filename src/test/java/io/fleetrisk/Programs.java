package io.fleetrisk;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Programs that some tests use if the machine has them. */
public final class Programs {
    private Programs() {}

    public static Optional<Path> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Says why, and skips the calling test. */
    public static void skip(String reason) {
        System.err.println(reason);
        Assumptions.abort(reason);
    }
}

package io.fleetrisk.formats.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The papers' worked examples, as folders. */
public final class Examples {
    private Examples() {}

    public static Path folder(String name) {
        return Path.of("src/test/resources/cases", name);
    }

    /** A copy that a test may change. */
    public static Path copy(String name, Path parent) throws IOException {
        Path copy = Files.createDirectories(parent.resolve(name));
        for (Path file : Folder.list(folder(name)).entries()) {
            Files.copy(file, copy.resolve(Folder.name(file)));
        }
        return copy;
    }
}

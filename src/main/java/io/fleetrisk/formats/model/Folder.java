package io.fleetrisk.formats.model;

import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder of the model, whose files are found in any letter case and any of their formats. */
record Folder(Path path, List<Path> entries) {
    private static final String SHEET = "\\.(?:csv|tsv|tab|txt|xlsx|xlsm|xls|ods)";

    static Folder list(Path path) {
        if (!Files.isDirectory(path)) {
            throw new InvalidInputException(
                    path + (Files.exists(path) ? ": this is not a folder" : ": no such folder"));
        }
        try (Stream<Path> entries = Files.list(path)) {
            // Editors and archivers leave lock files and resource forks beside the real ones.
            return new Folder(
                    path,
                    entries.filter(entry -> !name(entry).matches("(?s)(?:\\.|~\\$|__MACOSX).*"))
                            .sorted()
                            .toList());
        } catch (IOException e) {
            throw new InvalidInputException(path + ": the folder cannot be read", e);
        }
    }

    static String name(Path path) {
        return String.valueOf(path.toAbsolutePath().normalize().getFileName());
    }

    /** The worksheet whose name, less its extension, matches {@code stem}. */
    Optional<Path> sheet(String stem) {
        return only(stem + SHEET);
    }

    Optional<Path> yaml(String stem) {
        return only(stem + "\\.ya?ml");
    }

    /** Every file that looks like a worksheet. */
    List<Path> sheets() {
        return matching(".*" + SHEET + "(?<!txt)");
    }

    private List<Path> matching(String pattern) {
        return entries.stream()
                .filter(entry -> name(entry).matches("(?i)" + pattern))
                .toList();
    }

    private Optional<Path> only(String pattern) {
        List<Path> found = matching(pattern);
        if (found.size() > 1) {
            throw new InvalidInputException(path + ": holds both " + name(found.get(0)) + " and " + name(found.get(1))
                    + "; keep the one that is current");
        }
        return found.stream().findFirst();
    }
}

package io.fleetrisk.formats.model;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.events.LogSurvey;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes models to start from. It never overwrites: if any of its files exists, it writes none. */
public final class Starter {
    private static final String ANCHOR = "/io/fleetrisk/starter/vessels.csv";

    private Starter() {}

    /** Writes the model that ships in the jar, and returns its files. */
    public static List<Path> writeTo(Path dir) {
        return write(dir, shipped());
    }

    /**
     * Writes an assessment that was read from an FMEA sheet, with the signals of a log, and returns the files. A folder with no
     * vessel list gets one too, so that it is a whole model.
     */
    public static List<Path> writeTo(
            Path dir, Assessment assessment, List<LogSurvey.Channel> channels, List<String> vessels) {
        String folder = ModelFiles.ASSESSMENTS + "/" + assessment.id();
        if (Files.exists(dir.resolve(folder))) {
            throw new InvalidInputException(dir.resolve(folder) + " already exists, so nothing was written");
        }
        Map<String, String> files = new TreeMap<>();
        files.put(folder + "/assessment.yaml", AssessmentDraft.yaml(assessment, channels));
        files.put(folder + "/judgements.csv", AssessmentDraft.judgements(assessment));
        if (!Files.isDirectory(dir)
                || Folder.list(dir).sheet(ModelFiles.VESSELS).isEmpty()) {
            files.put("vessels.csv", AssessmentDraft.vessels(vessels, assessment.id()));
        }
        return write(dir, files);
    }

    private static Map<String, String> shipped() {
        URL anchor = requireNonNull(Starter.class.getResource(ANCHOR), "the starter model is missing from the jar");
        try {
            if (anchor.openConnection() instanceof JarURLConnection connection) {
                try (FileSystem jar = FileSystems.newFileSystem(
                        Path.of(connection.getJarFileURL().toURI()))) {
                    return filesBeside(jar.getPath(ANCHOR));
                }
            }
            return filesBeside(Path.of(anchor.toURI()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException("the class loader gave the malformed address " + anchor, e);
        }
    }

    private static Map<String, String> filesBeside(Path anchor) throws IOException {
        Path root = requireNonNull(anchor.getParent());
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                if (!Folder.name(file).startsWith(".")) {
                    files.put(root.relativize(file).toString().replace('\\', '/'), Files.readString(file));
                }
            }
        }
        return files;
    }

    private static List<Path> write(Path dir, Map<String, String> files) {
        if (Files.exists(dir) && !Files.isDirectory(dir)) {
            throw new InvalidInputException(dir + ": this is a file, not a folder");
        }
        List<Path> targets = files.keySet().stream().map(dir::resolve).toList();
        for (Path target : targets) {
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new InvalidInputException(target + " already exists, so nothing was written; name a new folder");
            }
        }
        try {
            for (Map.Entry<String, String> file : files.entrySet()) {
                Path target = dir.resolve(file.getKey());
                Files.createDirectories(target.getParent());
                Files.writeString(target, file.getValue(), StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return targets;
    }
}

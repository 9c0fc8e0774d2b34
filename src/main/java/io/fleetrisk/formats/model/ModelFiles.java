package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.YamlFile;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.Vessel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a model: the vessel list and the folder of each assessment. */
public final class ModelFiles {
    public static final String SETTINGS = "fleetrisk.yaml";

    static final String ASSESSMENTS = "assessments";
    static final String VESSELS = "vessels";
    private static final Logger LOG = LoggerFactory.getLogger(ModelFiles.class);

    private ModelFiles() {}

    /** As {@link #read(Path, Consumer)}, with the notes going to the log. */
    public static FleetModel read(Path configDir) {
        return read(configDir, LOG::warn);
    }

    /**
     * Reads and checks the model.
     *
     * @param notes is told what was skipped or inferred
     * @throws InvalidInputException naming the file, line and cause of the first fault in each assessment, one to a line
     */
    public static FleetModel read(Path configDir, Consumer<String> notes) {
        return LearnedFiles.readInto(readUnlearned(configDir, notes), configDir, notes);
    }

    /** As {@link #read(Path, Consumer)}, without the learned files, which may be about to be replaced. */
    public static FleetModel readUnlearned(Path configDir, Consumer<String> notes) {
        if (!Files.exists(configDir)) {
            throw new InvalidInputException(
                    configDir + ": no such folder; 'fleetrisk init " + configDir + "' writes a starter model");
        }
        Path list = Folder.list(configDir)
                .sheet(VESSELS)
                .orElseThrow(
                        () -> new InvalidInputException(configDir + ": holds no vessels.csv, so it is not a model"));
        List<Assessment> assessments = assessments(configDir.resolve(ASSESSMENTS), notes);
        List<Vessel> vessels = VesselList.read(list, assessments, decoding(configDir, Decoding.inferring(notes)));
        try {
            return FleetModel.of(assessments, vessels);
        } catch (InvalidInputException e) {
            throw e.at(list.toString());
        }
    }

    /** With the key {@code encoding} of the model's settings in force. */
    static Decoding decoding(Path configDir, Decoding otherwise) {
        Path settings = configDir.resolve(SETTINGS);
        return Files.exists(settings) ? otherwise.statedIn(YamlFile.read(settings)) : otherwise;
    }

    /** The model that an assessment's folder is part of, if it stands in one. */
    public static Optional<Path> holding(Path assessmentFolder) {
        return Optional.ofNullable(assessmentFolder.toAbsolutePath().normalize().getParent())
                .filter(parent -> Folder.name(parent).equals(ASSESSMENTS))
                .map(Path::getParent)
                .filter(dir -> Folder.list(dir).sheet(VESSELS).isPresent());
    }

    private static List<Assessment> assessments(Path parent, Consumer<String> notes) {
        List<Assessment> assessments = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (Path folder : Folder.list(parent).entries().stream()
                .filter(Files::isDirectory)
                .toList()) {
            try {
                Names.requireId(folder + ": the folder's name is the id, and assessment", Folder.name(folder));
                assessments.add(AssessmentFiles.read(folder, notes));
            } catch (InvalidInputException e) {
                faults.add(e.reason());
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(String.join(System.lineSeparator(), faults));
        }
        if (assessments.isEmpty()) {
            throw new InvalidInputException(parent + ": holds no assessment's folder");
        }
        return assessments;
    }
}

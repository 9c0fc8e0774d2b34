package io.fleetrisk.topology;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.FleetModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small study for the tests of alerts: an engine with three signals and two minor hazards. */
public final class EngineRoom {
    public static final String BEARING = "engine/bearing-temperature";
    public static final String OIL = "engine/oil-pressure";
    public static final String TRIP = "engine/trip";
    public static final String BILGE = "bilge/alarm";
    public static final String LAMP = "lamp/fault";
    public static final String ACTION = "Stop the engine";

    private EngineRoom() {}

    /** Writes it for the vessels v0, v1 and so on. No hazard's level passes medium, and the lamp's stays low. */
    public static FleetModel write(Path config, int vessels) {
        try {
            Path study = Files.createDirectories(config.resolve("assessments/machinery"));
            Files.writeString(study.resolve("assessment.yaml"), """
                    method: fuzzy-topsis
                    gain: 0.3
                    criteria: [{id: P, likelihood: true}, {id: C}]
                    experts: [{id: a}]
                    hazards:
                    - id: engine
                      name: Main engine failure
                      action: Stop the engine
                      signals:
                      - {id: engine/bearing-temperature, unit: degC, normal: 60, alarm: 80, valid: [0, 200], samples: 3}
                      - {id: engine/oil-pressure, unit: bar, normal: 3.5, alarm: 2, valid: [0, 16]}
                      - {id: engine/trip}
                    - {id: bilge, name: Flooding, severity: high, signals: [{id: bilge/alarm}]}
                    - {id: lamp, name: Lamp out, signals: [{id: lamp/fault}]}
                    """);
            Files.writeString(study.resolve("judgements.csv"), "hazard,P,C\nengine,1,4\nbilge,1,1\nlamp,1,1\n");
            Files.writeString(
                    config.resolve("vessels.csv"),
                    "id,name,assessments\n"
                            + IntStream.range(0, vessels)
                                    .mapToObj(v -> "v" + v + ",Vessel " + v + ",machinery\n")
                                    .collect(Collectors.joining()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ModelFiles.read(config);
    }
}

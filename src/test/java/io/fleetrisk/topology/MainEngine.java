package io.fleetrisk.topology;

import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.FleetModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small study for the tests of context: an engine with gates, a learned signal and a trip. */
public final class MainEngine {
    public static final String SPEED = "engine/speed";
    public static final String LOAD = "engine/load";
    public static final String OIL = "engine/oil-pressure";
    public static final String FLOW = "engine/no-flow";
    public static final String TRIP = "engine/trip";
    public static final String EXHAUST = "engine/exhaust";
    public static final String BEARING = "engine/bearing";

    private MainEngine() {}

    /** What v0 has learned: 300 degC at 20% load, and 2.5 more for each further 1%. Its limit is 10. */
    public static double expected(double load) {
        return 300 + 2.5 * (load - 20);
    }

    /** Writes it for v0, which has learned its exhaust, and v1, which has not. Oil at 2.6 bar is enough for a level alert. */
    public static FleetModel write(Path config, String after) {
        try {
            Path study = Files.createDirectories(config.resolve("assessments/engine"));
            Files.writeString(study.resolve("assessment.yaml"), """
                    method: fuzzy-topsis
                    gain: 0.8
                    criteria: [{id: P, likelihood: true}, {id: C}]
                    experts: [{id: a}]
                    context:
                    - {id: engine/speed, unit: rpm, valid: [0, 200]}
                    - {id: engine/load, unit: '%'}
                    when: {signal: engine/speed, above: 20, after: AFTER}
                    hazards:
                    - id: seizure
                      signals:
                      - {id: engine/oil-pressure, unit: bar, normal: 3.5, alarm: 2, valid: [0, 16], frozenAfter: 12h, aliases: [P1]}
                      - {id: engine/no-flow}
                      - {id: engine/trip, when: always}
                    - id: wipe
                      signals:
                      - {id: engine/bearing, unit: degC, normal: 60, alarm: 80, valid: [0, 200], samples: 3, when: always}
                    - id: burn
                      signals:
                      - {id: engine/exhaust, unit: degC, normal: 520, alarm: 560, learn: {against: [engine/load], side: high}}
                    """.replace("AFTER", after));
            Files.writeString(study.resolve("judgements.csv"), "hazard,P,C\nseizure,2,4\nwipe,1,2\nburn,2,4\n");
            Files.writeString(config.resolve("vessels.csv"), "id,assessments\nv0,engine\nv1,engine\n");
            Files.writeString(Files.createDirectories(config.resolve("learned")).resolve("v0.yaml"), """
                    signals:
                      engine/exhaust:
                        unit: degC
                        step: 1m
                        limit: 10
                        curve: [300, 325, 350, 375, 400, 425, 450, 475, 500]
                        against: [{signal: engine/load, unit: '%', low: 20, high: 100}]
                    """);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ModelFiles.read(config);
    }

    /** One row of v0's log: signals, each followed by its number or its kind. */
    public static List<ConditionEvent> row(Instant time, Object... cells) {
        return IntStream.range(0, cells.length / 2)
                .mapToObj(i -> cells[2 * i + 1] instanceof ConditionKind kind
                        ? ConditionEvent.discrete("v0", time, (String) cells[2 * i], kind)
                        : ConditionEvent.reading(
                                "v0", time, (String) cells[2 * i], ((Number) cells[2 * i + 1]).doubleValue()))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}

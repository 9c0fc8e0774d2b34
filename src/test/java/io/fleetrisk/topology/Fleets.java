package io.fleetrisk.topology;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Event;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Vessel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small models for the tests of the stream. */
public final class Fleets {
    public static final String LNG = "lng-transfer";
    public static final String FILTER = "cargo-filter/differential-pressure";
    public static final Path CASES = Path.of("src/test/resources/cases");

    private Fleets() {}

    /** The LNG study as its paper has it, with one signal. */
    public static Assessment lng() {
        return AssessmentFiles.read(CASES.resolve(LNG));
    }

    public static FleetModel of(Assessment assessment, String... vessels) {
        return FleetModel.of(
                List.of(assessment),
                Arrays.stream(vessels).map(id -> Vessel.of(id, assessment.id())).toList());
    }

    /** Writes a model that has every kind of signal: two studies share a pump, each with limits of its own. */
    public static FleetModel write(Path config, int vessels) {
        try {
            Path deck = Files.createDirectories(config.resolve("assessments/deck"));
            Files.writeString(deck.resolve("assessment.yaml"), """
                    name: Deck
                    method: fuzzy-topsis
                    criteria: [{id: P, likelihood: true}, {id: C}]
                    experts: [{id: a}, {id: b}]
                    hazards:
                    - id: leak
                      signals:
                      - {id: pump/pressure, unit: bar, normal: 4, alarm: 8, valid: [0, 20], aliases: [P1]}
                      - {id: pump/pressure, unit: bar, normal: 3, alarm: 1}
                      - {id: gas/detector}
                    - id: seizure
                      signals:
                      - {id: pump/temperature, unit: degC, normal: 60, alarm: 90, samples: 4}
                    - {id: collision}
                    """);
            Files.writeString(deck.resolve("judgements.csv"), """
                    expert,hazard,criterion,value
                    a,leak,P,3
                    a,leak,C,4
                    b,leak,P,4
                    a,seizure,P,2
                    a,seizure,C,1
                    a,collision,P,2
                    b,collision,C,5
                    """);
            Path cargo = Files.createDirectories(config.resolve("assessments/cargo"));
            Files.writeString(cargo.resolve("assessment.yaml"), """
                    name: Cargo
                    method: fuzzy-topsis
                    gain: 0.8
                    criteria: [{id: P, likelihood: true}, {id: C}]
                    experts: [{id: a}]
                    hazards:
                    - id: overheat
                      signals:
                      - {id: pump/temperature, unit: degC, normal: 50, alarm: 100, samples: 3}
                    """);
            Files.writeString(
                    cargo.resolve("judgements.csv"), "expert,hazard,criterion,value\na,overheat,P,3\na,overheat,C,3\n");
            Files.writeString(
                    config.resolve("vessels.csv"),
                    "id,name,assessments,class\n"
                            + IntStream.range(0, vessels)
                                    .mapToObj(v -> "v" + v + ",Vessel " + v + "," + (v % 3 == 2 ? "deck" : "deck cargo")
                                            + "," + (v % 4 == 3 ? "" : "big") + "\n")
                                    .collect(Collectors.joining()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ModelFiles.read(config);
    }

    /** Events for that model, with few distinct times so that ties are common, and some too late for a window or two. */
    public static List<Event> events(FleetModel model, Random random, int count, Instant now) {
        List<Vessel> vessels = List.copyOf(model.vessels());
        List<Duration> ages = Stream.of(
                        "PT0S", "PT1S", "PT2S", "PT3S", "PT4S", "PT90M", "PT30H", "PT60H", "P20D", "P33D", "P40D")
                .map(Duration::parse)
                .toList();
        List<Event> events = new ArrayList<>();
        while (events.size() < count) {
            String vessel = vessels.get(random.nextInt(vessels.size())).id();
            Instant time = now.minus(ages.get(random.nextInt(ages.size())));
            String source = random.nextInt(4) == 0 ? "spare" : null;
            events.add(
                    switch (random.nextInt(6)) {
                        case 0 ->
                            new JudgementEvent(
                                    vessel,
                                    time,
                                    "deck",
                                    new Cell.Rating(pick(random, "a", "b"), pick(random, "leak", "collision"), "P"),
                                    pick(random, "1", "5", "7.5", null));
                        case 1 ->
                            new ConditionEvent(
                                    vessel,
                                    time,
                                    pick(random, "gas/detector", "pump/temperature"),
                                    ConditionKind.valueOf(
                                            pick(random, "WARNING", "ALARM", "CLEARED", "FAILURE", "REPAIRED")),
                                    null,
                                    null,
                                    source);
                        case 2, 3 ->
                            new ConditionEvent(
                                    vessel,
                                    time,
                                    pick(random, "pump/pressure", "P1"),
                                    ConditionKind.READING,
                                    random.nextInt(90) / 10.0,
                                    null,
                                    source);
                        default ->
                            new ConditionEvent(
                                    vessel,
                                    time,
                                    "pump/temperature",
                                    ConditionKind.READING,
                                    random.nextInt(400, 1000) / 10.0,
                                    "degC",
                                    source);
                    });
        }
        return events;
    }

    /** The events in another order, about a third of them twice. */
    public static List<Event> scrambled(List<Event> events, Random random) {
        List<Event> scrambled = new ArrayList<>(events);
        events.stream().filter(event -> random.nextInt(3) == 0).forEach(scrambled::add);
        Collections.shuffle(scrambled, random);
        return scrambled;
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

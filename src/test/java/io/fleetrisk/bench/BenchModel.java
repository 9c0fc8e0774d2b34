package io.fleetrisk.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.formats.model.Starter;
import io.fleetrisk.model.Durations;
import io.fleetrisk.model.FleetModel;
import io.fleetrisk.model.LearnedCurve;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.model.Vessel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The shipped assessments, with their gates, for a fleet that repeats the shipped vessels. One signal in ten has a learned limit. */
final class BenchModel {
    /** What a context signal reads while its machinery runs. */
    static final Signal.Limit RUNNING = new Signal.Limit(50, 90);

    /** Besides the exhaust temperature, which the shipped model learns. */
    private record Learned(String assessment, String signal, String against) {}

    private static final List<Learned> LEARNED = List.of(
            new Learned("engine-room-fire", "fuel-system/supply-pressure", "main-engine/speed"),
            new Learned("lng-transfer", "cargo-filter/differential-pressure", "cargo-transfer/connected"),
            new Learned("tanker-systems", "main-engine/bearing-temperature", "main-engine/load"));

    private BenchModel() {}

    static Path write(Path config, int vessels) throws IOException {
        Starter.writeTo(config);
        for (Learned learned : LEARNED) {
            Path file = config.resolve("assessments/" + learned.assessment() + "/assessment.yaml");
            String listing = "{id: " + learned.signal() + ",";
            Files.writeString(
                    file,
                    Files.readString(file)
                            .replace(listing, listing + " learn: {against: [" + learned.against() + "]},"));
        }
        FleetModel shipped = ModelFiles.read(config);
        List<Vessel> kinds = List.copyOf(shipped.vessels());
        List<Signal> read = kinds.stream()
                .flatMap(vessel -> shipped.signals(vessel).signals().stream())
                .filter(Signal::takesReadings)
                .toList();
        assertThat(10 * read.stream().filter(signal -> signal.learn() != null).count())
                .isGreaterThanOrEqualTo(read.size());

        Path learned = Files.createDirectories(config.resolve("learned"));
        StringBuilder list = new StringBuilder("id,name,assessments,class\n");
        for (int v = 0; v < vessels; v++) {
            Vessel like = kinds.get(v % kinds.size());
            list.append("ship-%d,Ship %d,%s,%s\n"
                    .formatted(v, v, String.join(" ", like.assessments()), like.vesselClass()));
            Files.writeString(learned.resolve("ship-" + v + ".yaml"), curves(shipped.signals(like)));
        }
        Files.writeString(config.resolve("vessels.csv"), list);
        return config;
    }

    /** Each expects the middle of the hand-set range, so that a signal which stays near either end deviates. */
    private static String curves(SignalCatalogue signals) {
        Map<String, Object> curves = new TreeMap<>();
        for (Signal signal : signals.signals()) {
            if (signal.learn() != null) {
                Signal.Limit limit = signal.limits().get(0);
                Signal against = signals.find(signal.learn().against().get(0));
                Map<String, Object> context =
                        new HashMap<>(Map.of("signal", against.id(), "low", RUNNING.normal(), "high", RUNNING.alarm()));
                context.put("unit", against.unit());
                curves.put(
                        signal.id(),
                        Map.of(
                                "unit", signal.unit(),
                                "step", Durations.format(signal.learn().step()),
                                "limit", 0.6 * Math.abs(limit.alarm() - limit.normal()),
                                "curve", Collections.nCopies(LearnedCurve.KNOTS, (limit.normal() + limit.alarm()) / 2),
                                "against", List.of(context)));
            }
        }
        return Json.text(Map.of("signals", curves));
    }
}

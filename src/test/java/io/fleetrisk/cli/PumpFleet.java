package io.fleetrisk.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A live monitor on a copy of the pump study, with a vessel for each test so that none sees another's data. */
final class PumpFleet implements AutoCloseable {
    static final Path FILES = Path.of("src/test/resources/ship-data");

    final LiveMonitor monitor;
    private final Path dir;

    PumpFleet(Path dir, String... vessels) throws IOException {
        this.dir = dir;
        try (Stream<Path> files = Files.walk(FILES.resolve("config"))) {
            for (Path file : files.toList()) {
                Files.copy(file, dir.resolve(FILES.relativize(file)));
            }
        }
        for (String vessel : vessels) {
            register(vessel);
        }
        monitor = LiveMonitor.start(dir.resolve("config"), dir.resolve("data"));
    }

    void register(String vessel) throws IOException {
        Files.writeString(dir.resolve("config/vessels.csv"), vessel + "," + vessel + ",pump,,\n", APPEND);
    }

    void mend(String from, String to) throws IOException {
        Path study = dir.resolve("config/assessments/pump/assessment.yaml");
        Files.writeString(study, Files.readString(study).replace(from, to));
    }

    Path file(String content) throws IOException {
        return Files.writeString(Files.createTempFile(dir, "ship", ".txt"), content);
    }

    /** Runs a command against the monitor's topics and model. */
    Run run(Object... args) {
        return Run.of(Stream.concat(Stream.of(args), monitor.connectionFlags().stream())
                .toArray());
    }

    /** As {@link #run}, as a ship would: with no model. */
    Run runWithoutModel(Object... args) {
        return Run.of(Stream.concat(
                        Stream.of(args), monitor.connectionFlags().stream().skip(2))
                .toArray());
    }

    /** Waits until the vessel's evidence for a signal passes the check. */
    void awaitEvidence(String vessel, String signal, Consumer<JsonNode> check) {
        await().atMost(LiveMonitor.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> check.accept(
                        monitor.json("/api/v1/vessels/" + vessel + "/rankings/pump").findParents("signal").stream()
                                .filter(evidence ->
                                        evidence.path("signal").asText().equals(signal))
                                .findFirst()
                                .orElseThrow()));
    }

    List<String> reasons() {
        return monitor.json("/api/v1/rejections").findValuesAsText("reason");
    }

    @Override
    public void close() {
        monitor.close();
    }
}

package io.fleetrisk.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.cli.Run;
import io.fleetrisk.formats.EventJson;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.JudgementEvent;
import io.fleetrisk.model.Signal;
import io.fleetrisk.model.SignalCatalogue;
import io.fleetrisk.risk.OfflineVessel;
import io.fleetrisk.risk.Ranking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamAndRankAgreeTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"lng-transfer", "tanker-systems", "tandem-offloading", "propulsion-loss", "engine-room-fire"})
    void forConditionsAndForALiveJudgement(String id, @TempDir Path folder) throws IOException {
        Assessment assessment = AssessmentFiles.read(Fleets.CASES.resolve(id));
        Signal signal = SignalCatalogue.of(List.of(assessment)).signals().get(0);
        Signal.Limit limit = signal.limits().get(0);
        ConditionEvent worn = ConditionEvent.reading(
                "ship", DrivenFleet.START, signal.id(), limit.normal() + 0.6 * (limit.alarm() - limit.normal()));
        Path conditions = Files.write(folder.resolve("conditions.ndjson"), EventJson.write(worn));

        try (DrivenFleet fleet = new DrivenFleet(Fleets.of(assessment, "ship"))) {
            String key = "ship/" + id;
            List<BruteForce.Line> unworn = lines(fleet.settle().rankings().get(key));
            assertThat(unworn).isEqualTo(rank(Fleets.CASES.resolve(id)));

            List<BruteForce.Line> lifted =
                    lines(fleet.send(worn).settle().rankings().get(key));
            assertThat(lifted)
                    .isEqualTo(rank(Fleets.CASES.resolve(id), "--conditions", conditions))
                    .isNotEqualTo(unworn);

            Judgement revision = revision(assessment);
            fleet.send(new JudgementEvent("ship", fleet.now(), id, revision.cell(), revision.value()));
            OfflineVessel editedFiles = new OfflineVessel(assessment.revised(List.of(revision)), "ship", fleet.now());
            editedFiles.accept(worn);
            assertThat(lines(fleet.settle().rankings().get(key)))
                    .isEqualTo(lines(editedFiles.ranking()))
                    .isNotEqualTo(lifted);
        }
    }

    /** For AHP it names the mirror of a baseline pair. */
    private static Judgement revision(Assessment assessment) {
        return switch (assessment.method()) {
            case "fuzzy-topsis" -> new Judgement(new Cell.Rating("panel", "S2", "H"), "severe");
            case "if-fmea" -> new Judgement(new Cell.Rating("E2", "F5", "O"), "very high");
            case "fuzzy-er" -> new Judgement(new Cell.Rating("E1", "CPP", "C"), "Critical: 0.6, Moderate: 0.3");
            case "if-ahp" -> new Judgement(new Cell.Pair("E1", "propulsion-loss", "I1", "C2"), "1/3");
            default -> new Judgement(new Cell.Rating("E3", "B14", "S"), "VH");
        };
    }

    private static List<BruteForce.Line> rank(Object... args) throws IOException {
        Run run = Run.of(Stream.concat(Stream.of("rank", "--format", "json"), Arrays.stream(args))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return lines(Json.MAPPER.readValue(run.out(), Ranking.class));
    }

    private static List<BruteForce.Line> lines(Ranking ranking) {
        return ranking.hazards().stream()
                .map(hazard -> BruteForce.Line.of("", hazard))
                .toList();
    }
}

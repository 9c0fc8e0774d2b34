package io.fleetrisk.methods;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.formats.model.AssessmentFiles;
import io.fleetrisk.formats.model.ModelFiles;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Level;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShippedAssessmentsTest {
    private static final Path CONFIG = Path.of("config");

    private static Assessment shipped(String id) {
        return AssessmentFiles.read(CONFIG.resolve("assessments").resolve(id), note -> {
            throw new AssertionError(note);
        });
    }

    private static Stream<Level> levels(Assessment assessment, double lift) {
        double[] lifts = assessment.hazards().stream()
                .mapToDouble(h -> h.signals().isEmpty() ? 0 : lift)
                .toArray();
        return Cases.scores(assessment, lifts).values().stream()
                .map(score -> assessment.levels().of(score.riskIndex()));
    }

    @ParameterizedTest
    @CsvSource({
        "lng-transfer, 18",
        "tanker-systems, 17",
        "tandem-offloading, 4",
        "propulsion-loss, 5",
        "engine-room-fire, 12"
    })
    void isInUseStartsQuietAndCanReachHigh(String id, int hazards) {
        Assessment assessment = shipped(id);
        assertThat(ModelFiles.read(CONFIG).vessels())
                .anyMatch(vessel -> vessel.assessments().contains(id));
        assertThat(Cases.scores(assessment)).hasSize(hazards);
        assertThat(Cases.panel(assessment).warnings()).isEmpty();
        long highAtRest = levels(assessment, 0)
                .filter(level -> level.isAbove(Level.MEDIUM))
                .count();
        assertThat(highAtRest).isLessThanOrEqualTo(hazards / 4);
        assertThat(levels(assessment, assessment.gain())
                        .filter(level -> level.isAbove(Level.MEDIUM))
                        .count())
                .isGreaterThan(highAtRest);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"lng-transfer", "tanker-systems", "tandem-offloading", "propulsion-loss", "engine-room-fire"})
    void keepsTheResultsOfItsWorkedExample(String id) {
        Map<String, Score> scores = Cases.scores(shipped(id));
        scores.keySet().retainAll(Cases.scores(Cases.load(id)).keySet());
        Cases.assertScores(scores, Cases.expected(id, "/computed/hazards"));
    }
}
